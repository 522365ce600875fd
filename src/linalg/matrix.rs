//! A dense row-major matrix.

use super::{dot, norm};

#[derive(Clone, Debug)]
pub struct Matrix {
    rows: usize,
    cols: usize,
    data: Vec<f64>,
}

impl Matrix {
    /// `data` holds whole rows of `cols ≥ 1` entries.
    pub fn new(cols: usize, data: Vec<f64>) -> Self {
        debug_assert!(cols > 0 && data.len().is_multiple_of(cols));
        Self { rows: data.len() / cols, cols, data }
    }

    pub fn cols(&self) -> usize {
        self.cols
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        (0..self.rows).map(|row| &self.data[row * self.cols..][..self.cols])
    }

    pub fn at(&self, row: usize, col: usize) -> f64 {
        self.data[row * self.cols + col]
    }

    pub fn frobenius_norm(&self) -> f64 {
        norm(&self.data)
    }

    /// `out = self · x`.
    pub fn multiply(&self, x: &[f64], out: &mut [f64]) {
        for (out, row) in out.iter_mut().zip(self.rows()) {
            *out = dot(row, x);
        }
    }

    /// The relative rounding error to allow for in a product, against the Frobenius norm.
    pub fn product_error(&self) -> f64 {
        f64::EPSILON * ((self.rows + self.cols) as f64).sqrt()
    }
}
