//! Iterative regularization by conditional gradient (Section 5): one step on φ_{ε_k}, with an
//! exact line search on [0, 1].

use super::construction::Construction;
use super::definition::{Definition, Family, Schedule};
use super::outcome::{Ending, Pass};
use super::settings::{Params, Setup};
use super::solver::SingleLevel;
use super::substeps::Substeps;
use super::workspace::Workspace;
use crate::linalg::search::Search;

pub const DEFINITION: Definition = Definition {
    title: "IRCG",
    family: Family::ConditionalGradient,
    schedule: Schedule::EachIteration,
    default_params: |_| Params::OF_THE_PAPER,
    start: |_| Box::new(SingleLevel(pass)),
    vectors: |_| 0,
    has_estimate: false,
    construct: |workspace, pass, _, _| {
        workspace.find_vertex();
        Construction::toward_vertex(None, pass)
    },
};

fn pass(workspace: &mut Workspace, setup: &Setup, k: u64) -> Result<Pass, Ending> {
    let eps = setup.params.eps_at_iteration(k);
    workspace.take_gradient(eps)?;
    let gap = workspace.find_vertex();
    let t = match workspace.curvatures() {
        _ if gap == 0.0 => 0.0,
        [Some(of_f), Some(of_phi)] => (gap / (of_f + of_phi).max(0.0)).min(1.0),
        _ => Search { lower: 0.0, upper: 1.0, guess: 0.0, stride: 1.0, tolerance: 1e-16 }
            .minimise(&mut |t| if t == 0.0 { -gap } else { workspace.slope_gain(t) - gap }),
    };
    workspace.advance(t)?;
    Ok(Pass::inner(eps, gap, t))
}
