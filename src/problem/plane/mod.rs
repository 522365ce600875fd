//! Problems in two variables, whose geometry can be drawn and whose path can be found directly.

mod ellipse;
mod objective;
mod polygon;
mod set;
mod squares;

pub use ellipse::Ellipse;
pub use objective::{Hessian, PlaneObjective};
pub use polygon::{HalfPlane, Polygon};
pub use set::{PlaneSet, SAMPLE_CELLS, Shape, lowest_point, nearest_point, sample_points};
pub use squares::{PlaneSquares, Rows};

use super::regularizer::Regularizer;
use crate::linalg::Point;
use std::sync::Arc;

/// The same parts as those of a [`super::Problem`], seen in the plane.
pub struct PlaneProblem {
    pub objective: Arc<dyn PlaneObjective>,
    pub set: Arc<dyn PlaneSet>,
    pub regularizer: Arc<dyn Regularizer>,
}

impl PlaneProblem {
    /// f.
    pub fn value_at(&self, point: Point) -> f64 {
        self.objective.value(&point.to_array())
    }

    /// f′.
    pub fn gradient_at(&self, point: Point) -> Point {
        self.objective.gradient_at(point)
    }

    /// φ.
    pub fn penalty_at(&self, point: Point) -> f64 {
        self.regularizer.value(&point.to_array())
    }

    /// εφ′.
    pub fn pull_at(&self, eps: f64, point: Point) -> Point {
        let mut pull = [0.0; 2];
        self.regularizer.add_gradient(eps, &point.to_array(), &mut pull);
        Point::of(&pull)
    }

    /// φ_ε.
    pub fn phi_at(&self, eps: f64, point: Point) -> f64 {
        self.value_at(point) + eps * self.penalty_at(point)
    }

    pub fn nearest_feasible(&self, point: Point) -> Point {
        set::nearest_point(&*self.set, point)
    }

    pub fn bounding_box(&self) -> Option<[Point; 2]> {
        set::bounding_box(&*self.set)
    }
}
