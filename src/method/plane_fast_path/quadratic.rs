//! The fast path's oracles for a quadratic.

use super::domain::{Corners, Domain};
use super::{Oracles, Vectors};
use crate::linalg::Point;
use crate::method::armijo::{Line, Parabola};
use crate::problem::plane::{PlaneProblem, Rows};
use crate::problem::regularizer::{Regularizer, SquaredNorm};

#[inline(always)]
fn parabola(at: &Vectors, slope: f64, of_f: f64) -> Parabola {
    Parabola {
        slope,
        curvature: of_f + SquaredNorm.curvature(at.eps, &at.d().to_array(), at.d_norm()),
    }
}

/// The commonest problem, which needs no call at all.
pub struct SquaresInBox<'a> {
    pub rows: Rows<'a>,
    pub corners: Corners,
}

impl Oracles for SquaresInBox<'_> {
    #[inline(always)]
    fn value(&self, x: Point) -> f64 {
        self.rows.value(x)
    }

    #[inline(always)]
    fn gradient(&self, x: Point) -> Point {
        self.rows.gradient(x)
    }

    #[inline(always)]
    fn line(&mut self, at: &Vectors, slope: f64) -> impl Line {
        parabola(at, slope, self.rows.curvature(at.d()))
    }

    #[inline(always)]
    fn project(&self, point: Point) -> Point {
        self.corners.project(point)
    }

    #[inline(always)]
    fn lowest_point(&self, g: Point) -> Point {
        self.corners.lowest_point(g)
    }
}

pub struct AnyQuadratic<'a> {
    pub plane: &'a PlaneProblem,
    pub rows: Option<Rows<'a>>,
    pub domain: Domain<'a>,
}

impl Oracles for AnyQuadratic<'_> {
    #[inline(always)]
    fn value(&self, x: Point) -> f64 {
        match self.rows {
            Some(rows) => rows.value(x),
            None => self.plane.objective.value(&x.to_array()),
        }
    }

    #[inline(always)]
    fn gradient(&self, x: Point) -> Point {
        match self.rows {
            Some(rows) => rows.gradient(x),
            None => self.plane.gradient_at(x),
        }
    }

    #[inline(always)]
    fn line(&mut self, at: &Vectors, slope: f64) -> impl Line {
        let curvature = match self.rows {
            Some(rows) => rows.curvature(at.d()),
            None => self.plane.objective.curvature(&at.d().to_array()).unwrap_or(f64::NAN),
        };
        parabola(at, slope, curvature)
    }

    #[inline(always)]
    fn project(&self, point: Point) -> Point {
        self.domain.project(point)
    }

    #[inline(always)]
    fn lowest_point(&self, g: Point) -> Point {
        self.domain.lowest_point(g)
    }
}
