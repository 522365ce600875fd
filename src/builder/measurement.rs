//! A measured curve, as an objective.

use super::parts::Source;
use super::{Fields, Function, kind, object, put};
use crate::scenario::Value;

/// Readings `b`, taken at `s`, of an unknown function x(t). It needs a grid, and is then a [`Function`] by `into`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Measurement(Fields);

impl Measurement {
    fn through(kernel: Value, s: &[f64], b: &[f64]) -> Self {
        let named = Self(Vec::new()).with("kind", "measurement".into());
        named.with("kernel", kernel).with("s", s.into()).with("b", b.into())
    }

    fn with(mut self, key: &str, value: Value) -> Self {
        put(&mut self.0, key, value);
        self
    }

    /// b(s) = ∫K(s, t)x(t)dt, for a formula such as `exp(-s/t)`.
    pub fn of_formula(kernel: &str, s: &[f64], b: &[f64]) -> Self {
        Self::through(kind("formula", [("text", kernel.into())]), s, b)
    }

    /// x is the derivative of b.
    pub fn of_derivative(s: &[f64], b: &[f64]) -> Self {
        Self::through(kind("derivative", []), s, b)
    }

    /// b is the projection of something round, and x its density at each radius.
    pub fn of_projection(s: &[f64], b: &[f64]) -> Self {
        Self::through(kind("abel", []), s, b)
    }

    /// b is x blurred by a response, which has these `values` at these `offsets`.
    pub fn of_response(offsets: &[f64], values: &[f64], s: &[f64], b: &[f64]) -> Self {
        Self::through(kind("response", [("s", offsets.into()), ("values", values.into())]), s, b)
    }

    /// x is the distribution of the relaxation times of an impedance.
    pub fn of_impedance(hertz: &[f64], real: &[f64], imaginary: &[f64]) -> Self {
        Self::through(kind("impedance", []), hertz, real).with("imaginary", imaginary.into())
    }

    /// Cuts the range of t into `n` cells of equal width.
    pub fn grid(self, from: f64, to: f64, n: usize) -> Self {
        self.with("grid", object([("from", from.into()), ("to", to.into()), ("n", n.into())]))
    }

    /// The same, with equal widths in ln t.
    pub fn log_grid(self, from: f64, to: f64, n: usize) -> Self {
        let fields =
            [("from", from.into()), ("to", to.into()), ("n", n.into()), ("scale", "log".into())];
        self.with("grid", object(fields))
    }

    /// The standard deviation of each reading, which divides its row.
    pub fn deviations(self, deviations: &[f64]) -> Self {
        self.with("deviations", deviations.into())
    }

    /// Formulas in s, such as `1` and `s`, whose coefficients are free.
    pub fn background(self, terms: &[&str]) -> Self {
        self.with("background", Value::List(terms.iter().map(|&term| term.into()).collect()))
    }
}

impl From<Measurement> for Function {
    fn from(measurement: Measurement) -> Self {
        Self(Source::BuiltIn(Value::Object(measurement.0)))
    }
}
