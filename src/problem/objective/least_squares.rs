//! f(x) = ½‖Ax − b‖², for any linear operator A.

use super::{Measurement, Objective, Rounding, Structure};
use crate::linalg::{Image, LinearOperator, norm};

pub struct LeastSquares {
    a: Box<dyn LinearOperator>,
    b: Vec<f64>,
    image: Image,
    a_norm: f64,
    b_norm: f64,
    lipschitz: f64,
    diagonal: Vec<f64>,
    noise: Option<f64>,
    measurement: Option<Measurement>,
}

impl LeastSquares {
    /// `b` has an entry for each row of `a`.
    pub fn new(a: impl LinearOperator + 'static, b: Vec<f64>) -> Self {
        let (a_norm, image) = (a.magnitude(), Image::default());
        let lipschitz = a.squared_norm_or_estimate();
        let mut diagonal = Vec::new();
        if let Some(matrix) = a.matrix() {
            diagonal.resize(a.cols(), 0.0);
            matrix.for_each_entry(|_, j, value| diagonal[j] += value * value);
        }
        Self {
            a: Box::new(a),
            b_norm: norm(&b),
            b,
            image,
            a_norm,
            lipschitz,
            diagonal,
            noise: None,
            measurement: None,
        }
    }

    pub fn with_noise(self, noise: Option<f64>) -> Self {
        Self { noise, ..self }
    }

    pub fn of_measurement(self, measurement: Measurement) -> Self {
        Self { measurement: Some(measurement), ..self }
    }

    /// The rounding error in Ax − b.
    pub fn residual_error(&self, x: &[f64]) -> f64 {
        self.a.product_error() * (self.a_norm * norm(x) + self.b_norm)
    }
}

impl Objective for LeastSquares {
    fn dim(&self) -> usize {
        self.a.cols()
    }

    fn value(&self, x: &[f64]) -> f64 {
        0.5 * self.a.squared_misfit(x, &self.b, &self.image)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.a.normal_product(x, &self.b, &self.image, out);
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.lipschitz)
    }

    /// No method compares values of a quadratic, so their error, which costs a product, is left out.
    fn rounding(&self, x: &[f64]) -> Rounding {
        Rounding { value: 0.0, gradient: self.residual_error(x) * self.a_norm }
    }

    fn gradient_underflows(&self, x: &[f64]) -> bool {
        let (a, b) = (self.a_norm, self.b_norm);
        // With b = 0 and a fair A, small terms only mean that x has come to 0.
        let is_faint = b > 0.0 || a * a < f64::MIN_POSITIVE;
        a > 0.0 && is_faint && a * (a * norm(x) + b) < f64::MIN_POSITIVE
    }

    fn structure(&self) -> Structure<'_> {
        Structure::LeastSquares { a: &*self.a, b: &self.b }
    }

    fn curvature(&self, d: &[f64]) -> Option<f64> {
        Some(self.a.squared_misfit(d, &[], &self.image))
    }

    fn hessian_product(&self, d: &[f64], out: &mut [f64]) -> bool {
        self.a.normal_product(d, &[], &self.image, out);
        true
    }

    fn hessian_diagonal(&self) -> &[f64] {
        &self.diagonal
    }

    fn noise(&self) -> Option<f64> {
        self.noise
    }

    fn measurement(&self) -> Option<&Measurement> {
        self.measurement.as_ref()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::{Matrix, distance};

    /// A matrix that shows nothing but its products.
    struct Hidden(Matrix);

    impl LinearOperator for Hidden {
        fn rows(&self) -> usize {
            self.0.rows()
        }

        fn cols(&self) -> usize {
            self.0.cols()
        }

        fn apply(&self, x: &[f64], out: &mut [f64]) {
            self.0.apply(x, out);
        }

        fn adjoint(&self, y: &[f64], out: &mut [f64]) {
            self.0.adjoint(y, out);
        }

        fn magnitude(&self) -> f64 {
            self.0.magnitude()
        }
    }

    #[test]
    fn two_products_are_all_that_it_needs() {
        let matrix = Matrix::new(3, vec![1.0, 2.0, 0.0, 0.0, -1.0, 3.0]);
        let (f, x) = (LeastSquares::new(Hidden(matrix), vec![1.0, 4.0]), [2.0, 1.0, 1.0]);
        let (mut gradient, mut product) = ([0.0; 3], [0.0; 3]);
        f.gradient(&x, &mut gradient);
        f.hessian_product(&x, &mut product);
        assert_eq!((f.value(&x), f.curvature(&x)), (6.5, Some(20.0)));
        assert_eq!((gradient, product), ([3.0, 8.0, -6.0], [4.0, 6.0, 6.0]));
        // AAᵀ has the rows (5, −2) and (−2, 10).
        assert!(distance(&[f.lipschitz().unwrap()], &[7.5 + 10.25_f64.sqrt()]) < 1e-12);
    }
}
