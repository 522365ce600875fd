//! At the minimiser on a face: which held variable to release, if any.

use super::{ActiveSet, NOISE, best};
use crate::linalg::{dot, dot_of_sizes, norm};

/// A column that stands further than this from the free ones, for its size, is plainly independent.
const PLAINLY_CLEAR: f64 = 1e-7;
/// A share of a dependence that is smaller than this is rounding error.
const LEAST_SHARE: f64 = 1e-13;
/// Products in twice the precision overflow a little above this.
const LONGEST_MOVE: f64 = 1e290;

/// Rates for the free columns.
pub enum Direction {
    /// The whole way to the minimiser on the face, and the residual's first entries once there.
    Newton { rates: Vec<f64>, residual: Vec<f64> },
    /// The squares are constant along it, and the linear term falls.
    Ray(Vec<f64>),
}

impl ActiveSet {
    /// The first entries of the residual, once x is at the minimiser on the face.
    pub(super) fn residual_at_face_minimiser(&self) -> Vec<f64> {
        let mut residual = self.of_free(&self.slopes);
        residual.iter_mut().for_each(|slope| *slope = -*slope);
        self.face.solve_transposed(&mut residual);
        residual
    }

    pub(super) fn newton_direction(&self) -> Direction {
        let residual = self.residual_at_face_minimiser();
        let mut rates: Vec<f64> =
            residual.iter().zip(&self.face.residual).map(|(then, now)| then - now).collect();
        self.face.solve(&mut rates);
        Direction::Newton { rates, residual }
    }

    /// If a column is a combination of the first `count`, to rounding error: the rates at which
    /// those must change to make up for a unit change in it.
    pub(super) fn dependence(&self, slot: usize, column: &[f64], count: usize) -> Option<Vec<f64>> {
        let (clearance, own_size) = (norm(&column[count..]), self.scales.sizes[slot]);
        if clearance > PLAINLY_CLEAR * own_size {
            return None;
        }
        let mut rates: Vec<f64> = column[..count].iter().map(|entry| -entry).collect();
        self.face.solve(&mut rates);
        let sizes = self.of_free(&self.scales.sizes);
        let size = own_size + dot_of_sizes(&rates, &sizes[..count]);
        for (rate, column_size) in rates.iter_mut().zip(sizes) {
            if rate.abs() * column_size <= LEAST_SHARE * size {
                *rate = 0.0;
            }
        }
        (clearance <= NOISE * size).then_some(rates)
    }

    /// The derivative along each held column, from column `free` on: its Lagrange multiplier.
    pub(super) fn multipliers(&self) -> Vec<f64> {
        let mut multipliers = self.face.held_gradient();
        let slots = &self.face.slots[self.face.free..];
        multipliers.iter_mut().zip(slots).for_each(|(sum, &slot)| *sum += self.slopes[slot]);
        multipliers
    }

    /// Releases the variable along which the function falls most steeply. After many steps that
    /// go nowhere it is the first along which it falls at all, which by Bland's rule cannot cycle.
    pub(super) fn release_one(&mut self) -> Option<Direction> {
        let (free, residual) = (self.face.free, norm(&self.face.residual));
        let slope_noise = self.tableau.reduce_sizes(&self.slope_noise);
        let mut candidates = Vec::new();
        for (&slot, multiplier) in self.face.slots[free..].iter().zip(self.multipliers()) {
            let variable = self.tableau.slots[slot];
            let noise = slope_noise[slot] + NOISE * self.scales.sizes[slot] * residual;
            if self.has_room(variable, multiplier) && multiplier.abs() > noise {
                let score = match self.follows_bland() {
                    true => 1.0 / (1 + variable) as f64,
                    false => multiplier.abs() / self.scales.lengths[slot],
                };
                candidates.push((slot, multiplier, score));
            }
        }
        loop {
            let chosen = best(candidates.iter().map(|candidate| candidate.2).enumerate())?;
            let (slot, multiplier, _) = candidates.swap_remove(chosen);
            if let Some(direction) = self.try_release(slot, multiplier) {
                return Some(direction);
            }
        }
    }

    /// Leaves the slot held if its multiplier turns out to be rounding error.
    fn try_release(&mut self, slot: usize, multiplier: f64) -> Option<Direction> {
        let (column, free) = (self.face.column_of(slot), self.face.free);
        let (entries, sign) = (self.face.column(column), -multiplier.signum());
        if let Some(mut rates) = self.dependence(slot, &entries, free) {
            rates.iter_mut().for_each(|rate| *rate *= sign);
            self.falls_along(&rates, (slot, sign)).then_some(())?;
            self.face.release(column, true);
            rates.push(sign);
            return Some(Direction::Ray(rates));
        }
        (multiplier.abs() > self.residual_noise * norm(&entries[free..])).then_some(())?;
        self.face.release(column, false);
        let direction = self.newton_direction();
        // A column can be so small that its variable would have to overflow.
        let is_useful =
            |rates: &[f64]| rates[free] * sign > 0.0 && rates[free].abs() < LONGEST_MOVE;
        if matches!(&direction, Direction::Newton { rates, .. } if is_useful(rates)) {
            return Some(direction);
        }
        self.face.hold(free);
        None
    }

    /// Whether the linear term falls as the free columns and one more slot change at these rates.
    fn falls_along(&self, rates: &[f64], entering: (usize, f64)) -> bool {
        let squares = &self.squares;
        if !squares.has_linear_part() {
            return false;
        }
        let mut direction = self.by_slot(rates);
        direction.push(entering);
        let ray = &self.tableau.rates(&direction)[..squares.dim()];
        // The rates are out by as much as a relative change of the columns would make them.
        let mut pull = self.of_free(&self.tableau.reduce(&squares.linear));
        self.face.solve_transposed(&mut pull);
        let size: f64 = direction.iter().map(|&(s, rate)| rate.abs() * self.scales.sizes[s]).sum();
        let noise = dot_of_sizes(&squares.linear_noise, ray) + NOISE * size * norm(&pull);
        dot(&squares.linear, ray) < -noise
    }
}
