//! The QR factorisation of a matrix with unit columns, which shows its rank.
//!
//! It is Householder's, with column pivoting, and stops at the rank. nalgebra's cannot stop, and
//! its reflections go wrong where what is left of a column underflows, as a decay's does.

use crate::linalg::{add_scaled, dot, norm, patternless};
use nalgebra::DMatrix;

/// A column's squared length is measured afresh once subtraction has left this share of it.
const WORN: f64 = 1e-6;

pub struct Factors {
    /// Column by column, in `order`: R, and below its diagonal the axis of each reflection.
    entries: Vec<f64>,
    rows: usize,
    /// Each reflection is I − weight·vvᵀ, where v is 1 and then the axis.
    weights: Vec<f64>,
    /// The first `rank` of these columns are the *basis*.
    pub order: Vec<usize>,
    pub rank: usize,
    /// That of the basis, by estimate.
    pub condition: f64,
    /// A column that stands no further than this from the basis is left out of it.
    pub cutoff: f64,
}

fn reflect(axis: &[f64], weight: f64, v: &mut [f64]) {
    let along = weight * (v[0] + dot(axis, &v[1..]));
    v[0] -= along;
    add_scaled(&mut v[1..], -along, axis);
}

impl Factors {
    pub fn new(matrix: DMatrix<f64>) -> Self {
        let (rows, cols) = matrix.shape();
        let cutoff = f64::EPSILON * rows.max(cols).clamp(32, 4096) as f64;
        let (mut entries, mut weights): (Vec<f64>, _) = (matrix.data.into(), Vec::new());
        let mut order: Vec<usize> = (0..cols).collect();
        // The squared length of what is left of each column, and that when it was last measured.
        let mut squares: Vec<[f64; 2]> =
            entries.chunks_exact(rows).map(|v| [dot(v, v); 2]).collect();
        for k in 0..rows.min(cols) {
            let longer =
                |best: usize, j: usize| if squares[j][0] > squares[best][0] { j } else { best };
            let pivot = (k..cols).fold(k, longer);
            (0..rows).for_each(|i| entries.swap(k * rows + i, pivot * rows + i));
            order.swap(k, pivot);
            squares.swap(k, pivot);

            let (column, rest) = entries[k * rows..].split_at_mut(rows);
            let (first, length) = (column[k], norm(&column[k..]).copysign(column[k]));
            if length.abs() <= cutoff {
                break;
            }
            column[k + 1..].iter_mut().for_each(|entry| *entry /= first + length);
            column[k] = -length;
            weights.push((first + length) / length);
            for (other, [left, measured]) in rest.chunks_exact_mut(rows).zip(&mut squares[k + 1..])
            {
                reflect(&column[k + 1..], weights[k], &mut other[k..]);
                *left -= other[k] * other[k];
                if *left < WORN * *measured {
                    [*left, *measured] = [dot(&other[k + 1..], &other[k + 1..]); 2];
                }
            }
        }
        let (rank, condition) = (weights.len(), f64::INFINITY);
        let factors = Self { entries, rows, weights, order, rank, condition, cutoff };
        Self { condition: factors.estimate_condition(), ..factors }
    }

    /// Whether the basis has fewer columns than the matrix's shape allows.
    pub fn is_deficient(&self) -> bool {
        self.rank < self.rows.min(self.order.len())
    }

    /// Column j of R, as far as the basis reaches.
    pub fn column(&self, j: usize) -> &[f64] {
        &self.entries[j * self.rows..][..self.rank.min(j + 1)]
    }

    /// Qᵀv. Past its first `rank` entries, it is what the basis cannot reach of v.
    pub fn rotate(&self, mut v: Vec<f64>) -> Vec<f64> {
        for (k, (column, &weight)) in
            self.entries.chunks_exact(self.rows).zip(&self.weights).enumerate()
        {
            reflect(&column[k + 1..], weight, &mut v[k..]);
        }
        v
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
