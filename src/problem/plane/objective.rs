//! What is known of a function of two variables, beyond what the methods need.

use super::Rows;
use crate::linalg::{Point, Rounded};
use crate::problem::objective::formula::Program;
use crate::problem::objective::{Objective, Quadratic};

pub trait PlaneObjective: Objective {
    /// ⟨f′(at), direction⟩ with its rounding error.
    fn slope(&self, at: [Rounded; 2], direction: [Rounded; 2]) -> Rounded;

    /// f″(at).
    fn hessian(&self, at: Point) -> Hessian;

    /// f and its gradient compiled, if f is a formula that is short enough.
    fn program(&self) -> Option<&Program> {
        None
    }

    /// The rows, if f is least squares.
    fn rows(&self) -> Option<Rows<'_>> {
        None
    }
}

impl dyn PlaneObjective + '_ {
    pub fn gradient_at(&self, point: Point) -> Point {
        let mut gradient = [0.0; 2];
        self.gradient(&point.to_array(), &mut gradient);
        Point::of(&gradient)
    }
}

impl PlaneObjective for Quadratic {
    fn slope(&self, at: [Rounded; 2], direction: [Rounded; 2]) -> Rounded {
        let term =
            |i| Rounded::affine(&[self.q.at(i, 0), self.q.at(i, 1)], at, self.c[i]) * direction[i];
        term(0) + term(1)
    }

    fn hessian(&self, _: Point) -> Hessian {
        Hessian { xx: self.q.at(0, 0), xy: self.q.at(0, 1), yy: self.q.at(1, 1) }
    }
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

    /// The unit vector along which the larger eigenvalue is the curvature.
    pub fn steepest_axis(self) -> Point {
        Point::at_angle(0.5 * (2.0 * self.xy).atan2(self.xx - self.yy))
    }

    pub fn spectral_norm(self) -> f64 {
        let [least, greatest] = self.eigenvalues();
        greatest.max(-least)
    }
}
