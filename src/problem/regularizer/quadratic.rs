//! φ(x) = ½⟨x − c, Q(x − c)⟩, for a positive definite Q.

use super::Regularizer;
use crate::linalg::{LinearOperator, Matrix, norm, spectrum};
use crate::problem::objective::Rounding;

pub struct QuadraticRegularizer {
    center: Vec<f64>,
    form: Form,
    /// The least and the greatest eigenvalue of Q.
    eigenvalues: [f64; 2],
}

enum Form {
    Diagonal(Vec<f64>),
    /// Q and Qc.
    Full(Matrix, Vec<f64>),
}

impl QuadraticRegularizer {
    /// The weights are positive.
    pub fn weighted(center: Vec<f64>, weights: Vec<f64>) -> Self {
        let eigenvalues =
            [f64::min, f64::max].map(|pick| weights.iter().copied().fold(f64::NAN, pick));
        Self { center, form: Form::Diagonal(weights), eigenvalues }
    }

    /// `q` is symmetric. `None` unless it is positive definite by more than rounding.
    pub fn full(center: Vec<f64>, q: Matrix) -> Option<Self> {
        let least = spectrum::least_eigenvalue(&q)?;
        let greatest =
            spectrum::largest_eigenvalue(q.cols(), q.magnitude(), &|x, out| q.apply(x, out));
        let mut image = center.clone();
        q.apply(&center, &mut image);
        Some(Self {
            center,
            form: Form::Full(q, image),
            eigenvalues: [least.min(greatest), greatest],
        })
    }

    /// Calls `visit` with each index and that entry of Q(x − c), or of Qx.
    fn for_each_product(&self, x: &[f64], is_centered: bool, mut visit: impl FnMut(usize, f64)) {
        let shift = f64::from(is_centered);
        match &self.form {
            Form::Diagonal(weights) => {
                let entries = weights.iter().zip(x).zip(&self.center).enumerate();
                entries.for_each(|(i, ((weight, x), c))| visit(i, weight * (x - shift * c)));
            }
            Form::Full(q, image) => {
                q.for_each_product(x, |i, product| visit(i, product - shift * image[i]))
            }
        }
    }

    /// The inner product of that vector with the one whose entries `other` gives.
    fn form_with(&self, x: &[f64], is_centered: bool, other: impl Fn(usize) -> f64) -> f64 {
        let mut sum = 0.0;
        self.for_each_product(x, is_centered, |i, product| sum += product * other(i));
        sum
    }
}

impl Regularizer for QuadraticRegularizer {
    fn value(&self, x: &[f64]) -> f64 {
        0.5 * self.form_with(x, true, |i| x[i] - self.center[i]).max(0.0)
    }

    fn add_gradient(&self, eps: f64, x: &[f64], out: &mut [f64]) {
        self.for_each_product(x, true, |i, product| out[i] += eps * product);
    }

    fn slope(&self, eps: f64, x: &[f64], d: &[f64]) -> f64 {
        eps * self.form_with(x, true, |i| d[i])
    }

    fn is_quadratic(&self) -> bool {
        true
    }

    fn is_diagonal(&self) -> bool {
        matches!(self.form, Form::Diagonal(_))
    }

    fn add_hessian_product(&self, eps: f64, d: &[f64], out: &mut [f64]) {
        self.for_each_product(d, false, |i, product| out[i] += eps * product);
    }

    fn curvature(&self, eps: f64, d: &[f64], _: f64) -> f64 {
        eps * self.form_with(d, false, |i| d[i])
    }

    fn modulus(&self) -> f64 {
        self.eigenvalues[0]
    }

    fn lipschitz(&self) -> f64 {
        self.eigenvalues[1]
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let relative =
            if let Form::Full(q, _) = &self.form { q.product_error() } else { f64::EPSILON };
        let size = norm(x) + norm(&self.center);
        let gradient = relative * self.lipschitz() * size;
        Rounding { value: gradient * size, gradient }
    }
}
