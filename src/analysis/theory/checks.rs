//! Each inequality of the paper, with its two sides at every level of a run.

use super::Theory;
use crate::linalg::{distance, norm};
use crate::method::Tested;
use crate::problem::Problem;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Claim {
    /// Lemmas 3.1 and 5.1.
    StepSize,
    /// Lemmas 3.2 and 5.2, by (4.7) and (5.7).
    FiniteLevel,
    /// The two halves of Lemmas 3.3 and 5.3.
    Growth,
    Residual,
    /// Theorems 3.1 and 5.1.
    Distance,
    /// Lemma 4.1: (4.2), (4.3) and (4.4).
    PathValue,
    PathOptimum,
    PathNorm,
    /// (4.8) and (5.8).
    Excess,
    Gap,
    /// (4.9) and (5.9).
    LevelWork,
    /// Theorems 4.1 and 5.2.
    Complexity,
}

/// `left ≤ right` at one level.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Check {
    pub claim: Claim,
    pub level: usize,
    pub left: f64,
    pub right: f64,
    /// How far rounding, and the error of the reference, can move the sides.
    pub noise: f64,
    pub holds: bool,
}

impl Check {
    /// Less is tighter. Sides that are both lost in noise say nothing.
    fn margin(&self) -> f64 {
        match self.right / self.left.max(self.noise) {
            _ if !self.holds => f64::NEG_INFINITY,
            ratio if ratio.is_nan() || self.right <= 10.0 * self.noise => f64::INFINITY,
            ratio => ratio,
        }
    }
}

impl Theory<'_> {
    /// For each claim that applies, the level at which it fails or else is tightest.
    pub fn tightest_checks(&self) -> Vec<Check> {
        let mut tightest: Vec<Check> = Vec::new();
        for check in (1..=self.levels).flat_map(|level| self.checks_at(level)) {
            match tightest.iter_mut().find(|held| held.claim == check.claim) {
                Some(held) if check.margin() < held.margin() => *held = check,
                Some(_) => {}
                None => tightest.push(check),
            }
        }
        tightest
    }

    fn checks_at(&self, level: usize) -> Vec<Check> {
        let (reference, constants, setup) = (self.reference, &self.constants, &self.run.setup);
        let (ends, points) = (self.run.computed_levels(), self.run.level_points());
        let (end, (z, uncertainty)) = (&ends[level - 1], reference.point(level));
        let (problem @ Problem { objective: f, regularizer: phi, .. }, z) =
            (&*setup.problem, &z[..]);
        let (w, eps, delta) = (&points[level - 1].w[..], end.pass.eps, end.pass.delta);

        let (least, [slope, pull]) = (problem.phi(eps, z), problem.slopes(z));
        let excess = |point: &[f64]| problem.phi(eps, point) - least;
        let length_noise = uncertainty + 1e-9 * (1.0 + norm(z));
        let penalty_noise =
            8.0 * phi.rounding(z).value + length_noise * (pull + length_noise * phi.lipschitz());
        let value_noise = 8.0 * (f.rounding(z).value + f64::EPSILON * least.abs())
            + length_noise * (slope + length_noise)
            + eps * penalty_noise;

        let mut checks = Vec::new();
        let mut add = |claim, left: f64, right: f64, noise: f64| {
            if !(left + right).is_nan() {
                let holds = left <= right + noise + 1e-12 * right.abs();
                checks.push(Check { claim, level, left, right, noise, holds });
            }
        };

        let iterations = self.iterations_in(level);
        if iterations > 0.0 {
            let least_step = setup.params.theta.powf(end.most_backtracks as f64);
            add(Claim::StepSize, constants.gamma, least_step, 0.0);
        }
        let before = if level > 1 { &points[level - 2].w } else { &setup.start };
        // Where the level starts at z, rounding can make the excess negative.
        let [allowed, noise] = [excess(before).max(0.0), value_noise]
            .map(|fall| constants.iterations_to_shed(fall, delta));
        add(Claim::FiniteLevel, iterations, allowed, noise);

        let (guarantees, reached) =
            (constants.guarantees, constants.accuracy(eps, end.pass.residual));
        let tested = match guarantees.tested {
            Tested::Y => &points[level - 1].y,
            Tested::W => w,
        };
        let apart = distance(tested, z);
        add(Claim::Growth, 0.5 * reached.modulus * apart * apart, excess(tested), value_noise);
        add(
            Claim::Residual,
            excess(tested),
            (guarantees.tested_excess)(reached, apart),
            value_noise,
        );
        // With δ = 0, the pass's radius is all rounding error.
        let noise = length_noise + if delta == 0.0 { end.pass.radius } else { 0.0 };
        add(
            Claim::Distance,
            distance(w, z),
            (guarantees.radius)(constants.accuracy(eps, delta)),
            noise,
        );

        // Lemma 4.1 is about a fall in ε.
        if let Some(eta) = ends[..level - 1].last().map(|end| end.pass.eps).filter(|&eta| eta > eps)
        {
            let (earlier, earlier_uncertainty) = reference.point(level - 1);
            // An error in either point counts.
            let doubt = (earlier_uncertainty / length_noise).max(1.0);
            let noise = 4.0 * doubt * value_noise * eta / eps;
            let fall = f.value(&earlier) - f.value(z);
            add(Claim::PathValue, fall, eta * (phi.value(z) - phi.value(&earlier)), noise);
            add(
                Claim::PathOptimum,
                problem.phi(eta, &earlier) - least,
                (eta - eps) * phi.value(z),
                noise,
            );
            if phi.is_squared_norm() {
                add(Claim::PathNorm, norm(&earlier), norm(z), doubt * length_noise);
            } else {
                let [before, now] =
                    [&earlier, z].map(|point| phi.value(point) - self.least_penalty);
                add(Claim::PathNorm, before, now, doubt * penalty_noise);
            }
        }

        add(Claim::Excess, excess(w), constants.excess(eps, delta), value_noise);
        add(Claim::Gap, self.gap_at(level), constants.gap(eps, delta), value_noise);
        add(Claim::LevelWork, iterations, constants.iterations_in(level), 0.0);
        if let Some((accuracy, total)) = self.work_for_accuracy_of(level) {
            add(Claim::Complexity, total, constants.iterations_for(accuracy), 0.0);
        }
        checks
    }
}
