//! CGRM with pairwise steps. It is not from the paper, but has CGRM's stop test and so its bounds.
//!
//! On a polytope, a is the vertex that maximises ⟨g, ·⟩ on the least face that holds x, and d is
//! the longest move along y − a that stays in D. Then x += θᵐd by the Armijo rule. A full step
//! lands on a lower face, which CGRM only zigzags toward. The rule for a is that of Garber and
//! Meshi's decomposition-invariant method.

use super::armijo::{Armijo, Step};
use super::cgrm::{self, Cgrm};
use super::construction::Construction;
use super::definition::{Definition, Family, Guarantees, Schedule};
use super::descent::Descent;
use super::level::{Level, Test};
use super::outcome::{Ending, StepKind};
use super::settings::{Params, Setup};
use super::substeps::Substeps;
use super::two_level::{InnerSolver, TwoLevel};
use super::workspace::Workspace;

pub const DEFINITION: Definition = Definition {
    title: "pairwise",
    family: Family::ConditionalGradient,
    schedule: Schedule::Levels(Guarantees { least_step: None, ..cgrm::GUARANTEES }),
    default_params: |_| Params::OF_THE_PAPER,
    start: |setup| TwoLevel::start(Pairwise, setup),
    vectors: |_| 1,
    has_estimate: false,
    construct: |workspace, pass, setup, _| {
        let (gap, is_inner) = (workspace.find_vertex(), pass.kind == StepKind::Inner);
        Construction::toward_vertex(is_inner.then(|| aim(workspace, gap, setup.params.beta)), pass)
    },
};

#[derive(Clone)]
struct Pairwise;

impl InnerSolver for Pairwise {
    fn test(&mut self, workspace: &mut Workspace, level: Level, _: &Setup) -> Result<Test, Ending> {
        <Cgrm as Descent>::test(workspace, level)
    }

    fn step(
        &mut self,
        workspace: &mut Workspace,
        gap: f64,
        params: &Params,
    ) -> Result<Step, Ending> {
        aim(workspace, gap, params.beta).take_step(workspace, params.theta)
    }

    fn finish_level(&mut self, workspace: &mut Workspace, _: &Setup) -> Result<f64, Ending> {
        <Cgrm as Descent>::finish_level(workspace)
    }
}

/// Turns d from y − x to the pairwise move, if that leads downhill. Returns the rule for the step.
fn aim(workspace: &mut Workspace, gap: f64, beta: f64) -> Armijo {
    let Workspace { set, x, g, y, d, .. } = workspace;
    set.pairwise_move(x, g, y, d);
    let slope = match workspace.slope() {
        slope if slope < 0.0 => {
            workspace.aim_along_d();
            slope
        }
        _ => {
            workspace.aim_at_y();
            -gap
        }
    };
    Armijo { first: 1.0, rate: beta * -slope, slope }
}
