//! Finds the face of a level by Newton's method on its dual, which changes many bounds in a step.
//!
//! For y with an entry for each row of A, let the *aim* t be the point where φ′(t) = Aᵀy, and x(y)
//! the nearest point of the box. Then z(ε) = x(y) at the root of F(y) = εy + Ax(y) − b. F is the
//! gradient of a strongly convex function, and is linear on each face, so a full step that stays on
//! its face ends the level. (Butler, Reeds and Dawson 1981; Mangasarian 2004.)
//!
//! A step squares the condition number. Where that leaves too few digits, the method says so, and
//! the active-set method takes over.

mod gram;
mod isolated;
mod limit;
mod system;

pub use limit::Approach;
pub use system::{Separable, System};

use crate::active_set::{Halt, NOISE};
use crate::linalg::{add_scaled, distance, dot, dot_of_sizes, largest, norm};
use gram::Gram;
use std::sync::Arc;
use system::Side;

/// From afar the steps are short, so ε falls only so far before a face is found again. Each of these
/// factors gets so many steps before the next is tried.
const FALLS: [f64; 3] = [1e4, 1e2, 1e1];
const STEPS_FOR_FALL: usize = 8;
/// Steps allowed toward one face, and toward the first from a face that was only guessed.
const MOST_STEPS: usize = 100;
const MOST_STEPS_FROM_GUESS: usize = 10;
/// Corrections on a face end with one this small beside x.
const SMALL_CORRECTION: f64 = 1e-13;

#[derive(Clone)]
pub struct Newton {
    problem: Arc<Separable>,
    y: Vec<f64>,
    x: Vec<f64>,
    sides: Vec<Side>,
    gram: Gram,
    /// The latest ε whose face was found, and the steps since.
    found_at: f64,
    steps: usize,
    /// Whether the face is the start's, and no step has borne it out.
    is_guess: bool,
    /// Whether the latest face that was found is also the one before.
    pub is_at_rest: bool,
}

impl Newton {
    pub fn new(problem: Arc<Separable>) -> Self {
        let curvatures = problem.system.column_norms.iter().zip(&problem.weights);
        let is_bounded = problem.intervals.iter().any(|(a, b)| a.is_finite() || b.is_finite());
        let total: f64 = curvatures.map(|(norm, weight)| norm * norm / weight).sum();
        let mut newton = Self {
            y: vec![0.0; problem.system.rows()],
            x: Vec::new(),
            sides: Vec::new(),
            gram: Gram::default(),
            found_at: if is_bounded { total } else { 0.0 },
            steps: 0,
            is_guess: false,
            is_at_rest: false,
            problem,
        };
        // At so large an ε, y is about the residual at φ's own minimiser, over ε.
        newton.follow_aims(&newton.aims());
        newton.y.clone_from(&newton.problem.system.b);
        newton.problem.system.subtract_product(&newton.x, &mut newton.y);
        newton.y.iter_mut().for_each(|entry| *entry /= 2.0 * total);
        newton.follow_aims(&newton.aims());
        newton
    }

    fn follow_aims(&mut self, aims: &[f64]) {
        self.sides = (0..aims.len()).map(|j| self.problem.side(j, aims[j])).collect();
        self.x = self.on_face(aims);
    }

    /// Tries the face of this point first, if it has both free and held variables.
    pub fn starting_near(mut self, start: &[f64]) -> Self {
        let side = |(x, (lower, upper)): (&f64, &(f64, f64))| match x {
            _ if x <= lower => Side::Lower,
            _ if x >= upper => Side::Upper,
            _ => Side::Free,
        };
        let sides: Vec<Side> = start.iter().zip(&self.problem.intervals).map(side).collect();
        if sides.contains(&Side::Free) && sides.iter().any(|&side| side != Side::Free) {
            (self.sides, self.found_at, self.is_guess) = (sides, 0.0, true);
        }
        self
    }

    pub fn x(&self) -> &[f64] {
        &self.x
    }

    pub fn work(&self) -> f64 {
        self.gram.work
    }

    /// Makes one step toward z(ε). Returns whether x is then on its face.
    pub fn step(&mut self, eps: f64) -> Result<bool, Halt> {
        let fall = FALLS[(self.steps / STEPS_FOR_FALL).min(FALLS.len() - 1)];
        let nearer = eps.max(self.found_at / fall);
        let outcome = self.step_at(nearer);
        if self.is_guess && (outcome.is_err() || self.steps >= MOST_STEPS_FROM_GUESS) {
            *self = Self::new(self.problem.clone());
            return Ok(false);
        }
        if !outcome? {
            self.steps += 1;
            return if self.steps < MOST_STEPS { Ok(false) } else { Err(Halt::Stuck) };
        }
        (self.is_at_rest, self.found_at) = (self.steps == 0, nearer);
        (self.steps, self.is_guess) = (0, false);
        Ok(nearer == eps)
    }

    fn find_face(&mut self, eps: f64) -> Result<(), Halt> {
        while !self.step(eps)? {}
        Ok(())
    }

