//! The nearest point of a polyhedron, by Goldfarb and Idnani's dual active-set method.
//!
//! x is always the nearest point of a face whose multipliers have the right signs. A step takes in
//! the constraint that x breaks most, and lets go of those whose multipliers reach 0 on the way.
//! Each step moves x further from the given point, so no face returns, however degenerate it is.

use super::face::Face;
use super::system::System;
use crate::linalg::{add_scaled, combine, norm};

/// The relative error within which a constraint holds, or a multiplier is 0.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// Relative to the points' lengths, an excess below this may come of the steps' own errors.
const SLIGHT: f64 = 1e-9;
const MOST_REFINEMENTS: usize = 12;
const MOST_LEAPS: usize = 30;
/// The steps of one projection may visit about this many entries of the rows.
const MOST_WORK: f64 = 1e11;

pub enum Halt {
    /// The constraints of [`Projector::conflict`] have no point in common.
    Empty,
    Stuck,
}

/// A constraint that x breaks, on which side, and by how much.
#[derive(Clone, Copy)]
struct Breach {
    constraint: usize,
    side: f64,
    excess: f64,
}

/// It starts from the face on which it ended last, and allocates nothing.
#[derive(Clone)]
pub struct Projector {
    pub face: Face,
    point: Vec<f64>,
    /// point − x is the sum of the face's normals times these.
    multipliers: Vec<f64>,
    /// The same for the part across the face of the normal that is being taken in.
    weights: Vec<f64>,
    /// For each constraint, in this projection: the excess that is put down to rounding, and how
    /// often it has been taken in for a slight one.
    allowances: Vec<(f64, u8)>,
    residuals: Vec<f64>,
    steps_left: usize,
}

impl Projector {
    pub fn new(system: System) -> Self {
        let face = Face::new(system);
        Self {
            residuals: face.coefficients.clone(),
            face,
            point: vec![0.0; system.dim],
            multipliers: vec![0.0; system.count()],
            weights: vec![0.0; system.count()],
            allowances: vec![(0.0, 0); system.count()],
            steps_left: 0,
        }
    }

    pub fn project(&mut self, system: System, x: &mut [f64]) -> Result<(), Halt> {
        let (rows, point_norm) = (system.count() - system.dim, norm(x));
        self.point.copy_from_slice(x);
        self.allowances.fill((0.0, 0));
        let affordable = MOST_WORK / (system.rows.len() + 8 * system.dim) as f64;
        self.steps_left = (1000 + 50 * system.count()).min(affordable as usize);
        self.restart(system, x);
        // Whether x is on the face to rounding, and whether it is to be kept so after every step.
        let (mut is_refined, mut is_careful) = (true, false);
        let (mut leaps, mut has_restarted) = (0, false);
        loop {
            self.steps_left = self.steps_left.checked_sub(1).ok_or(Halt::Stuck)?;
            let x_norm = norm(x);
            if !x_norm.is_finite() {
                return Err(Halt::Stuck);
            }
            let (worst, broken_bounds) = self.worst_breach(system, x, x_norm);
            let is_clear = |breach: Breach| breach.excess > SLIGHT * (point_norm + x_norm);
            if !is_refined && (is_careful || !worst.is_some_and(is_clear)) {
                // One restart sheds the errors of the steps. More might undo them for ever.
                if worst.is_none() && !std::mem::replace(&mut has_restarted, true) {
                    self.restart(system, x);
                } else {
                    self.refine(system, x);
                }
                is_refined = true;
                continue;
            }
            let Some(breach) = worst else { break };

            let may_be_freed = if breach.constraint < system.dim { 0 } else { self.face.fixed() };
            if leaps < MOST_LEAPS && is_many(broken_bounds + may_be_freed / 8, rows) {
                self.leap(system, breach, x);
                (leaps, is_refined) = (leaps + 1, true);
                continue;
            }
            // Where rounding takes a constraint in and out, it is let off.
            let (allowance, count) = &mut self.allowances[breach.constraint];
            *count = count.saturating_add(u8::from(breach.excess <= SLIGHT * x_norm));
            if *count > 3 && breach.excess <= SLIGHT * x_norm {
                *allowance = 2.0 * breach.excess;
                continue;
            }
            match self.take_in(system, breach, x) {
                Err(Halt::Empty) if !is_refined => {
                    self.restart(system, x);
                    (is_refined, is_careful) = (true, true);
                }
                outcome => is_refined &= !outcome?,
            }
            if self.face.is_worn() {
                self.restart(system, x);
                is_refined = true;
            }
        }
        x.iter_mut().zip(system.intervals).for_each(|(x, ends)| *x = x.max(ends.0).min(ends.1));
        Ok(())
    }

    /// After [`Halt::Empty`]: the constraints that contradict each other, each with its side.
    pub fn conflict(&self) -> Vec<(usize, f64)> {
        let least = self.least_weight();
        let weights = self.weights.iter().enumerate().filter(|(_, weight)| weight.abs() > least);
        weights.map(|(constraint, weight)| (constraint, -weight.signum())).collect()
    }

    /// A weight below this is rounding error.
    fn least_weight(&self) -> f64 {
        16.0 * ROUNDING * norm(&self.weights)
    }

    /// Also counts the bounds that are broken.
    fn worst_breach(&self, system: System, x: &[f64], x_norm: f64) -> (Option<Breach>, usize) {
        let (mut worst, mut broken_bounds) = (None::<Breach>, 0);
        for (constraint, &(lower, upper)) in system.intervals.iter().enumerate() {
            if self.face.sides[constraint] != 0.0 {
                continue;
            }
            let value = system.value(constraint, x);
            let (side, excess) =
                if value > upper { (1.0, value - upper) } else { (-1.0, lower - value) };
            if excess > self.allowances[constraint].0 {
                broken_bounds += usize::from(constraint < system.dim);
                if worst.is_none_or(|worst| excess > worst.excess)
                    && excess > rounding(system.size(constraint, x), x_norm)
                {
                    worst = Some(Breach { constraint, side, excess });
                }
            }
        }
        (worst, broken_bounds)
    }

