//! Objectives f.

mod equation;
pub mod formula;
mod grid;
mod least_squares;
pub mod measurement;
mod noise;
mod quadratic;
mod row_loss;

pub use equation::{Equation, Kernel};
pub use formula::Formula;
pub use grid::Grid;
pub use least_squares::LeastSquares;
pub use measurement::Measurement;
pub use noise::{add_noise, fill_with_gaussian, uniform};
pub use quadratic::Quadratic;
pub use row_loss::{Loss, RowLoss};

use crate::linalg::{LinearOperator, Matrix};

/// A smooth convex function. No method allocates.
pub trait Objective: Send + Sync {
    fn dim(&self) -> usize;

    fn value(&self, x: &[f64]) -> f64;

    fn gradient(&self, x: &[f64], out: &mut [f64]);

    /// The Lipschitz constant of the gradient, if it is known.
    fn lipschitz(&self) -> Option<f64>;

    /// How far rounding, that of x included, can move the results at x.
    fn rounding(&self, x: &[f64]) -> Rounding;

    /// Whether f's numbers are so small that every term of the gradient at x underflows.
    fn gradient_underflows(&self, _x: &[f64]) -> bool {
        false
    }

    fn structure(&self) -> Structure<'_> {
        Structure::Opaque
    }

    /// Whether f is a polynomial of degree two or less.
    fn is_quadratic(&self) -> bool {
        !matches!(self.structure(), Structure::Opaque)
    }

    /// Whether f can be undefined or infinite at a point that is not far out.
    fn has_domain(&self) -> bool {
        !self.is_quadratic()
    }

    /// What has gone wrong, if f is code of the user's and has failed. It then gives only NaN.
    fn failure(&self) -> Option<String> {
        None
    }

    /// Lets it try again.
    fn forget_failure(&self) {}

    /// ⟨d, Hd⟩ if f is quadratic with Hessian H.
    fn curvature(&self, _d: &[f64]) -> Option<f64> {
        None
    }

    /// Writes Hd if f is quadratic. Returns whether it is.
    fn hessian_product(&self, _d: &[f64], _out: &mut [f64]) -> bool {
        false
    }

    /// The diagonal of H if f has a stored matrix; otherwise it is empty.
    fn hessian_diagonal(&self) -> &[f64] {
        &[]
    }

    /// The norm of the noise in b, if a run may stop at it.
    fn noise(&self) -> Option<f64> {
        None
    }

    /// f itself, if it is a sum of losses other than squares.
    fn row_loss(&self) -> Option<&RowLoss> {
        None
    }

    /// The measured curve that f was made from, if it was.
    fn measurement(&self) -> Option<&Measurement> {
        None
    }
}

impl dyn Objective + '_ {
    /// A and b, if f is ½‖Ax − b‖².
    pub fn equations(&self) -> Option<(&dyn LinearOperator, &[f64])> {
        if let Structure::LeastSquares { a, b } = self.structure() { Some((a, b)) } else { None }
    }

    /// A or Q, if f has one that is stored.
    pub fn matrix(&self) -> Option<&Matrix> {
        match self.structure() {
            Structure::LeastSquares { a, .. } => a.matrix(),
            Structure::Quadratic { q } => Some(q),
            Structure::Opaque => None,
        }
    }

    /// ‖Ax − b‖, if f is ½‖Ax − b‖².
    pub fn misfit(&self, x: &[f64]) -> Option<f64> {
        self.equations().map(|_| misfit(self.value(x)))
    }
}

/// ‖Ax − b‖, from the value of ½‖Ax − b‖².
pub fn misfit(value: f64) -> f64 {
    (2.0 * value).sqrt()
}

/// What f is made of.
pub enum Structure<'a> {
    LeastSquares {
        a: &'a dyn LinearOperator,
        b: &'a [f64],
    },
    Quadratic {
        q: &'a Matrix,
    },
    /// f is known only by its values and gradients.
    Opaque,
}

/// Rounding errors in f(x) and in the norm of f′(x).
#[derive(Clone, Copy, Debug, Default)]
pub struct Rounding {
    pub value: f64,
    pub gradient: f64,
}