    /// Corrects x on the face of z(ε), and returns its relative error, by estimate.
    pub fn polish(&mut self, eps: f64) -> Result<f64, Halt> {
        let mut last = f64::INFINITY;
        loop {
            let before = self.x.clone();
            if !self.step_at(eps)? {
                self.find_face(eps)?;
            }
            let change = distance(&before, &self.x) / norm(&self.x).max(f64::MIN_POSITIVE);
            if !(SMALL_CORRECTION < change && change < 0.5 * last) {
                return Ok(change + self.blur());
            }
            last = change;
        }
    }

    /// The relative rounding error in the free aims, which grows as y does.
    fn blur(&self) -> f64 {
        let errors: Vec<f64> = self.free().map(|j| f64::EPSILON * self.aim_size(j)).collect();
        norm(&errors) / norm(&self.x).max(f64::MIN_POSITIVE)
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.sides.len()).filter(|&j| self.sides[j] == Side::Free)
    }

    /// The size of the terms that make up an aim.
    fn aim_size(&self, j: usize) -> f64 {
        let Separable { system, weights, slopes, .. } = &*self.problem;
        (dot_of_sizes(system.column(j), &self.y) + slopes[j].abs()) / weights[j]
    }

    /// How fast each aim changes as y moves along `direction`.
    fn rates(&self, direction: &[f64]) -> Vec<f64> {
        let columns = self.problem.system.columns().zip(&self.problem.weights);
        columns.map(|(column, weight)| dot(column, direction) / weight).collect()
    }

    fn aims(&self) -> Vec<f64> {
        let (problem, mut aims) = (&self.problem, self.rates(&self.y));
        (0..aims.len()).for_each(|j| aims[j] -= problem.slopes[j] / problem.weights[j]);
        aims
    }

    fn on_face(&self, aims: &[f64]) -> Vec<f64> {
        (0..aims.len()).map(|j| self.problem.place(j, self.sides[j], aims[j])).collect()
    }

    /// Returns whether the full step stayed on the face.
    fn step_at(&mut self, eps: f64) -> Result<bool, Halt> {
        let problem = self.problem.clone();
        let factor = self.gram.factor(&problem, &self.sides, eps)?;
        let (mut aims, mut residual) = (self.aims(), problem.system.b.clone());
        problem.system.subtract_product(&self.on_face(&aims), &mut residual);
        add_scaled(&mut residual, -eps, &self.y);
        let direction = factor.solve(residual.clone());
        let rates = self.rates(&direction);
        let stays = self.stays_on_face(&aims, &rates);
        // A guessed face is not that of y, so there is nothing to search along.
        let share = match stays || (self.is_guess && self.steps == 0) {
            true => 1.0,
            false => {
                let (fall, bend) = (dot(&residual, &direction), eps * dot(&direction, &direction));
                search(&problem, &aims, &rates, fall, bend)
            }
        };
        add_scaled(&mut aims, share, &rates);
        if !norm(&aims).is_finite() {
            return Err(Halt::Stuck);
        }
        add_scaled(&mut self.y, share, &direction);
        if stays {
            self.x = self.on_face(&aims);
            self.x.iter_mut().enumerate().for_each(|(j, x)| *x = problem.confined(j, *x));
        } else {
            self.follow_aims(&aims);
        }
        Ok(stays)
    }

    /// An aim may cross a bound by its own rounding error, or by less than shows in x or in Ax.
    fn stays_on_face(&self, aims: &[f64], rates: &[f64]) -> bool {
        let (problem, norms) = (&self.problem, &self.problem.system.column_norms);
        let size = largest(self.x.iter().copied());
        let weighted_size = largest(self.x.iter().zip(norms).map(|(x, norm)| x * norm));
        (0..aims.len()).all(|j| {
            let aim = aims[j] + rates[j];
            let crossing = (problem.confined(j, aim) - problem.place(j, self.sides[j], aim)).abs();
            crossing == 0.0
                || crossing <= NOISE * (self.aim_size(j) + size.min(weighted_size / norms[j]))
        })
    }
}

/// The share of a step at which the dual function is least. Its derivative there is
/// `bend`·share − `fall`, plus a rising term for each variable that moves.
fn search(problem: &Separable, aims: &[f64], rates: &[f64], fall: f64, bend: f64) -> f64 {
    let (mut share, mut short, mut long) = (1.0, 0.0, f64::INFINITY);
    for _ in 0..60 {
        let (mut slope, mut curvature) = (bend * share - fall, bend);
        for (j, (&aim, &rate)) in aims.iter().zip(rates).enumerate() {
            let (pull, moved) = (problem.weights[j] * rate, aim + share * rate);
            slope += pull * (problem.confined(j, moved) - problem.confined(j, aim));
            curvature += pull * rate * f64::from(problem.side(j, moved) == Side::Free);
        }
        if slope.abs() <= 1e-3 * fall {
            break;
        }
        *if slope < 0.0 { &mut short } else { &mut long } = share;
        let next = share - slope / curvature;
        share = if short < next && next < long {
            next
        } else {
            (0.5 * (short + long)).min(2.0 * share)
        };
    }
    share
}
