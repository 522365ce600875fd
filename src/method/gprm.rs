//! The two-level gradient projection method with regularization (Section 3).
//!
//! y = π_D(x − g). The level ends when ‖y − x‖ ≤ δ_l (3.2), at whichever of x and y has the lower
//! φ_ε. Otherwise x += θᵐd for the least m with φ_ε(x + θᵐd) ≤ φ_ε(x) − βθᵐ‖d‖² (3.3).

use super::armijo::{Ray, Step};
use super::outcome::Ending;
use super::settings::{Params, Setup};
use super::two_level::{InnerSolver, Level, Test};
use super::workspace::Workspace;
use crate::linalg::dot;

pub struct Gprm;

impl InnerSolver for Gprm {
    fn test(&mut self, workspace: &mut Workspace, level: Level, _: &Setup) -> Result<Test, Ending> {
        workspace.take_gradient(level.eps)?;
        let residual = workspace.project_step(1.0);
        Test { residual, delta: level.delta }
            .unless_noise(workspace, |w| w.noise.in_projection(1.0))
    }

    fn step(
        &mut self,
        workspace: &mut Workspace,
        residual: f64,
        params: &Params,
    ) -> Result<Step, Ending> {
        let step = ray(workspace).backtrack(1.0, residual * residual, params)?;
        workspace.advance_or_stall(step.t).and(Ok(step))
    }

    fn finish_level(&mut self, workspace: &mut Workspace, _: &Setup) -> Result<f64, Ending> {
        if ray(workspace).falls_by(1.0, 0.0) {
            workspace.advance(1.0)?;
        }
        Ok(workspace.noise.in_projection(1.0))
    }
}

pub(super) fn ray(workspace: &mut Workspace) -> Ray<'_> {
    let Workspace { g, d, d_norm, g_norm, noise, .. } = &*workspace;
    let slope = slope(dot(g, d), *g_norm, *d_norm, noise.position);
    Ray::new(workspace, slope)
}

/// By (3.4), ⟨g, d⟩ ≤ −‖d‖², with equality along a face of D. There a large g normal to the face
/// drowns the `computed` product in rounding, so it is believed only by as much as it clears that.
#[inline(always)]
pub(super) fn slope(computed: f64, g_norm: f64, d_norm: f64, position_noise: f64) -> f64 {
    let believed = computed + g_norm * (position_noise + 2.0 * f64::EPSILON * g_norm);
    // Unlike `min`, a comparison needs no call in wasm.
    if believed < -d_norm * d_norm { believed } else { -d_norm * d_norm }
}
