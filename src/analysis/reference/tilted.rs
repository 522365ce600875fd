//! Noise in the data: where the minimisers go when f is tilted by ⟨e, x⟩.

use super::FAR;
use super::slices::Slices;
use super::solution::Solution;
use crate::linalg::{Point, Rounded};
use crate::problem::objective::{Objective, Rounding, uniform};
use crate::problem::plane::{Hessian, PlaneObjective, PlaneProblem};
use std::f64::consts::TAU;
use std::sync::Arc;

/// A point of a fixed sequence that is uniform on the unit disc.
pub fn random_tilt(index: u32) -> Point {
    let mut state = u64::from(index);
    let length = uniform(&mut state).sqrt();
    Point::at_angle(TAU * uniform(&mut state)) * length
}

/// The minimiser of φ_ε + ⟨tilt, x⟩ on D, sought from `near`. For ε = 0 there may be none.
pub fn tilted_minimiser(
    problem: &PlaneProblem,
    tilt: Point,
    eps: f64,
    near: Point,
) -> Option<Point> {
    let tilted = Arc::new(PlaneProblem {
        objective: Arc::new(Tilted { f: problem.objective.clone(), tilt }),
        set: problem.set.clone(),
        regularizer: problem.regularizer.clone(),
    });
    if eps == 0.0 {
        return Solution::find(&tilted).map(|solution| solution.min_norm);
    }
    let slices = Slices::new(&tilted, FAR);
    slices.start_near(near);
    Some(slices.to_plane(slices.minimise(eps)))
}

/// f + ⟨tilt, x⟩.
struct Tilted {
    f: Arc<dyn PlaneObjective>,
    tilt: Point,
}

impl Objective for Tilted {
    fn dim(&self) -> usize {
        2
    }

    fn value(&self, x: &[f64]) -> f64 {
        self.f.value(x) + self.tilt.dot(Point::of(x))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.f.gradient(x, out);
        out[0] += self.tilt.x;
        out[1] += self.tilt.y;
    }

    fn lipschitz(&self) -> Option<f64> {
        self.f.lipschitz()
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let (of_f, error) = (self.f.rounding(x), f64::EPSILON * self.tilt.norm());
        Rounding {
            value: of_f.value + error * Point::of(x).norm(),
            gradient: of_f.gradient + error,
        }
    }
}

impl PlaneObjective for Tilted {
    fn slope(&self, at: [Rounded; 2], direction: [Rounded; 2]) -> Rounded {
        self.f.slope(at, direction) + Rounded::affine(&self.tilt.to_array(), direction, 0.0)
    }

    fn hessian(&self, at: Point) -> Hessian {
        self.f.hessian(at)
    }
}

#[cfg(test)]
mod tests;
