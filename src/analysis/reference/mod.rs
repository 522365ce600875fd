//! The reference for a problem in the plane: z(ε), x*ₙ, f* and the solution set.
//!
//! None of it uses the methods on show. The plane is cut into parallel slices, and both the
//! minimum on a slice and the best slice are found by bracketing a sign change of the slope.

mod flat;
mod path;
mod slices;
mod solution;
mod tilted;

pub use path::Path;
pub use solution::Solution;
pub use tilted::{random_tilt, tilted_minimiser};

use crate::linalg::Point;
use crate::problem::plane::PlaneProblem;
use slices::Slices;
use std::sync::Arc;

/// Where an unbounded D is cut off for a function that has a minimiser for certain.
const FAR: f64 = 1e153;

pub struct Reference {
    /// `None` if f has no minimiser on D.
    pub solution: Option<Solution>,
    pub path: Path,
}

/// z(∞): the minimiser of φ on D, where the path begins.
pub fn path_beginning(problem: &Arc<PlaneProblem>) -> Point {
    if problem.regularizer.is_squared_norm() {
        return problem.nearest_feasible(Point::ORIGIN);
    }
    let slices = Slices::new(problem, FAR);
    problem.nearest_feasible(slices.to_plane(slices.minimise(f64::INFINITY)))
}

impl Reference {
    pub fn new(problem: &Arc<PlaneProblem>) -> Self {
        let solution = Solution::find(problem);
        Self { path: Path::trace(problem, solution.as_ref()), solution }
    }
}
