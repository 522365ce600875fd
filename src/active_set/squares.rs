//! The function that the active-set method minimises.

use crate::linalg::{dot, dot_of_sizes, largest, norm};

/// ½‖Mx − c‖² + ⟨l, x⟩. M may have any rank, and no rows at all.
#[derive(Clone)]
pub struct Squares {
    /// M, row by row.
    pub rows: Vec<f64>,
    /// c.
    pub targets: Vec<f64>,
    /// The length of what was left out of c because no x can reach it. It adds to rounding errors.
    pub unreached: f64,
    /// l, and how far each of its entries may be out.
    pub linear: Vec<f64>,
    pub linear_noise: Vec<f64>,
}

impl Squares {
    pub fn zero(dim: usize) -> Self {
        Self::linear(&vec![0.0; dim])
    }

    pub fn linear(slopes: &[f64]) -> Self {
        let linear_noise = slopes.iter().map(|slope| super::NOISE * slope.abs()).collect();
        let (rows, targets) = (Vec::new(), Vec::new());
        Self { rows, targets, unreached: 0.0, linear: slopes.to_vec(), linear_noise }
    }

    pub fn dim(&self) -> usize {
        self.linear.len()
    }

    pub fn each_row(&self) -> impl Iterator<Item = &[f64]> {
        self.rows.chunks_exact(self.dim())
    }

    pub fn has_linear_part(&self) -> bool {
        self.linear.iter().any(|&slope| slope != 0.0)
    }

    /// The sum with `weight` times the squares of another.
    pub fn plus(mut self, weight: f64, other: &Self) -> Self {
        if weight > 0.0 {
            let root = weight.sqrt();
            self.rows.extend(other.rows.iter().map(|entry| root * entry));
            self.targets.extend(other.targets.iter().map(|target| root * target));
        }
        self
    }

    /// The same as a function of x − `origin`.
    pub fn about(&self, origin: &[f64]) -> Self {
        Self { targets: self.residual(origin).iter().map(|r| -r).collect(), ..self.clone() }
    }

    /// Mx − c.
    pub fn residual(&self, x: &[f64]) -> Vec<f64> {
        self.each_row().zip(&self.targets).map(|(row, target)| dot(row, x) - target).collect()
    }

    /// The length of the terms that make up the residual.
    pub fn residual_size(&self, x: &[f64]) -> f64 {
        let rows = self.each_row().zip(&self.targets);
        norm(&rows.map(|(row, c)| dot_of_sizes(row, x) + c.abs()).collect::<Vec<_>>())
    }

    /// Whether the function is higher at x than at `other` by more than rounding explains.
    pub fn is_higher(&self, x: &[f64], other: &[f64]) -> bool {
        let [here, there] = [x, other].map(|at| norm(&self.residual(at)));
        let rise =
            0.5 * (here - there) * (here + there) + dot(&self.linear, x) - dot(&self.linear, other);
        let noise = 16.0 * super::NOISE * (self.residual_size(other) + self.unreached);
        let allowed = noise * (there + noise) + dot_of_sizes(&self.linear_noise, other);
        rise > allowed || rise.is_nan()
    }

    pub fn column_norms(&self) -> Vec<f64> {
        let mut squares = vec![0.0; self.dim()];
        for row in self.each_row() {
            squares.iter_mut().zip(row).for_each(|(sum, entry)| *sum += entry * entry);
        }
        // Where the squares overflow or underflow, the largest entry is near enough.
        let length = |(j, sum): (usize, f64)| {
            if sum.is_normal() { sum.sqrt() } else { largest(self.each_row().map(|row| row[j])) }
        };
        squares.into_iter().enumerate().map(length).collect()
    }
}
