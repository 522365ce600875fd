//! CGRM with pairwise steps. It is not from the paper, but has CGRM's stop test and so its bounds.
//!
//! On a polytope, a is the vertex that maximises ⟨g, ·⟩ on the least face that holds x, and d is
//! the longest move along y − a that stays in D. Then x += θᵐd by the Armijo rule. A full step
//! lands on a lower face, which CGRM only zigzags toward. The rule for a is that of Garber and
//! Meshi's decomposition-invariant method.

use super::armijo::{Ray, Step};
use super::cgrm::Cgrm;
use super::outcome::Ending;
use super::settings::{Params, Setup};
use super::two_level::{InnerSolver, Level, Test};
use super::workspace::Workspace;
use crate::linalg::dot;

pub struct Pairwise;

impl InnerSolver for Pairwise {
    fn test(
        &mut self,
        workspace: &mut Workspace,
        level: Level,
        setup: &Setup,
    ) -> Result<Test, Ending> {
        Cgrm.test(workspace, level, setup)
    }

    fn step(
        &mut self,
        workspace: &mut Workspace,
        gap: f64,
        params: &Params,
    ) -> Result<Step, Ending> {
        let rate = aim(workspace, gap);
        let step = Ray::new(workspace, -rate).backtrack(1.0, rate, params)?;
        workspace.advance_or_stall(step.t).and(Ok(step))
    }

    fn finish_level(&mut self, workspace: &mut Workspace, setup: &Setup) -> Result<f64, Ending> {
        Cgrm.finish_level(workspace, setup)
    }
}

/// Turns d from y − x to the pairwise move. Returns −⟨g, d⟩.
pub(super) fn aim(workspace: &mut Workspace, gap: f64) -> f64 {
    let Workspace { problem, x, g, y, d, .. } = workspace;
    problem.set.pairwise_move(x, g, y, d);
    match -dot(g, d) {
        rate if rate > 0.0 => {
            workspace.aim_along_d();
            rate
        }
        _ => {
            workspace.aim_at_y();
            gap
        }
    }
}
