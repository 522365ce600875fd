//! Running error analysis: a number that carries a bound on its own rounding error.

use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy, Debug)]
pub struct Rounded {
    pub value: f64,
    pub error: f64,
}

impl Rounded {
    /// A number that was rounded once, as every constant in a problem may have been.
    pub fn new(value: f64) -> Self {
        Self::inheriting(value, 0.0)
    }

    /// The result of one operation whose operands were off by enough to move it by `error`.
    pub fn inheriting(value: f64, error: f64) -> Self {
        Self { value, error: error + 0.5 * f64::EPSILON * value.abs() }
    }

    /// Applies a function. Probing both ends of the error interval, instead of multiplying by
    /// the derivative, keeps the bound at a multiple root.
    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        let value = function(self.value);
        let moved = |by: f64| (function(self.value + by) - value).abs();
        Self::inheriting(value, moved(self.error).max(moved(-self.error)).max(0.0))
    }

    /// `offset + ⟨coefficients, point⟩`.
    pub fn affine(coefficients: &[f64], point: [Self; 2], offset: f64) -> Self {
        Self::new(coefficients[0]) * point[0]
            + Self::new(coefficients[1]) * point[1]
            + Self::new(offset)
    }
}

impl Add for Rounded {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::inheriting(self.value + other.value, self.error + other.error)
    }
}

impl Sub for Rounded {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::inheriting(self.value - other.value, self.error + other.error)
    }
}

impl Mul for Rounded {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let error = self.error * (other.value.abs() + other.error) + other.error * self.value.abs();
        Self::inheriting(self.value * other.value, error)
    }
}

impl Div for Rounded {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let value = self.value / other.value;
        Self::inheriting(value, (self.error + other.error * value.abs()) / other.value.abs())
    }
}
