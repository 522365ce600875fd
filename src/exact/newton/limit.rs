//! The way from a level to ε = 0, and x*ₙ where the free columns can fit all of b.
//!
//! Then both conditions that define x*ₙ are plain to see. Ax = b, so x minimises f; and y shows that
//! no other such point of the box has a smaller φ.

use super::Newton;
use super::system::Side;
use crate::exact::limit::{Limit, SAFETY};
use crate::linalg::{Wide, add_scaled, distance, largest, norm, patternless};

/// ε falls by this factor at a time, and at most so many times.
const FALL: f64 = 100.0;
const MOST_FALLS: usize = 12;
/// A level with a larger relative error is no guide to the limit.
const MOST_BLUR: f64 = 1e-4;
/// Steps allowed at ε = 0, where there may be no root to find.
const MOST_STEPS: usize = 12;
/// Each correction then gains at least five digits.
const MOST_SENSITIVITY: f64 = 1e10;
/// A free variable must be this far from its bounds, beside the largest.
const LEAST_ROOM: f64 = 1e-10;

pub enum Approach {
    /// x*ₙ, if A and b are taken as exact.
    Reached(Limit),
    /// z(ε) for the two least values of ε that were solved, the smaller last.
    Near([Vec<f64>; 2]),
}

impl Newton {
    /// Goes on until the face is at rest with ε below `least_curvature`, or rounding takes over.
    /// If `is_exact`, it tries ε = 0 on the way, and judges x as if at least `least_size` long.
    pub fn approach_limit(
        &mut self,
        least_curvature: f64,
        is_exact: bool,
        least_size: f64,
    ) -> Approach {
        let mut points = [self.x.clone(), self.x.clone()];
        if self.found_at == 0.0 {
            self.found_at = least_curvature;
        }
        for _ in 0..MOST_FALLS {
            if let Some(limit) = is_exact.then(|| self.at_zero(least_size)).flatten() {
                return Approach::Reached(limit);
            }
            let eps = self.found_at / FALL;
            if self.find_face(eps).is_err()
                || self.blur() * norm(&self.x) > MOST_BLUR * norm(&self.x).max(least_size)
            {
                break;
            }
            points = [std::mem::take(&mut points[1]), self.x.clone()];
            if self.is_at_rest && FALL * FALL * eps < least_curvature {
                break;
            }
        }
        Approach::Near(points)
    }

    fn at_zero(&self, least_size: f64) -> Option<Limit> {
        let (mut trial, rows) = (self.clone(), self.y.len());
        for _ in 0..MOST_STEPS {
            (trial.free().count() >= rows).then_some(())?;
            if trial.step_at(0.0).ok()? {
                return trial.checked(least_size);
            }
        }
        None
    }

    /// Corrects x in twice the working precision. The error is judged by one more correction, with
    /// φ's slopes put out by their own rounding.
    fn checked(&mut self, least_size: f64) -> Option<Limit> {
        let problem = self.problem.clone();
        let factor = self.gram.factor(&problem, &self.sides, 0.0).ok()?;
        (self.gram.sensitivity(&factor) <= MOST_SENSITIVITY).then_some(())?;
        let mut corrected = |shake: f64| {
            let (mut aims, y) = (self.aims(), &self.y);
            for j in self.free() {
                let mut sum = Wide::dot(-problem.slopes[j], problem.system.column(j), y);
                sum.add(shake * patternless(j) * problem.slopes[j]);
                aims[j] = sum.value() / problem.weights[j];
            }
            let direction = factor.solve(problem.system.fine_residual(&self.on_face(&aims)));
            add_scaled(&mut aims, 1.0, &self.rates(&direction));
            add_scaled(&mut self.y, 1.0, &direction);
            aims
        };
        let (aims, shaken) = (corrected(0.0), corrected(f64::EPSILON));
        let x = self.on_face(&aims);
        let error = SAFETY * distance(&x, &self.on_face(&shaken)) + f64::EPSILON * norm(&x);
        let margin = error + LEAST_ROOM * largest(x.iter().copied()).max(least_size);
        // An aim's terms may cancel, so its rounding error can be far larger than all of x.
        let is_clear = |j: usize| {
            let noise = crate::active_set::NOISE * self.aim_size(j);
            match self.sides[j] {
                Side::Free => problem.room(j, aims[j]) > margin + noise,
                held => [-noise, noise].iter().all(|by| problem.side(j, shaken[j] + by) == held),
            }
        };
        // The free columns can make up for a small move of any one more.
        let movable = problem.intervals.iter().filter(|(lower, upper)| lower < upper).count();
        let is_unique = Some(movable == self.y.len());
        (0..x.len()).all(is_clear).then_some(Limit { x, error, is_unique })
    }
}
