//! Least squares in two variables, where the matrix kernels would cost more than the arithmetic.

use super::{Hessian, PlaneObjective};
use crate::linalg::{Matrix, Point, Rounded};
use crate::problem::objective::{LeastSquares, Objective, Rounding, Structure, misfit};

/// Each row of A with its entry of b.
#[derive(Clone, Copy)]
pub struct Rows<'a>(&'a [(Point, f64)]);

impl Rows<'_> {
    #[inline(always)]
    fn sum<T: std::ops::Add<Output = T>>(self, term: impl Fn(Point, f64) -> T) -> T {
        let (first, b) = self.0[0];
        self.0[1..].iter().fold(term(first, b), |sum, &(row, b)| sum + term(row, b))
    }

    #[inline(always)]
    pub fn value(self, x: Point) -> f64 {
        0.5 * self.sum(|row, b| (row.dot(x) - b).powi(2))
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

pub struct PlaneSquares {
    general: LeastSquares,
    rows: Vec<(Point, f64)>,
}

impl PlaneSquares {
    /// `a` has two columns, and `b` an entry for each of its rows.
    pub fn new(a: Matrix, b: Vec<f64>) -> Self {
        let rows = (0..b.len()).map(|i| (Point::new(a.at(i, 0), a.at(i, 1)), b[i])).collect();
        Self { general: LeastSquares::new(a, b), rows }
    }
}

impl Objective for PlaneSquares {
    fn dim(&self) -> usize {
        2
    }

    fn value(&self, x: &[f64]) -> f64 {
        Rows(&self.rows).value(Point::of(x))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        [out[0], out[1]] = Rows(&self.rows).gradient(Point::of(x)).to_array();
    }

    fn lipschitz(&self) -> Option<f64> {
        self.general.lipschitz()
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let error = self.general.residual_error(x);
        Rounding { value: error * (misfit(self.value(x)) + error), ..self.general.rounding(x) }
    }

    fn gradient_underflows(&self, x: &[f64]) -> bool {
        self.general.gradient_underflows(x)
    }

    fn structure(&self) -> Structure<'_> {
        self.general.structure()
    }

    fn curvature(&self, d: &[f64]) -> Option<f64> {
        Some(Rows(&self.rows).curvature(Point::of(d)))
    }

    fn hessian_product(&self, d: &[f64], out: &mut [f64]) -> bool {
        self.general.hessian_product(d, out)
    }

    fn hessian_diagonal(&self) -> &[f64] {
        self.general.hessian_diagonal()
    }
}

impl PlaneObjective for PlaneSquares {
    fn slope(&self, at: [Rounded; 2], direction: [Rounded; 2]) -> Rounded {
        Rows(&self.rows).sum(|row, b| {
            Rounded::affine(&row.to_array(), at, -b)
                * Rounded::affine(&row.to_array(), direction, 0.0)
        })
    }

    fn hessian(&self, _: Point) -> Hessian {
        let (xy, diagonal) =
            (Rows(&self.rows).sum(|row, _| row.x * row.y), self.hessian_diagonal());
        Hessian { xx: diagonal[0], xy, yy: diagonal[1] }
    }

    fn rows(&self) -> Option<Rows<'_>> {
        Some(Rows(&self.rows))
    }
}
