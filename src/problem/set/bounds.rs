//! A box. Infinite bounds make it an orthant or the whole space.

use super::{Answer, Constraints, FeasibleSet, ON_FACE, Region, WarmStart};

pub struct Bounds {
    /// The lower and the upper bound of each coordinate, in order.
    pub intervals: Vec<(f64, f64)>,
}

impl FeasibleSet for Bounds {
    fn project(&self, x: &mut [f64], _: &mut WarmStart) -> Answer {
        for (x, &(lower, upper)) in x.iter_mut().zip(&self.intervals) {
            // Unlike `clamp`, this does not check the bounds again at every call.
            *x = if *x < lower {
                lower
            } else if *x > upper {
                upper
            } else {
                *x
            };
        }
        Ok(())
    }

    fn is_bounded(&self) -> bool {
        self.intervals.iter().all(|(lower, upper)| lower.is_finite() && upper.is_finite())
    }

    fn minimise_linear(&self, g: &[f64], _: &mut WarmStart, out: &mut [f64]) -> Answer {
        for ((out, &g), &(lower, upper)) in out.iter_mut().zip(g).zip(&self.intervals) {
            *out = if g < 0.0 { upper } else { lower };
        }
        Ok(())
    }

    fn along_face(&self, outside: &[f64], nearest: &[f64], _: &WarmStart, vector: &mut [f64]) {
        for ((entry, from), to) in vector.iter_mut().zip(outside).zip(nearest) {
            *entry = if from == to { *entry } else { 0.0 };
        }
    }

    fn pairwise_move(&self, x: &[f64], _: &[f64], y: &[f64], _: &mut WarmStart, out: &mut [f64]) {
        let mut longest = 1.0_f64;
        for (((out, x), y), &(lower, upper)) in out.iter_mut().zip(x).zip(y).zip(&self.intervals) {
            // a takes the other bound than y, unless x is at y's bound already.
            let is_there = (y - x).abs() <= ON_FACE * lower.abs().max(upper.abs());
            *out = if is_there { 0.0 } else { (upper - lower).copysign(y - x) };
            longest = if is_there { longest } else { longest.min((y - x) / *out) };
        }
        out.iter_mut().for_each(|entry| *entry *= longest);
    }

    fn region(&self, _: usize) -> Option<Region<'_>> {
        Some(Region::Polyhedron(Constraints {
            rows: Vec::new(),
            intervals: self.intervals.clone(),
        }))
    }

    fn magnitude(&self) -> f64 {
        0.0
    }
}
