//! Regularizers φ, which make φ_ε = f + εφ and pick x*ₙ among the minimisers of f.

mod squared_norm;

pub use squared_norm::SquaredNorm;

use std::sync::Arc;

/// A smooth, strongly convex function. No method allocates. Each that takes ε is about εφ.
pub trait Regularizer: Send + Sync {
    fn value(&self, x: &[f64]) -> f64;

    /// `out += εφ′(x)`.
    fn add_gradient(&self, eps: f64, x: &[f64], out: &mut [f64]);

    /// ε⟨φ′(x), d⟩.
    fn slope(&self, eps: f64, x: &[f64], d: &[f64]) -> f64;

    /// `out += εHd`, for φ's Hessian H.
    fn add_hessian_product(&self, eps: f64, d: &[f64], out: &mut [f64]);

    /// ε⟨d, Hd⟩, where `d_norm` is ‖d‖.
    fn curvature(&self, eps: f64, d: &[f64], d_norm: f64) -> f64;

    /// κ, the modulus of strong convexity.
    fn modulus(&self) -> f64;

    /// K, the Lipschitz constant of the gradient.
    fn lipschitz(&self) -> f64;

    /// The size of the numbers that φ′(x) is made of, and so its rounding error over `f64::EPSILON`.
    fn gradient_magnitude(&self, x_norm: f64) -> f64;

    fn is_squared_norm(&self) -> bool {
        false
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
    pub fn curvature(&self, eps: f64, d: &[f64], d_norm: f64) -> f64 {
        match &self.0 {
            None => SquaredNorm.curvature(eps, d, d_norm),
            Some(other) => other.curvature(eps, d, d_norm),
        }
    }
}

impl std::ops::Deref for Penalty {
    type Target = dyn Regularizer;
    fn deref(&self) -> &Self::Target {
        self.0.as_deref().unwrap_or(&SquaredNorm)
    }
}
