//! A box. Infinite bounds make it an orthant or the whole space.

use super::{FeasibleSet, HalfPlane, Shape};
use crate::linalg::Point;

pub struct Bounds {
    /// The lower and the upper bound of each coordinate, in order.
    intervals: Vec<(f64, f64)>,
}

impl Bounds {
    pub fn new(intervals: Vec<(f64, f64)>) -> Self {
        Self { intervals }
    }
}

impl FeasibleSet for Bounds {
    fn project(&self, x: &mut [f64]) {
        for (x, &(lower, upper)) in x.iter_mut().zip(&self.intervals) {
            *x = x.clamp(lower, upper);
        }
    }

    fn is_bounded(&self) -> bool {
        self.intervals.iter().all(|(lower, upper)| lower.is_finite() && upper.is_finite())
    }

    fn minimise_linear(&self, g: &[f64], out: &mut [f64]) {
        for ((out, &g), &(lower, upper)) in out.iter_mut().zip(g).zip(&self.intervals) {
            *out = if g < 0.0 { upper } else { lower };
        }
    }

    fn magnitude(&self) -> f64 {
        0.0
    }

    fn plane_shape(&self) -> Shape {
        let axes = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];
        let sides = axes.into_iter().zip(&self.intervals).flat_map(|(axis, &(lower, upper))| {
            [HalfPlane { normal: -axis, offset: -lower }, HalfPlane { normal: axis, offset: upper }]
        });
        Shape::HalfPlanes(sides.filter(|side| side.offset.is_finite()).collect())
    }
}
