//! The two-level conditional gradient method with regularization (Section 5).
//!
//! y minimises ⟨g, ·⟩ on D, and μ = −⟨g, d⟩. The level ends at x when μ ≤ δ_l (5.2). Otherwise
//! x += θᵐμd for the least m with θᵐμ ≤ 1 and φ_ε(x + θᵐμd) ≤ φ_ε(x) − βθᵐμ² (5.3).

use super::armijo::{Ray, Step};
use super::outcome::Ending;
use super::settings::{Params, Setup};
use super::two_level::{InnerSolver, Level, Test};
use super::workspace::Workspace;

pub struct Cgrm;

impl InnerSolver for Cgrm {
    fn test(&mut self, workspace: &mut Workspace, level: Level, _: &Setup) -> Result<Test, Ending> {
        workspace.take_gradient(level.eps)?;
        let residual = workspace.find_vertex();
        Test { residual, delta: level.delta }.unless_noise(workspace, Workspace::gap_noise)
    }

    fn step(
        &mut self,
        workspace: &mut Workspace,
        gap: f64,
        params: &Params,
    ) -> Result<Step, Ending> {
        let step = Ray::new(workspace, -gap).backtrack(gap, gap, params)?;
        workspace.advance_or_stall(step.t).and(Ok(step))
    }

    fn finish_level(&mut self, workspace: &mut Workspace, _: &Setup) -> Result<f64, Ending> {
        Ok(workspace.gap_noise())
    }
}
