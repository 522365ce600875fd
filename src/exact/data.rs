//! The numbers of f as they were given, and sums over them in twice the working precision.

use crate::linalg::{LinearOperator, Matrix, Wide, largest, patternless};
use crate::problem::objective::{Objective, Structure};

pub struct Data<'a> {
    /// A or Q.
    pub matrix: &'a Matrix,
    /// b or c.
    pub vector: Vec<f64>,
    pub is_least_squares: bool,
}

impl<'a> Data<'a> {
    /// `None` unless f has a stored matrix.
    pub fn of(objective: &'a dyn Objective) -> Option<Self> {
        match objective.structure() {
            Structure::LeastSquares { a, b } => {
                Some(Self { matrix: a.matrix()?, vector: b.to_vec(), is_least_squares: true })
            }
            Structure::Quadratic { q } => {
                let mut vector = vec![0.0; q.cols()];
                objective.gradient(&vector.clone(), &mut vector);
                Some(Self { matrix: q, vector, is_least_squares: false })
            }
            Structure::Opaque => None,
        }
    }

    /// The matrix and the vector of f in these variables alone.
    pub fn part(&self, columns: &[usize]) -> (Matrix, Vec<f64>) {
        let every_row: Vec<usize> = (0..self.matrix.rows()).collect();
        let rows = if self.is_least_squares { &every_row } else { columns };
        let entries = rows.iter().flat_map(|&i| columns.iter().map(move |&j| self.matrix.at(i, j)));
        (
            Matrix::new(columns.len(), entries.collect()),
            rows.iter().map(|&i| self.vector[i]).collect(),
        )
    }

    /// A Q may be unsymmetric by rounding, and only its symmetric part counts in f.
    #[inline(always)]
    fn for_each_entry(&self, mut visit: impl FnMut(usize, usize, f64)) {
        self.matrix.for_each_entry(
            #[inline(always)]
            |i, j, entry| {
                if self.is_least_squares {
                    visit(i, j, entry);
                } else {
                    [(i, j), (j, i)].into_iter().for_each(|(i, j)| visit(i, j, 0.5 * entry));
                }
            },
        );
    }

    /// The matrix, column by column.
    pub fn columns(&self) -> Vec<f64> {
        let rows = self.matrix.rows();
        let mut entries = vec![0.0; rows * self.matrix.cols()];
        self.for_each_entry(|i, j, entry| entries[j * rows + i] += entry);
        entries
    }

    /// A with columns of unit length, or Q with a unit diagonal, and what each column was divided
    /// by. That is 0 for a column of zeros.
    pub fn scaled(&self) -> (Vec<f64>, Vec<f64>) {
        let (rows, mut entries) = (self.matrix.rows(), self.columns());
        let scale = |(j, column): (usize, &[f64])| match self.is_least_squares {
            true => crate::linalg::norm(column),
            false => column[j].max(0.0).sqrt(),
        };
        let scales: Vec<f64> = entries.chunks_exact(rows).enumerate().map(scale).collect();
        for (column, &scale) in entries.chunks_exact_mut(rows).zip(&scales) {
            column.iter_mut().for_each(|entry| *entry = divide(*entry, scale));
            self.scale_rows(column, &scales);
        }
        (entries, scales)
    }

    /// Scales a vector as the rows of [`Data::scaled`] are.
    pub fn scale_rows(&self, column: &mut [f64], scales: &[f64]) {
        if !self.is_least_squares {
            column
                .iter_mut()
                .zip(scales)
                .for_each(|(entry, &scale)| *entry = divide(*entry, scale));
        }
    }

    /// The product with x.
    pub fn product(&self, x: &[f64]) -> Vec<Wide> {
        let mut sums = vec![Wide::default(); self.matrix.rows()];
        self.for_each_entry(
            #[inline(always)]
            |i, j, entry| {
                if x[j] != 0.0 {
                    sums[i].add_product(entry, x[j]);
                }
            },
        );
        sums
    }

    /// The sizes of that product's terms.
    pub fn product_sizes(&self, x: &[f64]) -> Vec<f64> {
        let mut sizes = vec![0.0; self.matrix.rows()];
        self.for_each_entry(
            #[inline(always)]
            |i, j, entry| sizes[i] += (entry * x[j]).abs(),
        );
        sizes
    }

    /// f′(x), put out by as much as a relative change of `shake` in the matrix could do.
    pub fn gradient(&self, x: &[f64], shake: f64) -> Vec<Wide> {
        let mut image = self.product(x);
        let sign = if self.is_least_squares { -1.0 } else { 1.0 };
        image.iter_mut().zip(&self.vector).for_each(|(sum, entry)| sum.add(sign * entry));
        if shake > 0.0 {
            let sizes = self.product_sizes(x);
            let sizes = sizes.iter().zip(&self.vector).map(|(size, entry)| size + entry.abs());
            disturb(&mut image, shake, sizes, 0);
        }
        if !self.is_least_squares {
            return image;
        }
        image.iter_mut().for_each(|sum| *sum = sum.tidied());
        let (mut gradient, mut sizes) = (vec![Wide::default(); x.len()], vec![0.0; x.len()]);
        self.matrix.for_each_entry(
            #[inline(always)]
            |i, j, entry| {
                gradient[j].add_multiple(entry, image[i]);
                sizes[j] = largest([sizes[j], entry * image[i].value()]);
            },
        );
        disturb(&mut gradient, shake, sizes.into_iter(), image.len());
        gradient
    }
}

/// Adds to each sum a patternless share of its size, at most `shake`.
pub fn disturb(sums: &mut [Wide], shake: f64, sizes: impl Iterator<Item = f64>, seed: usize) {
    for (index, (sum, size)) in sums.iter_mut().zip(sizes).enumerate() {
        sum.add(shake * size * patternless(seed + index));
    }
}

/// A scale of 0 belongs to entries that are 0.
pub fn divide(entry: f64, scale: f64) -> f64 {
    if scale > 0.0 { entry / scale } else { 0.0 }
}
