//! The problem: minimise a smooth convex f over a closed convex set D.

pub mod objective;
pub mod set;

use crate::linalg::Point;
use objective::Objective;
use set::FeasibleSet;
use std::sync::Arc;

/// The cells along each side of the grid of [`Problem::sample_points`].
pub const SAMPLE_CELLS: usize = 24;

pub struct Problem {
    pub objective: Arc<dyn Objective>,
    pub set: Box<dyn FeasibleSet>,
}

/// Shorthands for a problem in two variables.
impl Problem {
    pub fn value_at(&self, point: Point) -> f64 {
        self.objective.value(&point.to_array())
    }

    /// φ_ε.
    pub fn phi_at(&self, eps: f64, point: Point) -> f64 {
        self.value_at(point) + 0.5 * eps * point.dot(point)
    }

    pub fn gradient_at(&self, point: Point) -> Point {
        let mut gradient = [0.0; 2];
        self.objective.gradient(&point.to_array(), &mut gradient);
        Point::of(&gradient)
    }

    pub fn nearest_feasible(&self, point: Point) -> Point {
        let mut coordinates = point.to_array();
        self.set.project(&mut coordinates);
        Point::of(&coordinates)
    }

    /// The lower left and upper right corners of the least rectangle about D, if D is bounded.
    pub fn bounding_box(&self) -> Option<[Point; 2]> {
        let lowest = |x: f64, y: f64| set::lowest_point(&*self.set, Point::new(x, y));
        let corner = |sign: f64| Point::new(lowest(sign, 0.0).x, lowest(0.0, sign).y);
        self.set.is_bounded().then(|| [corner(1.0), corner(-1.0)])
    }

    /// A grid projected onto D, column by column, and then `start`; where D is unbounded, on the part of it that a
    /// run from `start` can be expected to visit.
    pub fn sample_points(&self, start: Point) -> impl Iterator<Item = Point> {
        let reach = 1.0 + 1.5 * start.norm();
        let around_origin = [-reach, reach].map(|reach| Point::new(reach, reach));
        let [low, high] = self.bounding_box().unwrap_or(around_origin);
        let cell = (high - low) * (1.0 / SAMPLE_CELLS as f64);
        let grid = (0..=SAMPLE_CELLS).flat_map(move |i| {
            (0..=SAMPLE_CELLS).map(move |j| low + Point::new(i as f64 * cell.x, j as f64 * cell.y))
        });
        grid.map(|point| self.nearest_feasible(point)).chain([start])
    }

    /// The Lipschitz constant L of f′. Where the objective does not know it, the estimate is the
    /// largest curvature at the sample points.
    pub fn lipschitz(&self, start: &[f64]) -> Lipschitz {
        if let Some(value) = self.objective.lipschitz() {
            return Lipschitz { value, is_estimate: false };
        }
        let value = self
            .sample_points(Point::of(start))
            .map(|point| self.objective.plane_hessian(point).spectral_norm())
            .filter(|curvature| curvature.is_finite())
            .fold(0.0, f64::max);
        Lipschitz { value, is_estimate: true }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Lipschitz {
    pub value: f64,
    pub is_estimate: bool,
}
