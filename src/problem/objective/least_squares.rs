//! f(x) = ½‖Ax − b‖².

use super::{Hessian, Objective, Rounding};
use crate::linalg::{Matrix, Point, Rounded, add_scaled, dot, norm, spectrum};

pub struct LeastSquares {
    a: Matrix,
    b: Vec<f64>,
    a_norm: f64,
    b_norm: f64,
    lipschitz: f64,
}

impl LeastSquares {
    /// `b` has an entry for each row of `a`.
    pub fn new(a: Matrix, b: Vec<f64>) -> Self {
        let a_norm = a.frobenius_norm();
        let lipschitz = spectrum::largest_eigenvalue(a.cols(), a_norm * a_norm, &|x, out| {
            out.fill(0.0);
            a.rows().for_each(|row| add_scaled(out, dot(row, x), row));
        });
        Self { a_norm, b_norm: norm(&b), lipschitz, a, b }
    }

    fn equations(&self) -> impl Iterator<Item = (&[f64], &f64)> {
        self.a.rows().zip(&self.b)
    }
}

impl Objective for LeastSquares {
    fn dim(&self) -> usize {
        self.a.cols()
    }

    fn value(&self, x: &[f64]) -> f64 {
        0.5 * self.equations().map(|(row, b)| (dot(row, x) - b).powi(2)).sum::<f64>()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        // In wasm, `fill` on a slice of unknown length costs more than the whole plane gradient.
        match out {
            [first, second] => (*first, *second) = (0.0, 0.0),
            _ => out.fill(0.0),
        }
        self.equations().for_each(|(row, b)| add_scaled(out, dot(row, x) - b, row));
    }

    fn curvature(&self, d: &[f64]) -> Option<f64> {
        Some(self.a.rows().map(|row| dot(row, d).powi(2)).sum())
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.lipschitz)
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let residual_error = self.a.product_error() * (self.a_norm * norm(x) + self.b_norm);
        Rounding {
            value: residual_error * ((2.0 * self.value(x)).sqrt() + residual_error),
            gradient: residual_error * self.a_norm,
        }
    }

    fn plane_slope(&self, at: [Rounded; 2], direction: [Rounded; 2]) -> Rounded {
        self.equations().fold(Rounded::new(0.0), |sum, (row, b)| {
            sum + Rounded::affine(row, at, -b) * Rounded::affine(row, direction, 0.0)
        })
    }

    fn plane_hessian(&self, _: Point) -> Hessian {
        let entry = |i: usize, j: usize| self.a.rows().map(|row| row[i] * row[j]).sum();
        Hessian { xx: entry(0, 0), xy: entry(0, 1), yy: entry(1, 1) }
    }
}
