//! A polyhedron as the active-set method takes it.

use crate::linalg::{dot, largest, norm};

/// Linear constraints on x in n variables: an interval for each xⱼ, and for each of m rows of C.
#[derive(Clone, Default)]
pub struct Constraints {
    /// C, row by row.
    pub rows: Vec<f64>,
    /// Those of x, and then those of Cx. An end may be infinite, and an equality has equal ends.
    pub intervals: Vec<(f64, f64)>,
}

impl Constraints {
    /// Every x, in so many variables.
    pub fn none(dim: usize) -> Self {
        Self { rows: Vec::new(), intervals: vec![(f64::NEG_INFINITY, f64::INFINITY); dim] }
    }

    pub fn add_row(&mut self, row: impl IntoIterator<Item = f64>, interval: (f64, f64)) {
        self.rows.extend(row);
        self.intervals.push(interval);
    }

    /// Each row of C, with the amount by which its value at x lies outside its interval.
    pub fn excesses(&self, x: &[f64]) -> impl Iterator<Item = (&[f64], f64)> {
        let rows = self.rows.chunks_exact(x.len()).zip(&self.intervals[x.len()..]);
        rows.map(move |(row, &(lower, upper))| {
            let value = dot(row, x);
            (row, (lower - value).max(value - upper).max(0.0))
        })
    }

    /// The distance from x to the side that it is furthest outside.
    pub fn breach(&self, x: &[f64]) -> f64 {
        let broken = self.excesses(x).filter(|&(_, excess)| excess > 0.0);
        largest(broken.map(|(row, excess)| excess / norm(row)))
    }
}
