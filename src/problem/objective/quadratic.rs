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
    /// `q` is square, and `c` has an entry for each of its rows. The error says why f would not
    /// be a convex quadratic.
    pub fn new(q: Matrix, c: Vec<f64>) -> Result<Self, String> {
        let (dim, q_norm) = (q.cols(), q.magnitude());
        let (allowed, mut lopsided) = (4.0 * q.product_error() * q_norm, None);
        q.for_each_entry(|i, j, _| {
            lopsided = lopsided.or(((q.at(i, j) - q.at(j, i)).abs() > allowed).then_some((i, j)));
        });
        if let Some((i, j)) = lopsided {
            return Err(format!("must be symmetric, but entries [{i}][{j}] and [{j}][{i}] differ"));
        }
        if !spectrum::is_positive_semidefinite(&q) {
            return Err("must be positive semidefinite for f to be convex, \
                        but it has a negative eigenvalue"
                .into());
        }
        let lipschitz = spectrum::largest_eigenvalue(dim, q_norm, &|x, out| q.apply(x, out));
        Ok(Self { diagonal: (0..dim).map(|i| q.at(i, i)).collect(), q, c, q_norm, lipschitz })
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
