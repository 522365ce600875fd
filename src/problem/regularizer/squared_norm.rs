//! φ(x) = ½‖x‖², the paper's regularizer. With it, x*ₙ is the minimiser of least norm.

use super::Regularizer;
use crate::linalg::{add_scaled, dot, norm};
use crate::problem::objective::Rounding;

pub struct SquaredNorm;

impl Regularizer for SquaredNorm {
    fn value(&self, x: &[f64]) -> f64 {
        0.5 * dot(x, x)
    }

    #[inline(always)]
    fn add_gradient(&self, eps: f64, x: &[f64], out: &mut [f64]) {
        add_scaled(out, eps, x);
    }

    #[inline(always)]
    fn slope(&self, eps: f64, x: &[f64], d: &[f64]) -> f64 {
        eps * dot(x, d)
    }

    fn is_quadratic(&self) -> bool {
        true
    }

    fn add_hessian_product(&self, eps: f64, d: &[f64], out: &mut [f64]) {
        add_scaled(out, eps, d);
    }

    #[inline(always)]
    fn curvature(&self, eps: f64, _: &[f64], d_norm: f64) -> f64 {
        eps * d_norm * d_norm
    }

    fn modulus(&self) -> f64 {
        1.0
    }

    fn lipschitz(&self) -> f64 {
        1.0
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        Rounding { value: 0.0, gradient: f64::EPSILON * norm(x) }
    }

    fn is_squared_norm(&self) -> bool {
        true
    }
}
