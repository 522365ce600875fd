//! A matrix, stored dense or sparse according to how much of it is zero.

use super::dense::Dense;
use super::sparse::{Entry, Sparse};
use super::{Image, LinearOperator};

/// A sparse product costs about this many times as much for each entry.
const SPARSE_COST: usize = 6;
/// A matrix with no more places than this is always dense.
const SMALL: usize = 4096;

#[derive(Clone, Debug)]
enum Storage {
    Dense(Dense),
    Sparse(Sparse),
}

#[derive(Clone, Debug)]
pub struct Matrix {
    rows: usize,
    cols: usize,
    storage: Storage,
}

fn is_sparse(rows: usize, cols: usize, nonzeros: usize) -> bool {
    rows.saturating_mul(cols) > SMALL.max(SPARSE_COST * nonzeros)
}

impl Matrix {
    /// `data` holds whole rows of `cols ≥ 1` entries.
    pub fn new(cols: usize, data: Vec<f64>) -> Self {
        debug_assert!(cols > 0 && data.len().is_multiple_of(cols));
        let rows = data.len() / cols;
        if !is_sparse(rows, cols, data.iter().filter(|&&value| value != 0.0).count()) {
            return Self { rows, cols, storage: Storage::Dense(Dense::new(cols, data)) };
        }
        let entries = data
            .iter()
            .enumerate()
            .map(|(i, &value)| ((i / cols) as u32, (i % cols) as u32, value));
        Self { rows, cols, storage: Storage::Sparse(Sparse::new(rows, entries)) }
    }

    /// The entries lie within the size. Those in one place add up.
    pub fn from_entries(
        rows: usize,
        cols: usize,
        entries: impl ExactSizeIterator<Item = Entry> + Clone,
    ) -> Self {
        if is_sparse(rows, cols, entries.len()) {
            return Self { rows, cols, storage: Storage::Sparse(Sparse::new(rows, entries)) };
        }
        let mut data = vec![0.0; rows * cols];
        entries.for_each(|(i, j, value)| data[i as usize * cols + j as usize] += value);
        Self { rows, cols, storage: Storage::Dense(Dense::new(cols, data)) }
    }

    pub fn at(&self, row: usize, col: usize) -> f64 {
        match &self.storage {
            Storage::Dense(dense) => dense.at(row, col),
            Storage::Sparse(sparse) => {
                sparse.row(row).filter(|entry| entry.0 == col).map(|entry| entry.1).sum()
            }
        }
    }

    /// Calls `visit` with the row, the column and the value of every stored entry.
    pub fn for_each_entry(&self, mut visit: impl FnMut(usize, usize, f64)) {
        match &self.storage {
            Storage::Dense(dense) => dense.for_each_entry(visit),
            Storage::Sparse(sparse) => {
                (0..self.rows)
                    .for_each(|i| sparse.row(i).for_each(|(j, value)| visit(i, j, value)));
            }
        }
    }

    pub fn sweep(
        &self,
        x: &[f64],
        weigh: &mut dyn FnMut(usize, f64) -> f64,
        out: Option<&mut [f64]>,
    ) {
        match &self.storage {
            Storage::Dense(dense) => dense.sweep(x, weigh, out),
            Storage::Sparse(sparse) => sparse.sweep(x, weigh, out),
        }
    }

    /// Calls `visit` with each index and that entry of Ax.
    pub fn for_each_product(&self, x: &[f64], mut visit: impl FnMut(usize, f64)) {
        let mut weigh = |i, product| {
            visit(i, product);
            0.0
        };
        self.sweep(x, &mut weigh, None);
    }

    /// The sum of `term(i, (Ax)ᵢ)`.
    pub fn sum_over_products(&self, x: &[f64], term: impl Fn(usize, f64) -> f64) -> f64 {
        let mut sum = 0.0;
        self.for_each_product(x, |i, product| sum += term(i, product));
        sum
    }

    /// The first place whose entry differs from its mirror image's by more than rounding, in a square matrix.
    pub fn find_asymmetry(&self) -> Option<(usize, usize)> {
        let (allowed, mut found) = (4.0 * self.product_error() * self.magnitude(), None);
        self.for_each_entry(|i, j, _| {
            let place = ((self.at(i, j) - self.at(j, i)).abs() > allowed).then_some((i, j));
            found = found.into_iter().chain(place).min();
        });
        found
    }
}

/// The products with Aᵀ share one pass over the entries with those with A.
impl LinearOperator for Matrix {
    fn rows(&self) -> usize {
        self.rows
    }

    fn cols(&self) -> usize {
        self.cols
    }

    fn apply(&self, x: &[f64], out: &mut [f64]) {
        self.sweep(x, &mut |i, product| std::mem::replace(&mut out[i], product), None);
    }

    fn adjoint(&self, y: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        self.for_each_entry(|i, j, value| out[j] += value * y[i]);
    }

    fn magnitude(&self) -> f64 {
        let (mut row_sums, mut column_sums) = (vec![0.0; self.rows], vec![0.0; self.cols]);
        self.for_each_entry(
            #[inline(always)]
            |i, j, value| {
                row_sums[i] += value.abs();
                column_sums[j] += value.abs();
            },
        );
        let greatest = |sums: Vec<f64>| sums.into_iter().fold(0.0, f64::max).sqrt();
        let by_sums = greatest(row_sums) * greatest(column_sums);
        match &self.storage {
            Storage::Dense(dense) => by_sums.min(dense.frobenius_norm),
            Storage::Sparse(_) => by_sums,
        }
    }

    fn matrix(&self) -> Option<&Matrix> {
        Some(self)
    }

    fn squared_misfit(&self, x: &[f64], b: &[f64], _: &Image) -> f64 {
        self.sum_over_products(x, |i, product| (product - b.get(i).unwrap_or(&0.0)).powi(2))
    }

    fn normal_product(&self, x: &[f64], b: &[f64], _: &Image, out: &mut [f64]) {
        out.fill(0.0);
        self.sweep(x, &mut |i, product| product - b.get(i).unwrap_or(&0.0), Some(out));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_storages_agree_with_the_definition_at_every_remainder() {
        for (rows, cols, spacing) in
            [(1, 1, 1), (8, 1, 1), (7, 3, 1), (9, 14, 1), (6, 21, 1), (70, 67, 9)]
        {
            let entry =
                |i: usize| if i.is_multiple_of(spacing) { (i * i % 17) as f64 - 8.0 } else { 0.0 };
            let matrix = Matrix::new(cols, (0..rows * cols).map(entry).collect());
            assert_eq!(matches!(matrix.storage, Storage::Sparse(_)), spacing > 1);
            assert!((0..rows * cols).all(|i| matrix.at(i / cols, i % cols) == entry(i)));

            let (x, b): (Vec<f64>, _) = ((0..cols).map(|j| j as f64).collect(), vec![3.0; rows]);
            let residual = |i| (0..cols).map(|j| entry(i * cols + j) * x[j]).sum::<f64>() - 3.0;
            let expected =
                (0..cols).map(|j| (0..rows).map(|i| entry(i * cols + j) * residual(i)).sum());
            let mut found = vec![f64::NAN; cols];
            matrix.normal_product(&x, &b, &Image::default(), &mut found);
            assert_eq!(found, expected.collect::<Vec<f64>>());
        }
    }
}
