//! A level, its stop test, and a stretch of its iterations.

use super::schedule::Fault;
use crate::linalg::Point;

/// l, ε_l and δ_l.
#[derive(Clone, Copy)]
pub struct Level {
    pub number: u64,
    pub eps: f64,
    pub delta: f64,
}

impl Level {
    #[inline(always)]
    pub fn check(self) -> Result<(), Fault> {
        Fault::check([("ε", self.eps), ("δ", self.delta)], ("level", self.number))
    }
}

/// The two sides of a stop test.
#[derive(Clone, Copy)]
pub struct Test {
    pub residual: f64,
    pub delta: f64,
}

/// What an iteration did.
#[derive(Clone, Copy)]
pub struct Stride {
    pub x: Point,
    /// f(x).
    pub value: f64,
    pub residual: f64,
    pub backtracks: u64,
    pub gradients: u64,
}

impl Stride {
    pub const NONE: Self =
        Self { x: Point::ORIGIN, value: 0.0, residual: 0.0, backtracks: 0, gradients: 0 };
}

/// How many iterations to make at most. The first of them are written to `log`, as far as it has room.
pub struct Stretch<'a> {
    pub most: u64,
    pub log: &'a mut [Stride],
}
