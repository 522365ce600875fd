//! The shape of the paper's two inner methods: a stop test, and then a step by the Armijo rule.
//!
//! Each is written once, on [`Substeps`]. A run's workspace provides those for any problem, and the
//! plane's fast path provides them in registers.

use super::armijo::Armijo;
use super::level::{Level, Test};
use super::outcome::Ending;
use super::substeps::Substeps;
use super::workspace::Workspace;

pub trait Descent: Copy + Send + Sync + 'static {
    /// Step 2: finds g and y, and what the stop test compares.
    fn test(at: &mut impl Substeps, level: Level) -> Result<Test, Ending>;

    /// Step 3: the rule that the step must satisfy.
    fn rule(at: &impl Substeps, residual: f64, beta: f64) -> Armijo;

    /// Moves x to w_l. Returns the rounding error in the residual.
    fn finish_level(workspace: &mut Workspace) -> Result<f64, Ending>;
}
