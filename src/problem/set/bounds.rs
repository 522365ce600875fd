//! A box. Infinite bounds make it an orthant or the whole space.

use super::{FeasibleSet, HalfPlane, ON_FACE, Shape};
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

    fn along_face(&self, outside: &[f64], nearest: &[f64], vector: &mut [f64]) {
        for ((entry, from), to) in vector.iter_mut().zip(outside).zip(nearest) {
            *entry = if from == to { *entry } else { 0.0 };
        }
    }

    fn pairwise_move(&self, x: &[f64], _: &[f64], y: &[f64], out: &mut [f64]) {
        let mut longest = 1.0_f64;
        for (((out, x), y), &(lower, upper)) in out.iter_mut().zip(x).zip(y).zip(&self.intervals) {
            // a takes the other bound than y, unless x is at y's bound already.
            let is_there = (y - x).abs() <= ON_FACE * lower.abs().max(upper.abs());
            *out = if is_there { 0.0 } else { (upper - lower).copysign(y - x) };
            longest = if is_there { longest } else { longest.min((y - x) / *out) };
        }
        out.iter_mut().for_each(|entry| *entry *= longest);
    }

    fn plane_box(&self) -> Option<[Point; 2]> {
        let [(left, right), (bottom, top)] = self.intervals[..] else { return None };
        Some([Point::new(left, bottom), Point::new(right, top)])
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
