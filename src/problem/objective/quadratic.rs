//! f(x) = ½⟨x, Qx⟩ + ⟨c, x⟩.

use super::{Hessian, Objective, Rounding};
use crate::linalg::{Matrix, Point, Rounded, add_scaled, dot, norm, spectrum};

pub struct Quadratic {
    q: Matrix,
    c: Vec<f64>,
    q_norm: f64,
    lipschitz: f64,
}

impl Quadratic {
    /// `q` is square, and `c` has an entry for each of its rows. The error says why f would not
    /// be a convex quadratic.
    pub fn new(q: Matrix, c: Vec<f64>) -> Result<Self, String> {
        let (dim, q_norm) = (q.cols(), q.frobenius_norm());
        let mut pairs = (0..dim).flat_map(|i| (0..i).map(move |j| (i, j)));
        let allowed = 4.0 * q.product_error() * q_norm;
        if let Some((i, j)) = pairs.find(|&(i, j)| (q.at(i, j) - q.at(j, i)).abs() > allowed) {
            return Err(format!("must be symmetric, but entries [{i}][{j}] and [{j}][{i}] differ"));
        }
        if !spectrum::is_positive_semidefinite(&q) {
            return Err("must be positive semidefinite for f to be convex, \
                        but it has a negative eigenvalue"
                .into());
        }
        let lipschitz = spectrum::largest_eigenvalue(dim, q_norm, &|x, out| q.multiply(x, out));
        Ok(Self { q, c, q_norm, lipschitz })
    }

    fn form(&self, x: &[f64]) -> f64 {
        self.q.rows().zip(x).map(|(row, entry)| entry * dot(row, x)).sum()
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
        self.q.multiply(x, out);
        add_scaled(out, 1.0, &self.c);
    }

    fn curvature(&self, d: &[f64]) -> Option<f64> {
        Some(self.form(d).max(0.0))
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.lipschitz)
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let gradient = self.q.product_error() * (self.q_norm * norm(x) + norm(&self.c));
        Rounding { value: gradient * norm(x), gradient }
    }

    fn plane_slope(&self, at: [Rounded; 2], direction: [Rounded; 2]) -> Rounded {
        let terms = self.q.rows().zip(&self.c).zip(direction);
        terms.fold(Rounded::new(0.0), |sum, ((row, &c), d)| sum + Rounded::affine(row, at, c) * d)
    }

    fn plane_hessian(&self, _: Point) -> Hessian {
        Hessian { xx: self.q.at(0, 0), xy: self.q.at(0, 1), yy: self.q.at(1, 1) }
    }
}
