//! φ(x) = ½‖u‖² + ½ℓ⁴Σ(uᵢ₊₁ − 2uᵢ + uᵢ₋₁)², where u = x − c.

use super::Regularizer;
use crate::linalg::{add_scaled, distance, dot, norm};
use crate::problem::objective::Rounding;

pub struct Bending {
    pub center: Vec<f64>,
    /// ℓ⁴.
    pub weight: f64,
}

fn bends(x: &[f64]) -> impl Iterator<Item = f64> {
    x.windows(3).map(|three| (three[2] - three[1]) - (three[1] - three[0]))
}

/// `out += weight·Dᵀ(bends)`, where D takes second differences.
fn add_adjoint(weight: f64, bends: impl Iterator<Item = f64>, out: &mut [f64]) {
    let (mut earlier, mut before) = (0.0, 0.0);
    for (out, bend) in out.iter_mut().zip(bends.chain([0.0; 2])) {
        *out += weight * ((bend - before) - (before - earlier));
        (earlier, before) = (before, bend);
    }
}

impl Bending {
    fn of_offset(&self, x: &[f64]) -> impl Iterator<Item = f64> {
        bends(x).zip(bends(&self.center)).map(|(of_x, of_center)| of_x - of_center)
    }
}

impl Regularizer for Bending {
    fn value(&self, x: &[f64]) -> f64 {
        let roughness: f64 = self.of_offset(x).map(|bend| bend * bend).sum();
        0.5 * (distance(x, &self.center).powi(2) + self.weight * roughness)
    }

    fn add_gradient(&self, eps: f64, x: &[f64], out: &mut [f64]) {
        out.iter_mut().zip(x).zip(&self.center).for_each(|((out, x), c)| *out += eps * (x - c));
        add_adjoint(eps * self.weight, self.of_offset(x), out);
    }

    fn slope(&self, eps: f64, x: &[f64], d: &[f64]) -> f64 {
        let of_bends: f64 =
            self.of_offset(x).zip(bends(d)).map(|(bend, change)| bend * change).sum();
        eps * (dot(x, d) - dot(&self.center, d) + self.weight * of_bends)
    }

    fn is_quadratic(&self) -> bool {
        true
    }

    fn add_hessian_product(&self, eps: f64, d: &[f64], out: &mut [f64]) {
        add_scaled(out, eps, d);
        add_adjoint(eps * self.weight, bends(d), out);
    }

    fn curvature(&self, eps: f64, d: &[f64], d_norm: f64) -> f64 {
        eps * (d_norm * d_norm + self.weight * bends(d).map(|bend| bend * bend).sum::<f64>())
    }

    fn roughness(&self) -> Option<(usize, f64)> {
        Some((2, self.weight))
    }

    fn modulus(&self) -> f64 {
        1.0
    }

    fn lipschitz(&self) -> f64 {
        1.0 + 16.0 * self.weight
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let size = norm(x) + norm(&self.center);
        let gradient = f64::EPSILON * self.lipschitz() * size;
        Rounding { value: gradient * size, gradient }
    }
}
