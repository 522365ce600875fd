//! Objectives f.

mod equation;
pub mod formula;
mod least_squares;
mod quadratic;

pub use equation::{Equation, Grid, Kernel};
pub use formula::Formula;
pub use least_squares::{LeastSquares, PlaneSquares};
pub use quadratic::Quadratic;

use crate::linalg::{Matrix, Point, Rounded};

/// A smooth convex function. No method allocates.
pub trait Objective: Send + Sync {
    fn dim(&self) -> usize;

    fn value(&self, x: &[f64]) -> f64;

    fn gradient(&self, x: &[f64], out: &mut [f64]);

    /// ⟨d, Hd⟩ if f is quadratic with Hessian H.
    fn curvature(&self, d: &[f64]) -> Option<f64>;

    /// Whether f is a polynomial of degree two or less. Any other f may be undefined somewhere.
    fn is_quadratic(&self) -> bool {
        !matches!(self.structure(), Structure::Opaque)
    }

    /// Writes Hd if f is quadratic. Returns whether it is.
    fn hessian_product(&self, d: &[f64], out: &mut [f64]) -> bool;

    /// The diagonal of H if f is quadratic; otherwise it is empty.
    fn hessian_diagonal(&self) -> &[f64] {
        &[]
    }

    fn structure(&self) -> Structure<'_> {
        Structure::Opaque
    }

    /// A and b, if f is ½‖Ax − b‖².
    fn equations(&self) -> Option<(&Matrix, &[f64])> {
        if let Structure::LeastSquares { a, b } = self.structure() { Some((a, b)) } else { None }
    }

    /// ‖Ax − b‖, if f is ½‖Ax − b‖².
    fn misfit(&self, x: &[f64]) -> Option<f64> {
        self.equations().map(|_| (2.0 * self.value(x)).sqrt())
    }

    /// The Lipschitz constant of the gradient, if it is known.
    fn lipschitz(&self) -> Option<f64>;

    /// How far rounding, that of x included, can move the results at x.
    fn rounding(&self, x: &[f64]) -> Rounding;

    /// In two variables: the rows, if f is least squares.
    fn plane_squares(&self) -> Option<PlaneSquares<'_>> {
        None
    }

    /// In two variables: ⟨f′(at), direction⟩ with its rounding error.
    fn plane_slope(&self, at: [Rounded; 2], direction: [Rounded; 2]) -> Rounded;

    /// In two variables: f″(at).
    fn plane_hessian(&self, at: Point) -> Hessian;
}

/// The matrix that f is made of.
pub enum Structure<'a> {
    LeastSquares {
        a: &'a Matrix,
        b: &'a [f64],
    },
    Quadratic {
        q: &'a Matrix,
    },
    /// There is none: f is known by its values and gradients.
    Opaque,
}

/// Rounding errors in f(x) and in the norm of f′(x).
#[derive(Clone, Copy, Debug, Default)]
pub struct Rounding {
    pub value: f64,
    pub gradient: f64,
}

/// A symmetric 2×2 matrix of second derivatives.
#[derive(Clone, Copy, Debug)]
pub struct Hessian {
    pub xx: f64,
    pub xy: f64,
    pub yy: f64,
}

impl Hessian {
    /// The smaller and the larger eigenvalue.
    pub fn eigenvalues(self) -> [f64; 2] {
        let (mean, spread) =
            (0.5 * (self.xx + self.yy), (0.5 * (self.xx - self.yy)).hypot(self.xy));
        [mean - spread, mean + spread]
    }

    pub fn spectral_norm(self) -> f64 {
        let [least, greatest] = self.eigenvalues();
        greatest.max(-least)
    }
}
