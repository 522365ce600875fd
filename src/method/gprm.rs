//! The two-level gradient projection method with regularization (Section 3).

use super::armijo::{Armijo, Line, Ray};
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

pub const DEFINITION: Definition = Definition {
    title: "GPRM",
    family: Family::Projection,
    schedule: Schedule::Levels(Guarantees {
        // From the proof of Theorem 3.1.
        radius: |Accuracy { delta, modulus, lipschitz }| {
            (2.0 * (lipschitz + 1.0) / modulus + 1.0) * delta
        },
        // (4.8).
        excess: |Accuracy { delta, modulus, lipschitz }| {
            2.0 * ((lipschitz + 1.0) * delta).powi(2) / modulus
        },
        // Lemma 3.3.
        tested: Tested::Y,
        tested_excess: |Accuracy { delta, lipschitz, .. }, distance| {
            (lipschitz + 1.0) * distance * delta
        },
        // Lemma 3.1.
        least_step: Some(|StepTerms { beta, theta, lipschitz, .. }| {
            (2.0 * theta * (1.0 - beta) / lipschitz).min(1.0)
        }),
        has_papers_delta: true,
    }),
    default_params: |_| Params::OF_THE_PAPER,
    start: |setup| TwoLevel::start(Gprm, setup),
    vectors: |_| 1,
    has_estimate: false,
    construct: |workspace, pass, setup, _| {
        let d_norm = workspace.project_step(1.0);
        let rule = Gprm::rule(workspace, d_norm, setup.params.beta);
        Construction {
            projection_step: Some(1.0),
            is_unit_step: true,
            rule: Some(rule),
            t: pass.step,
        }
    },
};

#[derive(Clone, Copy)]
struct Gprm;

impl Descent for Gprm {
    /// y = π_D(x − g). The level ends when ‖y − x‖ ≤ δ_l (3.2).
    #[inline(always)]
    fn test(at: &mut impl Substeps, Level { eps, delta, .. }: Level) -> Result<Test, Ending> {
        at.take_gradient(eps)?;
        let residual = at.project_step(1.0);
        at.unless_noise(Test { residual, delta }, |scales| scales.projection_noise(1.0))
    }

    /// x += θᵐd for the least m with φ_ε(x + θᵐd) ≤ φ_ε(x) − βθᵐ‖d‖² (3.3).
    #[inline(always)]
    fn rule(at: &impl Substeps, d_norm: f64, beta: f64) -> Armijo {
        Armijo { first: 1.0, rate: beta * (d_norm * d_norm), slope: slope(at) }
    }

    /// w_l is whichever of x and y has the lower φ_ε.
    fn finish_level(workspace: &mut Workspace) -> Result<f64, Ending> {
        let slope = slope(workspace);
        if Ray::new(workspace, slope).falls_by(1.0, 0.0) {
            workspace.advance(1.0)?;
        }
        Ok(workspace.scales().projection_noise(1.0))
    }
}

/// By (3.4), ⟨g, d⟩ ≤ −‖d‖², with equality along a face of D. There a large g normal to the face
/// drowns the computed product in rounding, so it is believed only by as much as it clears that.
#[inline(always)]
fn slope(at: &impl Substeps) -> f64 {
    let Scales { g_norm, d_norm, noise } = at.scales();
    let believed = at.slope() + g_norm * (noise.position + 2.0 * f64::EPSILON * g_norm);
    // Unlike `min`, a comparison needs no call in wasm.
    if believed < -d_norm * d_norm { believed } else { -d_norm * d_norm }
}
