//! The plain conditional gradient method (Section 5): y minimises ⟨f′(x), ·⟩ on D, and
//! x += min{1, step·μ/‖d‖²}·d.

use super::construction::Construction;
use super::definition::{Definition, Family, Schedule};
use super::noise::Scales;
use super::outcome::{Ending, Pass};
use super::settings::{Params, Setup};
use super::solver::SingleLevel;
use super::substeps::Substeps;
use super::workspace::Workspace;

pub const DEFINITION: Definition = Definition {
    title: "CGM",
    family: Family::ConditionalGradient,
    schedule: Schedule::Unregularized,
    default_params: |_| Params::OF_THE_PAPER,
    start: |_| Box::new(SingleLevel(pass)),
    vectors: |_| 0,
    has_estimate: false,
    construct: |workspace, pass, _, _| {
        workspace.find_vertex();
        Construction::toward_vertex(None, pass)
    },
};

fn pass(workspace: &mut Workspace, setup: &Setup, _: u64) -> Result<Pass, Ending> {
    workspace.take_gradient(0.0)?;
    let gap = workspace.find_vertex();
    if workspace.is_noise(gap, Scales::gap_noise) {
        return Err(workspace.ending_at_minimiser(gap));
    }
    let t = (setup.params.step * gap / workspace.d_norm / workspace.d_norm).min(1.0);
    if !workspace.advance(t)? {
        return Err(workspace.ending_at_rest(gap));
    }
    Ok(Pass::inner(0.0, gap, t))
}
