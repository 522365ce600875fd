//! One step: along a direction as far as the constraints allow, and onto the face found there.

use super::pricing::Direction;
use super::{ActiveSet, Halt, Move, NOISE, best};
use crate::linalg::{add_scaled, combine, largest};

/// Steps allowed on one function, for each variable and besides. Real problems take a few each.
const STEPS_EACH: usize = 100;
const STEPS_BESIDES: usize = 2_000;

/// The variable that first reaches an end of its interval, and after how long a step.
struct Obstacle {
    variable: usize,
    step: f64,
}

impl ActiveSet {
    /// Changes face as often as it takes to move x. Returns `None` at a minimiser.
    pub fn step(&mut self) -> Result<Option<Move>, Halt> {
        loop {
            if self.progress.is_worn && !self.progress.is_refining {
                self.factorise(self.held());
            }
            let direction = match self.progress.is_at_face_minimiser {
                true => self.release_one(),
                false => Some(self.newton_direction()),
            };
            let Some(direction) = direction else { return Ok(None) };
            self.progress.steps += 1;
            if self.progress.steps > STEPS_EACH * self.values.len() + STEPS_BESIDES {
                return Err(Halt::Stuck);
            }
            if let Some(made) = self.follow(direction)? {
                self.progress.stalls = 0;
                return Ok(Some(made));
            }
            self.progress.stalls += 1;
        }
    }

    pub(super) fn follows_bland(&self) -> bool {
        self.progress.stalls > 2 * self.values.len()
    }

    fn follow(&mut self, direction: Direction) -> Result<Option<Move>, Halt> {
        let (free_rates, goal) = match direction {
            Direction::Newton { rates, residual } => (rates, Some(residual)),
            Direction::Ray(rates) => (rates, None),
        };
        let direction = self.by_slot(&free_rates);
        let mut rates = self.tableau.rates(&direction);
        if !free_rates.iter().chain(&rates).all(|rate| rate.is_finite()) {
            return Err(Halt::Stuck);
        }
        let reach = if goal.is_some() { 1.0 } else { f64::INFINITY };
        let obstacle = self.real_obstacle(&direction, &mut rates, reach);
        let step = obstacle.as_ref().map_or(reach, |obstacle| obstacle.step);
        if step.is_infinite() {
            return self.doubt_or_halt();
        }

        let mut target = self.x().to_vec();
        let whole_way = if goal.is_some() { 1.0 } else { step };
        combine(&mut target, self.x(), whole_way, &rates[..self.tableau.dim()]);
        let has_moved = self.advance(&rates, step);
        for (now, then) in self.face.residual.iter_mut().zip(goal.iter().flatten()) {
            *now = (1.0 - step) * *now + step * then;
        }
        self.progress.is_at_face_minimiser = obstacle.is_none();
        if let Some(Obstacle { variable, .. }) = obstacle {
            let (lower, upper) = self.interval(variable);
            self.values[variable] = if rates[variable] > 0.0 { upper } else { lower };
            self.hold(variable);
            if goal.is_none() {
                self.hold_dependent_column();
            }
        }
        Ok(has_moved.then_some(Move { target, share: step / whole_way }))
    }

    /// Only a fresh tableau is believed about a ray with no end.
    fn doubt_or_halt(&mut self) -> Result<Option<Move>, Halt> {
        self.face.hold(self.face.free - 1);
        if self.progress.exchanges == 0 {
            return Err(Halt::Unbounded);
        }
        self.factorise(self.held());
        (0..self.tableau.basic.len()).for_each(|row| self.tableau.clean(row));
        Ok(None)
    }

    /// A basic variable's rate may be rounding error, so its row is cleaned before it is believed.
    fn real_obstacle(
        &mut self,
        direction: &[(usize, f64)],
        rates: &mut [f64],
        reach: f64,
    ) -> Option<Obstacle> {
        let mut cleaned = Vec::new();
        loop {
            let obstacle = self.first_obstacle(rates, reach)?;
            match self.tableau.basic.iter().position(|&basic| basic == obstacle.variable) {
                Some(row) if !cleaned.contains(&row) => {
                    self.tableau.clean(row);
                    rates[obstacle.variable] = self.tableau.rate(row, direction);
                    cleaned.push(row);
                }
                _ => return Some(obstacle),
            }
        }
    }

    /// Of several at once it is the fastest, which is the safest to solve for, or by Bland's rule
    /// the first.
    fn first_obstacle(&self, rates: &[f64], reach: f64) -> Option<Obstacle> {
        let (mut first, mut first_speed) = (None::<Obstacle>, 0.0);
        for (variable, &rate) in rates.iter().enumerate().filter(|entry| *entry.1 != 0.0) {
            let (lower, upper) = self.interval(variable);
            let step = (if rate > 0.0 { upper } else { lower } - self.values[variable]) / rate;
            let speed = rate.abs() * self.scales.weights[variable];
            let wins = first.as_ref().map_or(step < reach, |first| {
                step < first.step
                    || (step == first.step && speed > first_speed && !self.follows_bland())
            });
            if wins {
                (first, first_speed) = (Some(Obstacle { variable, step: step.abs() }), speed);
            }
        }
        first
    }

    /// Returns whether x moved by more than rounding error, as it stands or with its weights.
    fn advance(&mut self, rates: &[f64], step: f64) -> bool {
        let (x, weights) = (self.x(), &self.scales.weights);
        let has_moved = [false, true].into_iter().any(|is_weighted| {
            let weigh =
                |(entry, weight): (&f64, &f64)| entry * if is_weighted { *weight } else { 1.0 };
            let size = |v: &[f64]| largest(v[..x.len()].iter().zip(weights).map(weigh));
            step * size(rates) > NOISE * size(x)
        });
        let intervals = &self.tableau.constraints.intervals;
        for ((value, rate), &(lower, upper)) in self.values.iter_mut().zip(rates).zip(intervals) {
            // Variables that arrive together should do so exactly.
            let (change, margin) = (step * rate, 0.25 * NOISE * step * rate.abs());
            *value = match *value + change {
                moved if change < 0.0 && moved <= lower + margin => lower,
                moved if change > 0.0 && moved >= upper - margin => upper,
                moved => moved,
            };
        }
        has_moved
    }

    /// A basic variable first takes the slot of the free variable that it is best solved for.
    fn hold(&mut self, variable: usize) {
        let Some(row) = self.tableau.basic.iter().position(|&basic| basic == variable) else {
            let column = (0..self.face.free).find(|&column| self.variable(column) == variable);
            return self.face.hold(column.unwrap_or_default());
        };
        let (entries, lengths) = (self.tableau.row(row), &self.scales.lengths);
        let free = self.face.slots[..self.face.free].iter();
        let scores = free.map(|&slot| entries[slot].abs() / lengths[slot]);
        let column = best(scores.enumerate()).unwrap_or_default();
        let slot = self.face.slots[column];

        self.tableau.exchange(row, slot);
        let solved = self.tableau.row(row);
        self.face.substitute(column, solved);
        let slope = std::mem::take(&mut self.slopes[slot]);
        add_scaled(&mut self.slopes, slope, solved);
        self.scales.sizes[slot] *= solved[slot].abs();
        self.progress.exchanges += 1;
        self.measure_slots();
    }

    /// The obstacle that ends a ray should leave the free columns independent, but may barely do so.
    fn hold_dependent_column(&mut self) {
        if let Some(last) = self.face.free.checked_sub(1)
            && self.dependence(self.face.slots[last], &self.face.column(last), last).is_some()
        {
            self.face.hold(last);
        }
    }
}
