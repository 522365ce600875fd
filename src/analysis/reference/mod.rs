//! The reference for a problem in the plane: z(ε), x*ₙ, f* and the solution set.
//!
//! None of it uses the methods on show. The plane is cut into parallel slices, and both the
//! minimum on a slice and the best slice are found by bracketing a sign change of the slope.

mod path;
mod slices;
mod solution;

pub use path::Path;
pub use solution::Solution;

use crate::problem::plane::PlaneProblem;
use std::sync::Arc;

pub struct Reference {
    /// `None` if f has no minimiser on D.
    pub solution: Option<Solution>,
    pub path: Path,
}

impl Reference {
    pub fn new(problem: &Arc<PlaneProblem>) -> Self {
        let solution = Solution::find(problem);
        Self { path: Path::trace(problem, solution.as_ref()), solution }
    }
}
