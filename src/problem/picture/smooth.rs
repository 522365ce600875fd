//! φ(x) = ½‖u‖² + ℓ²Σψ(sᵢ) for a picture, where u = x − c, and sᵢ is the length of the pair of
//! differences from pixel i to the right and downward. A difference past the border is 0.

use crate::linalg::{Shape, add_scaled, distance, dot};
use crate::problem::objective::Rounding;
use crate::problem::regularizer::{Regularizer, Smooth};

pub struct SmoothPicture {
    /// The centre, ℓ and τ.
    pub along: Smooth,
    pub shape: Shape,
}

/// A pixel's place, and those to its right and below it. At the border they are its own.
type Corner = [usize; 3];

#[inline(always)]
fn differences(x: &[f64], [here, right, below]: Corner) -> [f64; 2] {
    [x[right] - x[here], x[below] - x[here]]
}

#[inline(always)]
fn add_adjoint([across, down]: [f64; 2], [here, right, below]: Corner, out: &mut [f64]) {
    out[here] -= across + down;
    out[right] += across;
    out[below] += down;
}

impl SmoothPicture {
    #[inline(always)]
    fn for_each(&self, mut visit: impl FnMut(Corner)) {
        let Shape { width, height, channels } = self.shape;
        for row in 0..height * channels {
            let (end, down) = ((row + 1) * width, if (row + 1) % height == 0 { 0 } else { width });
            (end - width..end).for_each(|i| visit([i, (i + 1).min(end - 1), i + down]));
        }
    }

    /// The differences of u, and ψ′(s)/s.
    #[inline(always)]
    fn jump(&self, x: &[f64], corner: Corner) -> ([f64; 2], f64) {
        let (of_x, of_center) = (differences(x, corner), differences(&self.along.center, corner));
        let jump = [of_x[0] - of_center[0], of_x[1] - of_center[1]];
        let softening = |edge: f64| edge / (edge * edge + dot(&jump, &jump)).sqrt();
        (jump, self.along.edge.map_or(1.0, softening))
    }
}

impl Regularizer for SmoothPicture {
    fn value(&self, x: &[f64]) -> f64 {
        let mut sum = 0.0;
        self.for_each(|corner| {
            let (jump, softening) = self.jump(x, corner);
            sum += dot(&jump, &jump) * softening / (1.0 + softening);
        });
        0.5 * distance(x, &self.along.center).powi(2) + self.along.weight() * sum
    }

    fn add_gradient(&self, eps: f64, x: &[f64], out: &mut [f64]) {
        let (center, weight) = (&self.along.center, eps * self.along.weight());
        out.iter_mut().zip(x).zip(center).for_each(|((out, x), c)| *out += eps * (x - c));
        self.for_each(|corner| {
            let ([across, down], softening) = self.jump(x, corner);
            add_adjoint([weight * softening * across, weight * softening * down], corner, out);
        });
    }

    fn slope(&self, eps: f64, x: &[f64], d: &[f64]) -> f64 {
        let mut sum = 0.0;
        self.for_each(|corner| {
            let (jump, softening) = self.jump(x, corner);
            sum += softening * dot(&jump, &differences(d, corner));
        });
        eps * (dot(x, d) - dot(&self.along.center, d) + self.along.weight() * sum)
    }

    fn is_quadratic(&self) -> bool {
        self.along.is_quadratic()
    }

    fn add_hessian_product(&self, eps: f64, d: &[f64], out: &mut [f64]) {
        let weight = eps * self.along.weight();
        add_scaled(out, eps, d);
        self.for_each(|corner| {
            let [across, down] = differences(d, corner);
            add_adjoint([weight * across, weight * down], corner, out);
        });
    }

    fn curvature(&self, eps: f64, d: &[f64], d_norm: f64) -> f64 {
        let mut sum = 0.0;
        self.for_each(|corner| {
            let jump = differences(d, corner);
            sum += dot(&jump, &jump);
        });
        eps * (d_norm * d_norm + self.along.weight() * sum)
    }

    fn roughness(&self) -> Option<(usize, f64)> {
        self.along.roughness()
    }

    fn modulus(&self) -> f64 {
        1.0
    }

    fn lipschitz(&self) -> f64 {
        1.0 + 8.0 * self.along.weight()
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let Rounding { value, gradient } = self.along.rounding(x);
        Rounding { value: 2.0 * value, gradient: 2.0 * gradient }
    }
}
