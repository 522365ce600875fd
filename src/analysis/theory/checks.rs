//! Each inequality of the paper, with its two sides at every level of a run.

use super::Theory;
use crate::linalg::Point;
use crate::method::Tested;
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
        let (plane, constants) = (self.plane, &self.constants);
        let (setup, ends) = (&plane.run.setup, plane.run.computed_levels());
        let (end, z, problem) = (&ends[level - 1], plane.mark(level), &plane.solved.problem);
        let (w, eps, delta) = (end.w, end.pass.eps, end.pass.delta);

        let excess = |point: Point| problem.phi_at(eps, point) - problem.phi_at(eps, z);
        let uncertainty = plane.solved.solution().map_or(0.0, |solution| solution.uncertainty);
        let length_noise = uncertainty + 1e-9 * (1.0 + z.norm());
        let penalty_noise = 8.0 * problem.regularizer.rounding(&z.to_array()).value
            + length_noise
                * (problem.pull_at(1.0, z).norm() + length_noise * problem.regularizer.lipschitz());
        let value_noise = 8.0 * problem.objective.rounding(&z.to_array()).value
            + length_noise * (problem.gradient_at(z).norm() + length_noise)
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
        let before = if level > 1 { ends[level - 2].w } else { Point::of(&setup.start) };
        // Where the level starts at z, rounding can make the excess negative.
        let [allowed, noise] = [excess(before).max(0.0), value_noise]
            .map(|fall| constants.iterations_to_shed(fall, delta));
        add(Claim::FiniteLevel, iterations, allowed, noise);

        let (guarantees, reached) =
            (constants.guarantees, constants.accuracy(eps, end.pass.residual));
        let tested = match guarantees.tested {
            Tested::Y => end.y,
            Tested::W => w,
        };
        let apart = (tested - z).norm();
        add(Claim::Growth, 0.5 * reached.modulus * apart * apart, excess(tested), value_noise);
        add(
            Claim::Residual,
            excess(tested),
            (guarantees.tested_excess)(reached, apart),
            value_noise,
        );
        // With δ = 0, the pass's radius is all rounding error.
        let noise = length_noise + if delta == 0.0 { end.pass.radius } else { 0.0 };
        add(Claim::Distance, (w - z).norm(), setup.radius(delta, eps), noise);

        if level > 1 {
            let (eta, earlier) = (ends[level - 2].pass.eps, plane.mark(level - 1));
            let noise = 4.0 * value_noise / setup.params.nu;
            let fall = problem.value_at(earlier) - problem.value_at(z);
            add(
                Claim::PathValue,
                fall,
                eta * (problem.penalty_at(z) - problem.penalty_at(earlier)),
                noise,
            );
            let fall = problem.phi_at(eta, earlier) - problem.phi_at(eps, z);
            add(Claim::PathOptimum, fall, (eta - eps) * problem.penalty_at(z), noise);
            if problem.regularizer.is_squared_norm() {
                add(Claim::PathNorm, earlier.norm(), z.norm(), length_noise);
            } else {
                let [before, now] = [earlier, z]
                    .map(|point| problem.penalty_at(point) - plane.solved.least_penalty());
                add(Claim::PathNorm, before, now, penalty_noise);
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
