//! f(x) = ½‖Ax − b‖².

use super::{Hessian, Objective, Rounding, Structure};
use crate::linalg::{Matrix, Point, Rounded, norm, spectrum};

pub struct LeastSquares {
    a: Matrix,
    b: Vec<f64>,
    a_norm: f64,
    b_norm: f64,
    lipschitz: f64,
    diagonal: Vec<f64>,
    /// In two variables, the same rows.
    plane: Option<Vec<(Point, f64)>>,
}

/// Least squares in two variables, where the matrix kernels would cost more than the arithmetic.
#[derive(Clone, Copy)]
pub struct PlaneSquares<'a>(&'a [(Point, f64)]);

impl PlaneSquares<'_> {
    #[inline(always)]
    fn sum<T: std::ops::Add<Output = T>>(self, term: impl Fn(Point, f64) -> T) -> T {
        let (first, b) = self.0[0];
        self.0[1..].iter().fold(term(first, b), |sum, &(row, b)| sum + term(row, b))
    }

    #[inline(always)]
    pub fn gradient(self, x: Point) -> Point {
        self.sum(|row, b| row * (row.dot(x) - b))
    }

    #[inline(always)]
    pub fn curvature(self, d: Point) -> f64 {
        self.sum(|row, _| row.dot(d).powi(2))
    }
}

impl LeastSquares {
    /// `b` has an entry for each row of `a`.
    pub fn new(a: Matrix, b: Vec<f64>) -> Self {
        let a_norm = a.magnitude();
        let lipschitz = spectrum::largest_eigenvalue(a.cols(), a_norm * a_norm, &|x, out| {
            a.normal_product(x, &[], out)
        });
        let mut diagonal = vec![0.0; a.cols()];
        a.for_each_entry(|_, j, value| diagonal[j] += value * value);
        let rows = || (0..b.len()).map(|i| (Point::new(a.at(i, 0), a.at(i, 1)), b[i])).collect();
        Self {
            plane: (a.cols() == 2).then(rows),
            a_norm,
            b_norm: norm(&b),
            lipschitz,
            diagonal,
            a,
            b,
        }
    }

    fn plane_rows(&self) -> PlaneSquares<'_> {
        PlaneSquares(self.plane.as_deref().unwrap_or_default())
    }
}

impl Objective for LeastSquares {
    fn dim(&self) -> usize {
        self.a.cols()
    }

    fn value(&self, x: &[f64]) -> f64 {
        0.5 * match self.plane_squares() {
            Some(rows) => rows.sum(|row, b| (row.dot(Point::of(x)) - b).powi(2)),
            None => self.a.sum_over_products(x, |i, product| (product - self.b[i]).powi(2)),
        }
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        match self.plane_squares() {
            Some(rows) => [out[0], out[1]] = rows.gradient(Point::of(x)).to_array(),
            None => self.a.normal_product(x, &self.b, out),
        }
    }

    fn curvature(&self, d: &[f64]) -> Option<f64> {
        Some(match self.plane_squares() {
            Some(rows) => rows.curvature(Point::of(d)),
            None => self.a.sum_over_products(d, |_, product| product * product),
        })
    }

    fn hessian_product(&self, d: &[f64], out: &mut [f64]) -> bool {
        self.a.normal_product(d, &[], out);
        true
    }

    fn hessian_diagonal(&self) -> &[f64] {
        &self.diagonal
    }

    fn structure(&self) -> Structure<'_> {
        Structure::LeastSquares { a: &self.a, b: &self.b }
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.lipschitz)
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let residual_error = self.a.product_error() * (self.a_norm * norm(x) + self.b_norm);
        // Only the plane has a use for the error in f, which costs a product.
        let value = self
            .plane_squares()
            .map_or(0.0, |_| residual_error * ((2.0 * self.value(x)).sqrt() + residual_error));
        Rounding { value, gradient: residual_error * self.a_norm }
    }

    fn plane_squares(&self) -> Option<PlaneSquares<'_>> {
        self.plane.as_deref().map(PlaneSquares)
    }

    fn plane_slope(&self, at: [Rounded; 2], direction: [Rounded; 2]) -> Rounded {
        self.plane_rows().sum(|row, b| {
            Rounded::affine(&row.to_array(), at, -b)
                * Rounded::affine(&row.to_array(), direction, 0.0)
        })
    }

    fn plane_hessian(&self, _: Point) -> Hessian {
        let xy = self.plane_rows().sum(|row, _| row.x * row.y);
        Hessian { xx: self.diagonal[0], xy, yy: self.diagonal[1] }
    }
}
