//! φ(x) = ½‖u‖² + ℓ²Σψ(sᵢ), where u = x − c and sᵢ = uᵢ₊₁ − uᵢ.
//!
//! ψ(s) is ½s², or with an edge τ it is τ(√(τ² + s²) − τ), which grows only linearly above τ and so
//! lets jumps through. Either way 0 ≤ ψ″ ≤ 1.

use super::Regularizer;
use crate::linalg::{add_scaled, distance, dot, norm};
use crate::problem::objective::Rounding;

pub struct Smooth {
    pub center: Vec<f64>,
    /// ℓ, counted in entries.
    pub length: f64,
    pub edge: Option<f64>,
}

fn differences(x: &[f64]) -> impl Iterator<Item = f64> {
    x.windows(2).map(|pair| pair[1] - pair[0])
}

/// `out += weight·Dᵀ(slopes)`, where D takes differences.
fn add_adjoint(weight: f64, slopes: impl Iterator<Item = f64>, out: &mut [f64]) {
    let mut before = 0.0;
    for (out, slope) in out.iter_mut().zip(slopes.chain([0.0])) {
        *out += weight * (before - slope);
        before = slope;
    }
}

impl Smooth {
    fn jumps(&self, x: &[f64]) -> impl Iterator<Item = f64> {
        differences(x).zip(differences(&self.center)).map(|(of_x, of_center)| of_x - of_center)
    }

    /// ψ′(s)/s.
    fn softening(&self, s: f64) -> f64 {
        self.edge.map_or(1.0, |edge| edge / norm(&[edge, s]))
    }

    /// ψ′ of each jump.
    fn slopes(&self, x: &[f64]) -> impl Iterator<Item = f64> {
        self.jumps(x).map(|s| s * self.softening(s))
    }

    pub fn weight(&self) -> f64 {
        self.length * self.length
    }
}

impl Regularizer for Smooth {
    fn value(&self, x: &[f64]) -> f64 {
        // This form of ψ has no cancellation for a small s.
        let psi = |s: f64| {
            let softening = self.softening(s);
            s * s * softening / (1.0 + softening)
        };
        0.5 * distance(x, &self.center).powi(2)
            + self.weight() * self.jumps(x).map(psi).sum::<f64>()
    }

    fn add_gradient(&self, eps: f64, x: &[f64], out: &mut [f64]) {
        out.iter_mut().zip(x).zip(&self.center).for_each(|((out, x), c)| *out += eps * (x - c));
        add_adjoint(eps * self.weight(), self.slopes(x), out);
    }

    fn slope(&self, eps: f64, x: &[f64], d: &[f64]) -> f64 {
        let of_jumps: f64 =
            self.slopes(x).zip(differences(d)).map(|(slope, change)| slope * change).sum();
        eps * (dot(x, d) - dot(&self.center, d) + self.weight() * of_jumps)
    }

    fn is_quadratic(&self) -> bool {
        self.edge.is_none()
    }

    fn add_hessian_product(&self, eps: f64, d: &[f64], out: &mut [f64]) {
        add_scaled(out, eps, d);
        add_adjoint(eps * self.weight(), differences(d), out);
    }

    fn curvature(&self, eps: f64, d: &[f64], d_norm: f64) -> f64 {
        eps * (d_norm * d_norm + self.weight() * differences(d).map(|s| s * s).sum::<f64>())
    }

    /// Edges take away some of the curvature.
    fn roughness(&self) -> Option<(usize, f64)> {
        Some((1, self.weight() * if self.edge.is_some() { 0.5 } else { 1.0 }))
    }

    fn modulus(&self) -> f64 {
        1.0
    }

    fn lipschitz(&self) -> f64 {
        1.0 + 4.0 * self.weight()
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let size = norm(x) + norm(&self.center);
        let gradient = f64::EPSILON * self.lipschitz() * size;
        Rounding { value: gradient * size * (x.len() as f64).sqrt(), gradient }
    }
}
