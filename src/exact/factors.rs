//! The QR factorisation of a matrix with unit columns, which shows its rank.

use crate::linalg::{add_scaled, dot, norm, patternless};
use nalgebra::{ColPivQR, DMatrix, DVector, Dyn, QR};

/// A matrix that is conditioned this well has full rank, with no need for pivoting to show it.
const PLAINLY_FULL: f64 = 1e10;

pub struct Factors {
    /// Of a tall matrix, and then if need be of its triangle. A wide one has only the second.
    plain: Option<QR<f64, Dyn, Dyn>>,
    pivoted: Option<ColPivQR<f64, Dyn, Dyn>>,
    /// R, with its columns in `order`. The first `rank` of them are the *basis*.
    pub triangle: DMatrix<f64>,
    pub order: Vec<usize>,
    pub rank: usize,
    /// That of the basis, by estimate.
    pub condition: f64,
    /// A column that stands no further than this from the basis is left out of it.
    pub cutoff: f64,
}

impl Factors {
    pub fn new(matrix: DMatrix<f64>) -> Self {
        let (rows, cols) = matrix.shape();
        let cutoff = f64::EPSILON * rows.max(cols).clamp(32, 4096) as f64;
        let (plain, triangle) = if rows >= cols {
            let plain = matrix.qr();
            let triangle = plain.r();
            (Some(plain), triangle)
        } else {
            (None, matrix)
        };
        let (order, rank, condition) = ((0..cols).collect(), cols, f64::INFINITY);
        let mut factors = Self { plain, pivoted: None, triangle, order, rank, condition, cutoff };
        if rows >= cols {
            factors.condition = factors.estimate_condition();
        }
        if factors.condition > PLAINLY_FULL {
            factors.pivot();
        }
        factors
    }

    fn pivot(&mut self) {
        let pivoted = std::mem::take(&mut self.triangle).col_piv_qr();
        let mut order = DMatrix::from_fn(1, self.order.len(), |_, column| column as f64);
        pivoted.p().permute_columns(&mut order);
        self.order = order.iter().map(|&column| column as usize).collect();
        self.triangle = pivoted.r();
        let diagonal = (0..self.triangle.nrows()).map(|i| self.triangle[(i, i)]);
        self.rank = diagonal.take_while(|entry| entry.abs() > self.cutoff).count();
        self.condition = self.estimate_condition();
        self.pivoted = Some(pivoted);
    }

    /// Column j of R, as far as the basis reaches.
    pub fn column(&self, j: usize) -> &[f64] {
        &self.triangle.as_slice()[j * self.triangle.nrows()..][..self.rank.min(j + 1)]
    }

    /// Qᵀv. Past its first `rank` entries, it is what the basis cannot reach of v.
    pub fn rotate(&self, v: Vec<f64>) -> Vec<f64> {
        let mut v = DVector::from_vec(v);
        if let Some(plain) = &self.plain {
            plain.q_tr_mul(&mut v);
        }
        if let Some(pivoted) = &self.pivoted {
            pivoted.q_tr_mul(&mut v.rows_mut(0, self.triangle.nrows()));
        }
        v.data.into()
    }

    /// The combination of the basis that comes nearest a vector, given that rotated.
    pub fn solve(&self, rotated: &[f64]) -> Vec<f64> {
        let mut v = rotated[..self.rank].to_vec();
        for j in (0..self.rank).rev() {
            v[j] /= self.column(j)[j];
            let solved = v[j];
            add_scaled(&mut v[..j], -solved, &self.column(j)[..j]);
        }
        v
    }

    /// By the power method on RᵀR and on its inverse, which come at the answer from below.
    fn estimate_condition(&self) -> f64 {
        let columns = || (0..self.rank).map(|j| (j, self.column(j)));
        let greatest = self.growth(&|v| {
            let mut image = vec![0.0; v.len()];
            columns().for_each(|(j, column)| add_scaled(&mut image[..=j], v[j], column));
            columns().map(|(j, column)| dot(column, &image[..=j])).collect()
        });
        let inverse_of_least = self.growth(&|mut v| {
            for (j, column) in columns() {
                v[j] = (v[j] - dot(&column[..j], &v[..j])) / column[j];
            }
            self.solve(&v)
        });
        let condition = (greatest * inverse_of_least).sqrt();
        if condition.is_nan() { f64::INFINITY } else { condition.max(1.0) }
    }

    fn growth(&self, map: &dyn Fn(Vec<f64>) -> Vec<f64>) -> f64 {
        let mut v: Vec<f64> = (0..self.rank).map(patternless).collect();
        for _ in 0..5 {
            let length = norm(&v);
            v = map(v.iter().map(|entry| entry / length).collect());
        }
        norm(&v)
    }
}