    /// Takes in a breach and every broken bound at once, which saves a step for each. Unlike a
    /// step, it may lose ground.
    fn leap(&mut self, system: System, breach: Breach, x: &mut [f64]) {
        for ((side, &x), &(lower, upper)) in
            self.face.sides.iter_mut().zip(&*x).zip(system.intervals)
        {
            *side += f64::from(x > upper) - f64::from(x < lower);
        }
        self.face.sides[breach.constraint] = breach.side;
        self.face.factorise(system);
        self.restart(system, x);
    }

    /// Puts x at the face's nearest point, letting go of constraints until none pulls the wrong way.
    fn restart(&mut self, system: System, x: &mut [f64]) {
        let (dim, least) = (system.dim, -0.5 * ROUNDING * norm(&self.point));
        loop {
            if self.face.is_worn() {
                self.face.factorise(system);
            }
            x.copy_from_slice(&self.point);
            self.multipliers.fill(0.0);
            self.refine(system, x);
            combine(&mut self.multipliers[..dim], &self.point, -1.0, x);
            leave_to_bounds(&self.face, system, &mut self.multipliers);

            let Self { face, multipliers, .. } = self;
            let is_wrong =
                |face: &Face, i| face.sides[i] * multipliers[i] < least && !system.is_equality(i);
            let wrong = (0..system.count()).filter(|&i| is_wrong(face, i)).count();
            if wrong == 0 {
                return;
            }
            let is_afresh = is_many(wrong, face.rows().len());
            for constraint in 0..system.count() {
                match is_wrong(face, constraint) {
                    true if is_afresh => face.sides[constraint] = 0.0,
                    true => face.remove(system, constraint),
                    false => {}
                }
            }
            if is_afresh {
                face.factorise(system);
            }
        }
    }

    /// Moves x straight onto the face, to within the rounding of x itself however sharply the rows
    /// meet. A point that is there already keeps every bit.
    fn refine(&mut self, system: System, x: &mut [f64]) {
        let Self { face, multipliers, residuals, .. } = self;
        for (variable, (x, &side)) in x.iter_mut().zip(&face.sides).enumerate() {
            *x = if side == 0.0 { *x } else { system.end(variable, side) };
        }
        let mut lost = ROUNDING * norm(x);
        for _ in 0..MOST_REFINEMENTS {
            let (x_norm, mut holds) = (norm(x), true);
            for (residual, row) in residuals.iter_mut().zip(face.rows()) {
                let end = system.end(row, face.sides[row]);
                let (excess, size) = system.fine_excess(row, end, x, x_norm);
                holds &= excess.abs() <= 0.5 * rounding(size, x_norm);
                *residual = excess;
            }
            face.coefficients.copy_from_slice(residuals);
            if face.solve_for_values() <= f64::EPSILON * x_norm && holds {
                return;
            }
            face.subtract_from(x);
            face.express_in_rows();
            face.rows().zip(&face.coefficients).for_each(|(row, more)| multipliers[row] += more);
            // Refining would only ever approach an apex at the origin.
            if norm(x) < lost {
                x.iter_mut().zip(&face.sides).for_each(|(x, side)| *x *= side.abs());
                lost = 0.0;
            }
        }
    }

    /// One step of the method. Returns whether x has moved.
    fn take_in(&mut self, system: System, breach: Breach, x: &mut [f64]) -> Result<bool, Halt> {
        let Breach { constraint, side, mut excess } = breach;
        let mut multiplier = 0.0;
        loop {
            let length = self.weigh(system, constraint, side);
            let blocker = self.first_to_leave(system, length == 0.0);
            if length == 0.0 {
                let is_tiny = excess <= 16.0 * ROUNDING * norm(x);
                if (is_tiny || blocker.is_none()) && excess <= self.inherited(system, breach, x) {
                    self.allowances[constraint].0 = 2.0 * breach.excess;
                    if multiplier > 0.0 {
                        self.restart(system, x);
                    }
                    return Ok(false);
                }
                if blocker.is_none() {
                    self.weights[constraint] = -side;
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

    /// How far the rounding of the face's own numbers can break a constraint that depends on them.
    fn inherited(&self, system: System, breach: Breach, x: &[f64]) -> f64 {
        let members = self.weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
        let size: f64 = members.map(|(i, weight)| weight.abs() * system.size(i, x)).sum();
        4.0 * rounding(size + system.size(breach.constraint, x), norm(x))
    }
}

/// The error allowed in a constraint whose terms have this size.
fn rounding(size: f64, x_norm: f64) -> f64 {
    ROUNDING * (size + f64::EPSILON * x_norm) + f64::MIN_POSITIVE
}

/// Whether so many changes cost more than a new factorisation of so many rows.
fn is_many(changes: usize, rows: usize) -> bool {
    changes > 16 + rows
}

/// `factors` holds a vector and then its factors on the face's rows. The vector gives way to the
/// factors on the face's bounds.
fn leave_to_bounds(face: &Face, system: System, factors: &mut [f64]) {
    let (of_bounds, of_rows) = factors.split_at_mut(system.dim);
    if face.fixed() > 0 {
        for row in face.rows() {
            add_scaled(of_bounds, -of_rows[row - system.dim], system.row(row));
        }
    }
    of_bounds.iter_mut().zip(&face.sides).for_each(|(factor, side)| *factor *= side.abs());
}
