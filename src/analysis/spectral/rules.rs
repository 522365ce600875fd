//! The L-curve of a problem in standard form, and three rules that choose ε on it.

use super::RESOLUTION;
use crate::linalg::search::minimise_values;
use std::f64::consts::LN_10;

/// Below this share of σ₁², ε is lost in rounding beside AᵀA, and no run gets there.
const LEAST_EPS: f64 = 1e-16;
/// A rule's best ε is first looked for among so many values to each power of ten.
const TRIALS_PER_DECADE: f64 = 20.0;
/// A coefficient is clear of the noise if it exceeds so many standard deviations.
const CLEAR: f64 = 3.0;
/// So many in a row that are not clear end the signal. Symmetry alone can empty every other one.
const QUIET_RUN: usize = 4;

/// σᵢ from the greatest down, and βᵢ = ⟨uᵢ, b⟩.
#[derive(Default)]
pub struct Spectrum {
    pub singular_values: Vec<f64>,
    pub coefficients: Vec<f64>,
    /// The rows that there are besides, and the length of b in them.
    pub spare_rows: usize,
    pub unreached: f64,
}

/// Values from one end to the other, evenly spaced in their logarithm.
fn log_spaced([from, to]: [f64; 2], per_decade: f64) -> Vec<f64> {
    let span = (to / from).ln();
    let steps = (per_decade * span.abs() / LN_10).ceil().max(1.0) as u32;
    (0..=steps).map(|step| from * (span * f64::from(step) / f64::from(steps)).exp()).collect()
}

impl Spectrum {
    pub(super) fn terms(&self) -> impl Iterator<Item = (f64, f64)> {
        self.singular_values.iter().copied().zip(self.coefficients.iter().copied())
    }

    /// Sums a term of σᵢ, βᵢ and 1 − fᵢ, where fᵢ = σᵢ²/(σᵢ² + ε) is the filter factor.
    fn sum(&self, eps: f64, term: impl Fn(f64, f64, f64) -> f64) -> f64 {
        self.terms().map(|(sigma, beta)| term(sigma, beta, eps / (sigma * sigma + eps))).sum()
    }

    /// ‖Az(ε) − b‖.
    pub fn misfit(&self, eps: f64) -> f64 {
        self.sum(eps, |_, beta, damped| (damped * beta).powi(2)).sqrt().hypot(self.unreached)
    }

    /// The degrees of freedom Σfᵢ.
    pub fn freedom(&self, eps: f64) -> f64 {
        self.singular_values.iter().map(|sigma| sigma * sigma / (sigma * sigma + eps)).sum()
    }

    /// The rows less those, without the cancellation.
    pub fn rows_left(&self, eps: f64) -> f64 {
        self.spare_rows as f64 + self.sum(eps, |_, _, damped| damped)
    }

    /// √(2φ(z(ε))).
    pub fn norm(&self, eps: f64) -> f64 {
        self.sum(eps, |sigma, beta, damped| (sigma * damped * beta).powi(2)).sqrt() / eps
    }

    /// That of (ln misfit, ln norm). It is positive where the curve bends as an L does.
    fn curvature(&self, eps: f64) -> f64 {
        let squared_norm = self.norm(eps).powi(2);
        // The curve's slope is −steepness, and the squared norm falls like ε to the power −decay.
        let steepness = self.misfit(eps).powi(2) / (eps * squared_norm);
        let decay = 2.0
            * self.sum(eps, |sigma, beta, damped| damped * (sigma * damped * beta).powi(2))
            / (eps * eps * squared_norm);
        2.0 * steepness * (steepness / decay - 1.0 - steepness) / steepness.hypot(1.0).powi(3)
    }

    /// ‖Az(ε) − b‖/(n − Σfᵢ), whose square generalised cross-validation minimises.
    fn validation_score(&self, eps: f64) -> f64 {
        self.misfit(eps) / self.rows_left(eps)
    }

    /// The least and the greatest ε at which the curve is followed.
    fn reach(&self) -> [f64; 2] {
        let greatest = self.singular_values[0].powi(2);
        [LEAST_EPS * greatest, greatest]
    }

    /// Values of ε along the whole curve, from the greatest down.
    pub fn samples(&self, per_decade: f64) -> Vec<f64> {
        let [least, greatest] = self.reach();
        log_spaced([greatest, least], per_decade)
    }

    /// The ε between σₙ² and σ₁² of least cost, unless it is at an end of that range.
    fn best(&self, cost: impl Fn(f64) -> f64) -> Option<f64> {
        let [least, greatest] = self.reach();
        let least = least.max(self.singular_values.last()?.powi(2));
        let trials = log_spaced([least, greatest], TRIALS_PER_DECADE);
        let costs = trials.iter().map(|&eps| cost(eps)).enumerate();
        let (index, _) =
            costs.filter(|(_, cost)| cost.is_finite()).min_by(|a, b| a.1.total_cmp(&b.1))?;
        let (below, above) = (trials[index.checked_sub(1)?], *trials.get(index + 1)?);
        Some(minimise_values(|log| cost(log.exp()), below.ln(), above.ln()).exp())
    }

    /// The ε at which the L-curve bends most.
    pub fn corner(&self) -> Option<f64> {
        self.best(|eps| -self.curvature(eps)).filter(|&eps| self.curvature(eps) > 0.0)
    }

    /// The ε that generalised cross-validation chooses.
    pub fn cross_validation(&self) -> Option<f64> {
        self.best(|eps| self.validation_score(eps))
    }

    /// The ε at which the misfit, which grows with ε, is `wanted`. It may lie above σ₁².
    pub fn eps_for_misfit(&self, wanted: f64) -> Option<f64> {
        let [mut low, greatest] = self.reach();
        let mut high = greatest / LEAST_EPS;
        if !(self.misfit(low)..self.misfit(high)).contains(&wanted) {
            return None;
        }
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = low.sqrt() * high.sqrt();
            *(if self.misfit(middle) <= wanted { &mut low } else { &mut high }) = middle;
        }
        Some(low)
    }

    /// How many singular values stand clear of rounding error.
    pub fn rank(&self) -> usize {
        let floor = RESOLUTION * self.singular_values[0];
        self.singular_values.partition_point(|&sigma| sigma > floor)
    }

    /// How many coefficients come before they sink into noise of this standard deviation.
    pub fn signal_length(&self, deviation: f64) -> usize {
        let mut length = 0;
        for (index, beta) in self.coefficients[..self.rank()].iter().enumerate() {
            if index < length + QUIET_RUN && beta.abs() > CLEAR * deviation {
                length = index + 1;
            }
        }
        length
    }
}
