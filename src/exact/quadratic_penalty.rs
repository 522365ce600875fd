//! A quadratic regularizer as a sum of squares.

use super::MOST_UNKNOWNS;
use super::data::disturb;
use crate::active_set::{Halt, Squares};
use crate::linalg::{Cholesky, Wide};
use crate::problem::regularizer::Regularizer;
use std::sync::OnceLock;

pub struct QuadraticPenalty {
    squares: OnceLock<Squares>,
    /// The Hessian's entries that are not 0, by row and column.
    hessian: Vec<(usize, usize, f64)>,
    /// The gradient at the origin.
    pub slope: Vec<f64>,
}

impl QuadraticPenalty {
    pub fn of(regularizer: &dyn Regularizer, dim: usize) -> Self {
        let (mut unit, mut slope, mut hessian) = (vec![0.0; dim], vec![0.0; dim], Vec::new());
        regularizer.add_gradient(1.0, &unit, &mut slope);
        let mut column = unit.clone();
        if regularizer.is_diagonal() {
            regularizer.add_hessian_product(1.0, &vec![1.0; dim], &mut column);
            return Self::weighted(&column, slope);
        }
        for j in 0..dim {
            unit[j] = 1.0;
            regularizer.add_hessian_product(1.0, &unit, &mut column);
            unit[j] = 0.0;
            let entries = column.iter_mut().map(std::mem::take).enumerate();
            hessian.extend(entries.filter(|entry| entry.1 != 0.0).map(|(i, entry)| (i, j, entry)));
        }
        Self { squares: OnceLock::new(), hessian, slope }
    }

    fn weighted(weights: &[f64], slope: Vec<f64>) -> Self {
        let hessian = weights.iter().enumerate().map(|(j, &weight)| (j, j, weight)).collect();
        Self { squares: OnceLock::new(), hessian, slope }
    }

    /// ½‖x − `center`‖².
    pub fn around(center: &[f64]) -> Self {
        Self::weighted(&vec![1.0; center.len()], center.iter().map(|entry| -entry).collect())
    }

    /// There is a row for each variable, so with very many there are none to be had.
    pub fn squares(&self) -> Result<&Squares, Halt> {
        let is_small = self.slope.len() <= MOST_UNKNOWNS;
        is_small.then(|| self.squares.get_or_init(|| self.root())).ok_or(Halt::Stuck)
    }

    /// By the Cholesky factor. Where rounding hides that the Hessian is definite, its diagonal is raised.
    fn root(&self) -> Squares {
        let dim = self.slope.len();
        let mut rows = vec![0.0; dim * dim];
        let mut targets: Vec<f64> = self.slope.iter().map(|entry| -entry).collect();
        let raised = |share: f64| {
            let mut matrix = vec![0.0; dim * dim];
            for &(i, j, entry) in &self.hessian {
                matrix[i * dim + j] = entry * (1.0 + share * f64::from(i == j));
            }
            Cholesky::new(matrix)
        };
        let is_full = self.diagonal().is_none();
        match [0.0, 1e-14, 1e-10, 1e-6].into_iter().filter(|_| is_full).find_map(raised) {
            Some(factor) => {
                for j in 0..dim {
                    factor.row(j).iter().enumerate().for_each(|(i, &l)| rows[i * dim + j] = l);
                }
                factor.solve_lower(&mut targets);
            }
            None => {
                for &(j, _, weight) in self.hessian.iter().filter(|entry| entry.0 == entry.1) {
                    rows[j * dim + j] = weight.sqrt();
                    targets[j] /= weight.sqrt();
                }
            }
        }
        Squares { rows, targets, ..Squares::zero(dim) }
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
