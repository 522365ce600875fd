//! The nearest point of a polyhedron, by Goldfarb and Idnani's dual active-set method.
//!
//! x is always the nearest point of a face whose multipliers have the right signs. A step takes in
//! the constraint that x breaks most, and lets go of those whose multipliers reach 0 on the way.
//! Each step moves x further from the given point, so no face returns, however degenerate it is.

mod giving_way;
mod onto_face;
mod step;

use super::face::Face;
use super::system::System;
use crate::linalg::norm;

/// The relative error within which a constraint holds, or a multiplier is 0.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// Relative to the points' lengths, an excess below this may come of the steps' own errors.
const SLIGHT: f64 = 1e-9;
/// Constraints that agree once each has given way by this share of its terms do not conflict.
const GIVE: f64 = 1e-13;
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
    /// often it has been taken in.
    allowances: Vec<(f64, u8)>,
    residuals: Vec<f64>,
    /// Room for the intervals, where some have to give way.
    loosened: Vec<(f64, f64)>,
    /// By how much constraints that conflict, summed with their weights, fail.
    contradiction: f64,
    /// Whether the latest refinement brought x onto the face.
    is_on_face: bool,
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
            loosened: system.intervals.to_vec(),
            contradiction: 0.0,
            is_on_face: false,
            steps_left: 0,
        }
    }

    pub fn project(&mut self, system: System, x: &mut [f64]) -> Result<(), Halt> {
        let affordable = MOST_WORK / (system.rows.len() + 8 * system.dim) as f64;
        self.steps_left = (1000 + 50 * system.count()).min(affordable as usize);
        // What passed for rounding error at a point far out may be a breach where the search ends.
        while self.search_loosely(system, x)? > 100.0 * GIVE * norm(x) + f64::MIN_POSITIVE.sqrt() {}
        Ok(())
    }

    fn search(&mut self, system: System, x: &mut [f64]) -> Result<(), Halt> {
        let (rows, point_norm) = (system.count() - system.dim, norm(&self.point));
        self.restart(system, x);
        // Whether x is on the face to rounding, and whether it is to be kept so after every step.
        let (mut is_refined, mut is_careful) = (true, false);
        let (mut leaps, mut has_restarted, mut has_refactorised) = (0, false, false);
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
            let Some(breach) = worst else {
                if self.is_on_face {
                    return Ok(());
                }
                // The rows meet too sharply for the updated factors, or for any.
                if std::mem::replace(&mut has_refactorised, true) {
                    return Err(Halt::Stuck);
                }
                self.face.factorise(system);
                self.restart(system, x);
                continue;
            };

            let may_be_freed = if breach.constraint < system.dim { 0 } else { self.face.fixed() };
            if leaps < MOST_LEAPS && is_many(broken_bounds + may_be_freed / 8, rows) {
                self.leap(system, breach, x);
                (leaps, is_refined) = (leaps + 1, true);
                continue;
            }
            // Where rounding takes a constraint in and out, it is let off.
            let (allowance, count) = &mut self.allowances[breach.constraint];
            *count = count.saturating_add(1);
            let size = if *count > 20 { x_norm } else { system.size(breach.constraint, x) };
            if *count > 4 && breach.excess <= 1e-12 * size {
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
    }

    /// After [`Halt::Empty`]: the constraints that contradict each other. Each has a weight, which is
    /// positive if its upper end is meant.
    pub fn conflict(&self) -> impl Iterator<Item = (usize, f64)> {
        let least = self.least_weight();
        let weights = self.weights.iter().map(|weight| -weight).enumerate();
        weights.filter(move |(_, weight)| weight.abs() > least)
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
}

/// The error allowed in a constraint whose terms have this size.
fn rounding(size: f64, x_norm: f64) -> f64 {
    ROUNDING * (size + f64::EPSILON * x_norm) + f64::MIN_POSITIVE
}

/// Whether so many changes cost more than a new factorisation of so many rows.
fn is_many(changes: usize, rows: usize) -> bool {
    changes > 16 + rows
}
