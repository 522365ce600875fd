//! The two-level conditional gradient method with regularization (Section 5).

use super::armijo::Armijo;
use super::construction::Construction;
use super::definition::{Accuracy, Definition, Family, Guarantees, Schedule, StepTerms, Tested};
use super::descent::Descent;
use super::level::{Level, Test};
use super::noise::Scales;
use super::outcome::Ending;
use super::settings::Params;
use super::substeps::Substeps;
use super::two_level::TwoLevel;
use super::workspace::Workspace;

pub const GUARANTEES: Guarantees = Guarantees {
    // Both from Lemma 5.3; the second is (5.8).
    radius: |Accuracy { delta, modulus, .. }| (2.0 * delta / modulus).sqrt(),
    excess: |accuracy| accuracy.delta,
    tested: Tested::W,
    tested_excess: |accuracy, _| accuracy.delta,
    least_step: Some(least_step),
    has_papers_delta: true,
};

/// Lemma 5.1, corrected: backtracking can undershoot λ′ and λ″ by a factor θ.
fn least_step(StepTerms { beta, theta, lipschitz, diameter, slope }: StepTerms) -> f64 {
    let decreasing = 2.0 * (1.0 - beta) / (lipschitz * diameter * diameter);
    let feasible = 1.0 / ((slope + lipschitz * diameter) * diameter);
    theta * decreasing.min(feasible).min(1.0)
}

pub const DEFINITION: Definition = Definition {
    title: "CGRM",
    family: Family::ConditionalGradient,
    schedule: Schedule::Levels(GUARANTEES),
    default_params: |_| Params::OF_THE_PAPER,
    start: |setup| TwoLevel::start(Cgrm, setup),
    vectors: |_| 1,
    has_estimate: false,
    construct: |workspace, pass, setup, _| {
        let gap = workspace.find_vertex();
        Construction::toward_vertex(Some(Cgrm::rule(workspace, gap, setup.params.beta)), pass)
    },
};

#[derive(Clone, Copy)]
pub struct Cgrm;

impl Descent for Cgrm {
    /// y minimises ⟨g, ·⟩ on D, and μ = −⟨g, y − x⟩. The level ends when μ ≤ δ_l (5.2).
    #[inline(always)]
    fn test(at: &mut impl Substeps, Level { eps, delta, .. }: Level) -> Result<Test, Ending> {
        at.take_gradient(eps)?;
        let residual = at.find_vertex();
        at.unless_noise(Test { residual, delta }, Scales::gap_noise)
    }

    /// x += θᵐμd for the least m with θᵐμ ≤ 1 and φ_ε(x + θᵐμd) ≤ φ_ε(x) − βθᵐμ² (5.3).
    #[inline(always)]
    fn rule(_: &impl Substeps, mu: f64, beta: f64) -> Armijo {
        Armijo { first: mu, rate: beta * mu, slope: -mu }
    }

    /// w_l is x.
    fn finish_level(workspace: &mut Workspace) -> Result<f64, Ending> {
        Ok(workspace.scales().gap_noise())
    }
}
