//! One step: taking a broken constraint into the face.

use super::onto_face::leave_to_bounds;
use super::{Breach, Halt, Projector, System};
use crate::linalg::add_scaled;

impl Projector {
    /// Returns whether x has moved.
    pub(super) fn take_in(
        &mut self,
        system: System,
        breach: Breach,
        x: &mut [f64],
    ) -> Result<bool, Halt> {
        let Breach { constraint, side, mut excess } = breach;
        let mut multiplier = 0.0;
        loop {
            let length = self.weigh(system, constraint, side);
            let blocker = self.first_to_leave(system, length == 0.0);
            if length == 0.0 {
                if self.is_negligible(system, constraint, excess, x) {
                    self.allowances[constraint].0 = 2.0 * breach.excess;
                    if multiplier > 0.0 {
                        self.restart(system, x);
                    }
                    return Ok(false);
                }
                if blocker.is_none() {
                    (self.weights[constraint], self.contradiction) = (-side, excess);
                    return Err(Halt::Empty);
                }
            }
            let full = if length > 0.0 { excess / length / length } else { f64::INFINITY };
            let blocker = blocker.filter(|&(_, step)| step < full || length == 0.0);
            let step = blocker.map_or(full, |(_, step)| step);
            if length > 0.0 {
                add_scaled(x, -side * step, self.face.remainder());
                excess -= step * length * length;
            }
            add_scaled(&mut self.multipliers, -step, &self.weights);
            multiplier += step;
            let Some((leaving, _)) = blocker else {
                self.face.add(constraint, side);
                self.multipliers[constraint] = side * multiplier;
                if constraint < system.dim {
                    x[constraint] = system.end(constraint, side);
                }
                return Ok(true);
            };
            self.face.remove(system, leaving);
            self.steps_left = self.steps_left.checked_sub(1).ok_or(Halt::Stuck)?;
        }
    }

    /// Sets the weights of a constraint's outward normal. Returns the length of what they leave.
    fn weigh(&mut self, system: System, constraint: usize, side: f64) -> f64 {
        let Self { face, weights, .. } = self;
        let length = face.split(system, constraint);
        weights.fill(0.0);
        if constraint >= system.dim {
            add_scaled(&mut weights[..system.dim], side, system.row(constraint));
        }
        face.rows().zip(&face.coefficients).for_each(|(row, factor)| weights[row] = side * factor);
        leave_to_bounds(face, system, weights);
        length
    }

    /// The constraint whose multiplier reaches 0 first as the new one's grows, and at what step.
    fn first_to_leave(&self, system: System, is_dependent: bool) -> Option<(usize, f64)> {
        let least = if is_dependent { self.least_weight() } else { 0.0 };
        let steps = self.face.sides.iter().enumerate().filter_map(|(i, side)| {
            let (rate, left) = (side * self.weights[i], (side * self.multipliers[i]).max(0.0));
            (rate > least && !system.is_equality(i)).then(|| (i, left / rate))
        });
        steps.reduce(|first, next| if next.1 < first.1 { next } else { first })
    }
}
