//! The two-level conditional gradient method with regularization (Section 5).
//!
//! y minimises ⟨g, ·⟩ on D, and μ = −⟨g, d⟩. The level ends at x when μ ≤ δ_l (5.2). Otherwise
//! x += θᵐμd for the least m with θᵐμ ≤ 1 and φ_ε(x + θᵐμd) ≤ φ_ε(x) − βθᵐμ² (5.3).

use super::armijo::{Ray, Step};
use super::outcome::Ending;
use super::settings::Params;
use super::two_level::InnerSolver;
use super::workspace::Workspace;

pub struct Cgrm;

impl InnerSolver for Cgrm {
    fn residual(workspace: &mut Workspace) -> f64 {
        workspace.find_vertex()
    }

    fn noise(workspace: &Workspace) -> f64 {
        workspace.gap_noise()
    }

    fn step(workspace: &mut Workspace, gap: f64, params: &Params) -> Result<Step, Ending> {
        Ray::new(workspace, -gap).backtrack(gap, gap, params)
    }

    fn finish_level(_: &mut Workspace) -> Result<(), Ending> {
        Ok(())
    }
}
