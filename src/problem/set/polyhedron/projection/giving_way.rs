//! Constraints that meet in a point on paper may just miss each other once they are rounded.

use super::{GIVE, Halt, Projector, ROUNDING, System, rounding};
use crate::linalg::norm;

impl Projector {
    /// Projects x, and returns the most by which a constraint has given way.
    pub(super) fn search_loosely(&mut self, system: System, x: &mut [f64]) -> Result<f64, Halt> {
        self.point.copy_from_slice(x);
        self.allowances.fill((0.0, 0));
        let mut given = 0.0_f64;
        let mut outcome = self.search(system, x);
        if let Err(Halt::Empty) = outcome {
            let mut intervals = std::mem::take(&mut self.loosened);
            intervals.copy_from_slice(system.intervals);
            while let Err(Halt::Empty) = outcome
                && let Some(give) = self.loosen(system, &mut intervals, x)
            {
                given = given.max(give);
                outcome = self.search(System { intervals: &intervals, ..system }, x);
            }
            self.loosened = intervals;
        }
        x.iter_mut().zip(system.intervals).for_each(|(x, ends)| *x = x.max(ends.0).min(ends.1));
        outcome.map(|()| self.allowances.iter().fold(given, |most, (more, _)| most.max(*more)))
    }

    /// After the first projection: the constraints that had to give way, each with a side as in
    /// [`Projector::conflict`].
    pub fn loosened(&self, system: System) -> impl Iterator<Item = (usize, f64)> {
        let has_given = move |&i: &usize| self.loosened[i] != system.intervals[i];
        let side = move |i: usize| if system.intervals[i].1.is_finite() { 1.0 } else { -1.0 };
        (0..system.count()).filter(has_given).map(move |i| (i, side(i)))
    }

    /// Widens the intervals that conflict at x, if the conflict may be only of their rounding, and
    /// returns by how much at most. Each takes a share, since where rows meet sharply one alone
    /// would have to give much.
    fn loosen(&self, system: System, intervals: &mut [(f64, f64)], x: &[f64]) -> Option<f64> {
        let x_norm = norm(x);
        let size = |constraint| system.size(constraint, x) + f64::EPSILON * x_norm;
        let whole: f64 = self.conflict().map(|(i, weight)| weight.abs() * size(i)).sum();
        let share = Some(self.contradiction / whole).filter(|&share| share <= GIVE)? + ROUNDING;
        for (constraint, _) in self.conflict() {
            let (give, (lower, upper)) = (share * size(constraint), intervals[constraint]);
            intervals[constraint] = (lower - give, upper + give);
        }
        Some(share * x_norm)
    }

    /// Whether a breach is of the order of rounding error. A bound will be enforced in the end, so
    /// what counts is the harm that this does to the face's rows.
    pub(super) fn is_negligible(
        &self,
        system: System,
        constraint: usize,
        excess: f64,
        x: &[f64],
    ) -> bool {
        let x_norm = norm(x);
        let is_small = |harm: f64, of| harm <= 8.0 * rounding(system.size(of, x), x_norm);
        let spares = |row| is_small(excess * system.row(row)[constraint].abs(), row);
        is_small(excess, constraint)
            || (constraint < system.dim && excess <= GIVE * x_norm && self.face.rows().all(spares))
    }
}
