//! A quadratic regularizer as a sum of squares.

use super::data::disturb;
use crate::active_set::Squares;
use crate::linalg::Wide;
use crate::problem::regularizer::{Regularizer, SquaredNorm};
use nalgebra::{DMatrix, DVector};

pub struct QuadraticPenalty {
    pub squares: Squares,
    /// The Hessian's entries that are not 0, by row and column.
    hessian: Vec<(usize, usize, f64)>,
    /// The gradient at the origin.
    slope: Vec<f64>,
}

impl QuadraticPenalty {
    pub fn of(regularizer: &dyn Regularizer, dim: usize) -> Self {
        let (mut unit, mut slope, mut hessian) = (vec![0.0; dim], vec![0.0; dim], Vec::new());
        regularizer.add_gradient(1.0, &unit, &mut slope);
        for j in 0..dim {
            let mut column = vec![0.0; dim];
            unit[j] = 1.0;
            regularizer.add_hessian_product(1.0, &unit, &mut column);
            unit[j] = 0.0;
            let entries = column.into_iter().enumerate().filter(|entry| entry.1 != 0.0);
            hessian.extend(entries.map(|(i, entry)| (i, j, entry)));
        }
        // Column by column, a lower triangle is its transpose row by row.
        let lower = root(&hessian, dim);
        let mut targets = -DVector::from_column_slice(&slope);
        lower.solve_lower_triangular_mut(&mut targets);
        let (rows, targets) = (lower.data.into(), targets.data.into());
        Self { squares: Squares { rows, targets, ..Squares::zero(dim) }, hessian, slope }
    }

    /// ½‖x − `center`‖².
    pub fn around(center: &[f64]) -> Self {
        let mut penalty = Self::of(&SquaredNorm, center.len());
        penalty.squares.targets = center.to_vec();
        penalty.slope = center.iter().map(|entry| -entry).collect();
        penalty
    }

    /// The Hessian's diagonal, if it has no other entries.
    pub fn diagonal(&self) -> Option<impl Iterator<Item = f64>> {
        let entries = self.hessian.iter();
        entries.clone().all(|(i, j, _)| i == j).then(|| entries.map(|entry| entry.2))
    }

    /// Adds `weight` times the gradient at the sum of `points`. With a `shake`, the gradient at the
    /// origin is out by that share.
    pub fn add_gradient(&self, weight: f64, points: &[&[f64]], shake: f64, out: &mut [Wide]) {
        let mut gradient: Vec<Wide> = self.slope.iter().copied().map(Wide::of).collect();
        disturb(&mut gradient, shake, self.slope.iter().copied(), 0);
        for x in points {
            self.hessian.iter().for_each(|&(i, j, entry)| gradient[i].add_product(entry, x[j]));
        }
        out.iter_mut().zip(gradient).for_each(|(out, g)| out.add_multiple(weight, g.tidied()));
    }
}

/// The Cholesky factor. Where rounding hides that the matrix is definite, its diagonal is raised.
fn root(entries: &[(usize, usize, f64)], dim: usize) -> DMatrix<f64> {
    let mut matrix = DMatrix::zeros(dim, dim);
    entries.iter().for_each(|&(i, j, entry)| matrix[(i, j)] = entry);
    if entries.iter().all(|(i, j, _)| i == j) {
        (0..dim).for_each(|i| matrix[(i, i)] = f64::sqrt(matrix[(i, i)]));
        return matrix;
    }
    let raised = |share: f64| {
        let mut matrix = matrix.clone();
        (0..dim).for_each(|i| matrix[(i, i)] *= 1.0 + share);
        matrix.cholesky().map(|cholesky| cholesky.unpack())
    };
    [0.0, 1e-14, 1e-10, 1e-6].into_iter().find_map(raised).unwrap_or(DMatrix::identity(dim, dim))
}
