//! f(x) = ½⟨x, Qx⟩ + ⟨c, x⟩.

use super::{Objective, Rounding, Structure};
use crate::linalg::{LinearOperator, Matrix, add_scaled, dot, norm, spectrum};

pub struct Quadratic {
    pub q: Matrix,
    pub c: Vec<f64>,
    diagonal: Vec<f64>,
    q_norm: f64,
    lipschitz: f64,
}

impl Quadratic {
    /// `q` is symmetric, and `c` has an entry for each of its rows. `None` if f would not be convex.
    pub fn new(q: Matrix, c: Vec<f64>) -> Option<Self> {
        let (dim, q_norm) = (q.cols(), q.magnitude());
        spectrum::is_positive_semidefinite(&q).then_some(())?;
        let lipschitz = spectrum::largest_eigenvalue(dim, q_norm, &|x, out| q.apply(x, out));
        Some(Self { diagonal: (0..dim).map(|i| q.at(i, i)).collect(), q, c, q_norm, lipschitz })
    }

    /// ⟨c, x⟩.
    pub fn linear(c: Vec<f64>) -> Option<Self> {
        Self::new(Matrix::from_entries(c.len(), c.len(), std::iter::empty()), c)
    }

    fn form(&self, x: &[f64]) -> f64 {
        self.q.sum_over_products(x, |i, product| x[i] * product)
    }
}

impl Objective for Quadratic {
    fn dim(&self) -> usize {
        self.c.len()
    }

    fn value(&self, x: &[f64]) -> f64 {
        0.5 * self.form(x) + dot(&self.c, x)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.q.apply(x, out);
        add_scaled(out, 1.0, &self.c);
    }

    fn curvature(&self, d: &[f64]) -> Option<f64> {
        Some(self.form(d).max(0.0))
    }

    fn hessian_product(&self, d: &[f64], out: &mut [f64]) -> bool {
        self.q.apply(d, out);
        true
    }

    fn hessian_diagonal(&self) -> &[f64] {
        &self.diagonal
    }

    fn structure(&self) -> Structure<'_> {
        Structure::Quadratic { q: &self.q }
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.lipschitz)
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let gradient = self.q.product_error() * (self.q_norm * norm(x) + norm(&self.c));
        Rounding { value: gradient * norm(x), gradient }
    }
}
