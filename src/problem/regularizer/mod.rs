//! Regularizers φ, which make φ_ε = f + εφ and pick x*ₙ among the minimisers of f.

mod bending;
mod formula;
mod quadratic;
mod smooth;
mod squared_norm;

pub use bending::Bending;
pub use formula::FormulaRegularizer;
pub use quadratic::QuadraticRegularizer;
pub use smooth::Smooth;
pub use squared_norm::SquaredNorm;

use super::objective::Rounding;
use std::sync::Arc;

/// A smooth, strongly convex function. No method allocates. Each that takes ε is about εφ.
pub trait Regularizer: Send + Sync {
    fn value(&self, x: &[f64]) -> f64;

    /// `out += εφ′(x)`.
    fn add_gradient(&self, eps: f64, x: &[f64], out: &mut [f64]);

    /// ε⟨φ′(x), d⟩.
    fn slope(&self, eps: f64, x: &[f64], d: &[f64]) -> f64;

    /// Whether φ has a constant Hessian H. Only then do the next two mean anything.
    fn is_quadratic(&self) -> bool;

    /// `out += εHd`.
    fn add_hessian_product(&self, eps: f64, d: &[f64], out: &mut [f64]);

    /// ε⟨d, Hd⟩, where `d_norm` is ‖d‖.
    fn curvature(&self, eps: f64, d: &[f64], d_norm: f64) -> f64;

    /// κ, the modulus of strong convexity.
    fn modulus(&self) -> f64;

    /// K, the Lipschitz constant of the gradient.
    fn lipschitz(&self) -> f64;

    /// How far rounding, that of x included, can move φ(x) and φ′(x). That in a quadratic's value may be
    /// left out, since no method compares those.
    fn rounding(&self, x: &[f64]) -> Rounding;

    /// Whether κ and K come from samples, so that no bound that rests on them is proved.
    fn is_estimated(&self) -> bool {
        false
    }

    /// Whether it is quadratic, and known to weigh each variable by itself.
    fn is_diagonal(&self) -> bool {
        self.is_squared_norm()
    }

    fn is_squared_norm(&self) -> bool {
        false
    }

    /// If its Hessian is about I + weight·DᵀD, where D takes differences: their order, and that weight.
    fn roughness(&self) -> Option<(usize, f64)> {
        None
    }
}

/// A regularizer as a run holds it: the paper's own is then called directly.
#[derive(Clone)]
pub struct Penalty(Option<Arc<dyn Regularizer>>);

impl Penalty {
    pub fn new(regularizer: &Arc<dyn Regularizer>) -> Self {
        Self((!regularizer.is_squared_norm()).then(|| regularizer.clone()))
    }

    #[inline(always)]
    pub fn add_gradient(&self, eps: f64, x: &[f64], out: &mut [f64]) {
        match &self.0 {
            None => SquaredNorm.add_gradient(eps, x, out),
            Some(other) => other.add_gradient(eps, x, out),
        }
    }

    #[inline(always)]
    pub fn slope(&self, eps: f64, x: &[f64], d: &[f64]) -> f64 {
        match &self.0 {
            None => SquaredNorm.slope(eps, x, d),
            Some(other) => other.slope(eps, x, d),
        }
    }

    /// ε⟨d, Hd⟩, if φ is quadratic.
    #[inline(always)]
    pub fn constant_curvature(&self, eps: f64, d: &[f64], d_norm: f64) -> Option<f64> {
        match &self.0 {
            None => Some(SquaredNorm.curvature(eps, d, d_norm)),
            Some(other) => other.is_quadratic().then(|| other.curvature(eps, d, d_norm)),
        }
    }
}

impl std::ops::Deref for Penalty {
    type Target = dyn Regularizer;
    fn deref(&self) -> &Self::Target {
        self.0.as_deref().unwrap_or(&SquaredNorm)
    }
}
