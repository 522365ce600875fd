//! Iterative regularization by gradient projection (2.2): x = π_D(x − λ_k(f′(x) + ε_k φ′(x))), with
//! λ_k = (k+1)^(−½).

use super::construction::Construction;
use super::definition::{Definition, Family, Schedule};
use super::outcome::{Ending, Pass};
use super::settings::{Params, Setup};
use super::solver::SingleLevel;
use super::substeps::Substeps;
use super::workspace::Workspace;

pub const DEFINITION: Definition = Definition {
    title: "IRGP",
    family: Family::Projection,
    schedule: Schedule::EachIteration,
    default_params: |_| Params::OF_THE_PAPER,
    start: |_| Box::new(SingleLevel(pass)),
    vectors: |_| 0,
    has_estimate: false,
    construct: |workspace, pass, _, _| Construction::by_projection(workspace, pass.step),
};

fn pass(workspace: &mut Workspace, setup: &Setup, k: u64) -> Result<Pass, Ending> {
    let (step, eps) = (1.0 / (k as f64 + 1.0).sqrt(), setup.params.eps_at_iteration(k));
    workspace.take_gradient(eps)?;
    let residual = workspace.project_step(step);
    workspace.advance(1.0)?;
    Ok(Pass::inner(eps, residual, step))
}
