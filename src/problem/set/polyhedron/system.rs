//! A polyhedron's constraints, numbered as in [`Constraints`]: the bounds, and then the rows.

use crate::linalg::dot;
use crate::problem::set::Constraints;

/// Each row is between ½ and 2 long.
#[derive(Clone, Copy)]
pub struct System<'a> {
    pub dim: usize,
    pub rows: &'a [f64],
    pub intervals: &'a [(f64, f64)],
}

impl<'a> System<'a> {
    pub fn new(dim: usize, Constraints { rows, intervals }: &'a Constraints) -> Self {
        Self { dim, rows, intervals }
    }

    /// The number of constraints, with one for each variable.
    pub fn count(self) -> usize {
        self.intervals.len()
    }

    pub fn row(self, constraint: usize) -> &'a [f64] {
        &self.rows[(constraint - self.dim) * self.dim..][..self.dim]
    }

    pub fn is_equality(self, constraint: usize) -> bool {
        self.intervals[constraint].0 == self.intervals[constraint].1
    }

    /// The upper end of a constraint's interval for a positive `side`, and otherwise the lower.
    pub fn end(self, constraint: usize, side: f64) -> f64 {
        let (lower, upper) = self.intervals[constraint];
        if side > 0.0 { upper } else { lower }
    }

    /// What the constraint confines.
    pub fn value(self, constraint: usize, x: &[f64]) -> f64 {
        if constraint < self.dim { x[constraint] } else { dot(self.row(constraint), x) }
    }

    /// The sum of the sizes of the terms of that value, to which its rounding error is proportional.
    pub fn size(self, constraint: usize, x: &[f64]) -> f64 {
        if constraint < self.dim {
            return x[constraint].abs();
        }
        self.row(constraint).iter().zip(x).map(|(entry, x)| (entry * x).abs()).sum()
    }

    /// A row's value less `end`, with about 24 more bits than a plain sum has, and its size.
    ///
    /// Both factors are split at a grid so coarse that the leading products add up exactly.
    pub fn fine_excess(self, constraint: usize, end: f64, x: &[f64], x_norm: f64) -> (f64, f64) {
        const SHIFT: f64 = (3 << 27) as f64;
        let x_shift = SHIFT * power_of_two_below(x_norm);
        let (mut leading, mut rest, mut size) = (0.0, 0.0, 0.0);
        for (&entry, &x) in self.row(constraint).iter().zip(x) {
            let (coarse, coarse_x) = ((entry + SHIFT) - SHIFT, (x + x_shift) - x_shift);
            leading += coarse * coarse_x;
            rest += coarse * (x - coarse_x) + (entry - coarse) * x;
            size += (entry * x).abs();
        }
        ((leading - end) + rest, size)
    }
}

/// The greatest that is at most `size`, or the least normal number.
pub fn power_of_two_below(size: f64) -> f64 {
    f64::from_bits(size.to_bits() & f64::INFINITY.to_bits()).max(f64::MIN_POSITIVE)
}
