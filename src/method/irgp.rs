//! Iterative regularization by gradient projection (2.2): x = π_D(x − λ_k(f′(x) + ε_k x)), with
//! λ_k = (k+1)^(−½).

use super::outcome::{Ending, Pass};
use super::workspace::Workspace;

pub fn pass(workspace: &mut Workspace, k: u64, eps: f64) -> Result<Pass, Ending> {
    let step = 1.0 / (k as f64 + 1.0).sqrt();
    workspace.take_gradient(eps)?;
    let residual = workspace.project_step(step);
    workspace.advance(1.0)?;
    Ok(Pass::inner(eps, residual, step))
}
