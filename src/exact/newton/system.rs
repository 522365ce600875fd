//! The problem that Newton's method takes: ½‖Ax − b‖² + εφ(x) on a box, with a diagonal φ.

use crate::active_set::Squares;
use crate::linalg::{Wide, add_scaled, norm};
use std::sync::Arc;

/// A and b. A has at least one row, and its rows are independent.
pub struct System {
    /// Column by column.
    entries: Vec<f64>,
    pub b: Vec<f64>,
    pub column_norms: Vec<f64>,
}

impl System {
    pub fn by_columns(entries: Vec<f64>, b: Vec<f64>) -> Self {
        Self { column_norms: entries.chunks_exact(b.len()).map(norm).collect(), entries, b }
    }

    pub fn by_rows(rows: &[f64], b: Vec<f64>) -> Self {
        let (dim, mut entries) = (rows.len() / b.len(), Vec::with_capacity(rows.len()));
        (0..dim).for_each(|j| entries.extend(rows[j..].iter().step_by(dim)));
        Self::by_columns(entries, b)
    }

    /// `None` if f is constant, or has a linear part.
    pub fn of(squares: &Squares) -> Option<Self> {
        let is_served = !squares.targets.is_empty() && !squares.has_linear_part();
        is_served.then(|| Self::by_rows(&squares.rows, squares.targets.clone()))
    }

    pub fn rows(&self) -> usize {
        self.b.len()
    }

    pub fn column(&self, j: usize) -> &[f64] {
        &self.entries[j * self.rows()..][..self.rows()]
    }

    pub fn columns(&self) -> impl Iterator<Item = &[f64]> {
        self.entries.chunks_exact(self.rows())
    }

    /// `out -= Ax`.
    pub fn subtract_product(&self, x: &[f64], out: &mut [f64]) {
        let used = self.columns().zip(x).filter(|term| *term.1 != 0.0);
        used.for_each(|(column, x)| add_scaled(out, -x, column));
    }

    /// b − Ax, summed in twice the working precision.
    pub fn fine_residual(&self, x: &[f64]) -> Vec<f64> {
        let mut sums: Vec<Wide> = self.b.iter().copied().map(Wide::of).collect();
        for (column, &x) in self.columns().zip(x).filter(|term| *term.1 != 0.0) {
            sums.iter_mut().zip(column).for_each(|(sum, &entry)| sum.add_product(entry, -x));
        }
        sums.into_iter().map(Wide::value).collect()
    }
}

/// φ′(x) is weightⱼ·xⱼ + slopeⱼ in each entry, and xⱼ lies in its interval.
pub struct Separable {
    pub system: Arc<System>,
    pub weights: Vec<f64>,
    pub slopes: Vec<f64>,
    pub intervals: Vec<(f64, f64)>,
}

/// Where a variable is in its interval.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Lower,
    Free,
    Upper,
}

impl Separable {
    /// For a variable that would be at `aim` if it had no bounds.
    pub fn side(&self, j: usize, aim: f64) -> Side {
        match self.intervals[j] {
            (lower, upper) if aim < lower || lower == upper => Side::Lower,
            (_, upper) if aim > upper => Side::Upper,
            _ => Side::Free,
        }
    }

    pub fn place(&self, j: usize, side: Side, aim: f64) -> f64 {
        match side {
            Side::Lower => self.intervals[j].0,
            Side::Free => aim,
            Side::Upper => self.intervals[j].1,
        }
    }

    pub fn confined(&self, j: usize, aim: f64) -> f64 {
        self.place(j, self.side(j, aim), aim)
    }

    /// The distance to the nearer end of the interval.
    pub fn room(&self, j: usize, x: f64) -> f64 {
        (x - self.intervals[j].0).min(self.intervals[j].1 - x)
    }
}
