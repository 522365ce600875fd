//! The two-level gradient projection method with regularization (Section 3).
//!
//! y = π_D(x − g). The level ends when ‖y − x‖ ≤ δ_l (3.2), at whichever of x and y has the lower
//! φ_ε. Otherwise x += θᵐd for the least m with φ_ε(x + θᵐd) ≤ φ_ε(x) − βθᵐ‖d‖² (3.3).

use super::armijo::{Ray, Step};
use super::outcome::Ending;
use super::settings::Params;
use super::two_level::InnerSolver;
use super::workspace::Workspace;
use crate::linalg::dot;

pub struct Gprm;

impl InnerSolver for Gprm {
    fn residual(workspace: &mut Workspace) -> f64 {
        workspace.project_step(1.0)
    }

    fn noise(workspace: &Workspace) -> f64 {
        workspace.projection_noise(1.0)
    }

    fn step(workspace: &mut Workspace, residual: f64, params: &Params) -> Result<Step, Ending> {
        ray(workspace).backtrack(1.0, residual * residual, params)
    }

    fn finish_level(workspace: &mut Workspace) -> Result<(), Ending> {
        if ray(workspace).falls_by(1.0, 0.0) {
            workspace.advance(1.0)?;
        }
        Ok(())
    }
}

/// By (3.4), ⟨g, d⟩ ≤ −‖d‖², with equality along a face of D. There a large g normal to the face
/// drowns the computed product in rounding, so it is believed only by as much as it clears that.
pub(super) fn ray(workspace: &mut Workspace) -> Ray<'_> {
    let Workspace { g, d, d_norm, g_norm, .. } = &*workspace;
    let error = g_norm * (workspace.noise.position + 2.0 * f64::EPSILON * g_norm);
    let slope = (dot(g, d) + error).min(-d_norm * d_norm);
    Ray::new(workspace, slope)
}
