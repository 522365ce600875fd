//! The kinds of number a formula is evaluated on, and its functions of one argument.

use crate::linalg::Rounded;
use std::array::from_fn;
use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Power(f64),
    Exp,
    Ln,
    Abs,
    Sin,
    Cos,
    Tan,
    Atan,
    Cbrt,
    Sinh,
    Cosh,
    Tanh,
}

impl Function {
    /// Small powers are the commonest by far, and cost no call.
    #[inline(always)]
    fn of(self, x: f64) -> f64 {
        match self {
            Self::Power(1.0) => x,
            Self::Power(2.0) => x * x,
            Self::Power(3.0) => x * x * x,
            Self::Power(4.0) => (x * x) * (x * x),
            Self::Power(0.5) => x.sqrt(),
            _ => self.of_other(x),
        }
    }

    fn of_other(self, x: f64) -> f64 {
        match self {
            Self::Power(-0.5) => 1.0 / x.sqrt(),
            Self::Power(p) if p == f64::from(p as i8) => x.powi(p as i32),
            Self::Power(p) => x.powf(p),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Abs => x.abs(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Atan => x.atan(),
            Self::Cbrt => x.cbrt(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Tanh => x.tanh(),
        }
    }

    /// The derivative at `x`, where the function equals `value`.
    fn derivative<T: Real>(self, x: T, value: T) -> T {
        match self {
            Self::Power(0.0) => T::constant(0.0),
            Self::Power(p) => T::constant(p) * x.apply(Self::Power(p - 1.0)),
            Self::Exp => value,
            Self::Ln => T::constant(1.0) / x,
            Self::Abs => T::constant(if x.is_zero() { 0.0 } else { x.number().signum() }),
            Self::Sin => x.apply(Self::Cos),
            Self::Cos => T::constant(-1.0) * x.apply(Self::Sin),
            Self::Tan => x.apply(Self::Cos).apply(Self::Power(-2.0)),
            Self::Atan => (T::constant(1.0) + x * x).apply(Self::Power(-1.0)),
            Self::Cbrt => T::constant(1.0 / 3.0) * value.apply(Self::Power(-2.0)),
            Self::Sinh => x.apply(Self::Cosh),
            Self::Cosh => x.apply(Self::Sinh),
            Self::Tanh => x.apply(Self::Cosh).apply(Self::Power(-2.0)),
        }
    }
}

pub trait Real:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn constant(number: f64) -> Self;

    /// The plain value, without derivatives or error.
    fn number(self) -> f64;

    fn apply(self, function: Function) -> Self;

    fn is_zero(self) -> bool {
        self.number() == 0.0
    }
}

impl Real for f64 {
    fn constant(number: f64) -> Self {
        number
    }

    fn number(self) -> f64 {
        self
    }

    #[inline(always)]
    fn apply(self, function: Function) -> Self {
        function.of(self)
    }
}

impl Real for Rounded {
    fn constant(number: f64) -> Self {
        Self::new(number)
    }

    fn number(self) -> f64 {
        self.value
    }

    fn apply(self, function: Function) -> Self {
        self.map(|x| function.of(x))
    }
}

/// A value with its derivatives in `N` directions. Nested, it gives second derivatives.
#[derive(Clone, Copy)]
pub struct Dual<T, const N: usize> {
    pub value: T,
    pub derivatives: [T; N],
}

impl<T: Real, const N: usize> Dual<T, N> {
    pub fn variable(value: T, index: usize) -> Self {
        Self::with(value, |i| T::constant(f64::from(i == index)))
    }

    fn with(value: T, derivative: impl FnMut(usize) -> T) -> Self {
        Self { value, derivatives: from_fn(derivative) }
    }
}

impl<T: Real, const N: usize> Real for Dual<T, N> {
    fn constant(number: f64) -> Self {
        Self::with(T::constant(number), |_| T::constant(0.0))
    }

    fn number(self) -> f64 {
        self.value.number()
    }

    #[inline(always)]
    fn apply(self, function: Function) -> Self {
        let value = self.value.apply(function);
        let outer = function.derivative(self.value, value);
        Self::with(value, |i| match self.derivatives[i] {
            // 0·∞ counts as 0, so that sqrt(x² + y²)³ has its gradient at the origin.
            inner if inner.is_zero() && outer.number().is_infinite() => inner,
            inner => outer * inner,
        })
    }
}

impl<T: Real, const N: usize> Add for Dual<T, N> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::with(self.value + other.value, |i| self.derivatives[i] + other.derivatives[i])
    }
}

impl<T: Real, const N: usize> Sub for Dual<T, N> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::with(self.value - other.value, |i| self.derivatives[i] - other.derivatives[i])
    }
}

impl<T: Real, const N: usize> Mul for Dual<T, N> {
    type Output = Self;
    #[expect(clippy::suspicious_arithmetic_impl, reason = "the product rule")]
    fn mul(self, other: Self) -> Self {
        Self::with(self.value * other.value, |i| {
            self.derivatives[i] * other.value + self.value * other.derivatives[i]
        })
    }
}

impl<T: Real, const N: usize> Div for Dual<T, N> {
    type Output = Self;
    #[expect(clippy::suspicious_arithmetic_impl, reason = "the quotient rule")]
    fn div(self, other: Self) -> Self {
        let value = self.value / other.value;
        Self::with(value, |i| (self.derivatives[i] - value * other.derivatives[i]) / other.value)
    }
}
