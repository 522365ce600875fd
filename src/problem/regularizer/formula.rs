//! φ(x, y) typed as a formula.

use super::Regularizer;
use crate::linalg::{add_scaled, dot};
use crate::problem::objective::{Formula, Objective, Rounding};

pub struct FormulaRegularizer {
    pub formula: Formula,
    /// The least and the greatest curvature on D: exact for a quadratic, and otherwise from samples.
    pub curvatures: [f64; 2],
}

impl FormulaRegularizer {
    fn gradient(&self, x: &[f64]) -> [f64; 2] {
        let mut gradient = [0.0; 2];
        self.formula.gradient(x, &mut gradient);
        gradient
    }
}

impl Regularizer for FormulaRegularizer {
    fn value(&self, x: &[f64]) -> f64 {
        self.formula.value(x)
    }

    fn add_gradient(&self, eps: f64, x: &[f64], out: &mut [f64]) {
        // A plain method does not depend on φ, even where that overflows.
        if eps != 0.0 {
            add_scaled(out, eps, &self.gradient(x));
        }
    }

    fn slope(&self, eps: f64, x: &[f64], d: &[f64]) -> f64 {
        eps * dot(&self.gradient(x), d)
    }

    fn is_quadratic(&self) -> bool {
        self.formula.is_quadratic()
    }

    fn add_hessian_product(&self, eps: f64, d: &[f64], out: &mut [f64]) {
        let mut product = [0.0; 2];
        self.formula.hessian_product(d, &mut product);
        add_scaled(out, eps, &product);
    }

    fn curvature(&self, eps: f64, d: &[f64], _: f64) -> f64 {
        eps * self.formula.curvature(d).unwrap_or(f64::NAN)
    }

    fn modulus(&self) -> f64 {
        self.curvatures[0]
    }

    fn lipschitz(&self) -> f64 {
        self.curvatures[1]
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        self.formula.rounding(x)
    }

    fn is_estimated(&self) -> bool {
        !self.is_quadratic()
    }
}
