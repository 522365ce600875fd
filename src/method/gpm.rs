//! The plain gradient projection method (2.4): x = π_D(x − λf′(x)).

use super::construction::Construction;
use super::definition::{Definition, Family, Schedule};
use super::outcome::{Ending, Pass};
use super::settings::{Params, Setup};
use super::solver::SingleLevel;
use super::substeps::Substeps;
use super::workspace::{SLACK, Workspace};

pub const DEFINITION: Definition = Definition {
    title: "GPM",
    family: Family::Projection,
    schedule: Schedule::Unregularized,
    default_params: |_| Params::OF_THE_PAPER,
    start: |_| Box::new(SingleLevel(pass)),
    vectors: |_| 0,
    has_estimate: false,
    construct: |workspace, pass, _, _| Construction::by_projection(workspace, pass.step),
};

fn pass(workspace: &mut Workspace, setup: &Setup, _: u64) -> Result<Pass, Ending> {
    let (step, previous) = (setup.params.step, workspace.d_norm);
    workspace.take_gradient(0.0)?;
    let residual = workspace.project_step(step);
    // Without rounding the residual keeps falling. With it, x stops or hops about a minimiser.
    let has_stopped_falling = residual == 0.0 || residual >= previous;
    if has_stopped_falling
        && workspace.is_noise(residual / SLACK, |scales| scales.projection_noise(step))
    {
        return Err(workspace.ending_at_rest(residual));
    }
    workspace.advance(1.0)?;
    Ok(Pass::inner(0.0, residual, step))
}
