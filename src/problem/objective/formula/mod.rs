//! f typed as a formula, with derivatives by forward-mode automatic differentiation.

mod expr;
mod machine;
mod many;
mod names;
mod parse;
mod program;
mod real;
pub mod spelling;
mod term;
mod token;

pub use machine::{Machine, Sample};
pub use names::{MOST_VARIABLES, Vocabulary};
pub use program::Program;
pub use token::SyntaxError;

use super::{Objective, Rounding};
use crate::linalg::{Point, Rounded};
use crate::problem::ObjectivePart;
use crate::problem::plane::{Hessian, PlaneObjective};
use expr::Expr;
use real::{Dual, Real};

/// The limit on brackets, signs and powers inside one another. It bounds every recursion.
const MAX_NESTING: usize = 64;

/// In two variables.
pub struct Formula {
    expr: Expr,
    program: Option<Program>,
    /// f″, if f is a polynomial of degree two or less.
    constant_hessian: Option<Hessian>,
}

/// A formula in s and t, of which only values are needed.
pub struct KernelFormula {
    expr: Expr,
    /// As it is understood.
    pub text: String,
}

impl KernelFormula {
    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        let term = parse::parse_in(text, Vocabulary::Pair(["s", "t"]))?;
        Ok(Self { expr: term.expr, text: term.text.replace("x₁", "s").replace("x₂", "t") })
    }

    pub fn at(&self, s: f64, t: f64) -> f64 {
        self.expr.evaluate(&[s, t])
    }
}

/// A formula in named numbers, of which only values are needed.
pub struct PlainFormula(Expr);

impl PlainFormula {
    pub fn parse(
        text: &str,
        names: &'static [&'static [&'static str]],
    ) -> Result<Self, SyntaxError> {
        Ok(Self(parse::parse_in(text, Vocabulary::Fixed(names))?.expr))
    }

    pub fn at(&self, values: &[f64]) -> f64 {
        self.0.plain_value(values)
    }
}

/// f in as many variables as the text names, and at least two.
pub fn objective_of(text: &str) -> Result<ObjectivePart, SyntaxError> {
    let expr = parse::parse_in(text, Vocabulary::Coordinates(MOST_VARIABLES))?.expr;
    Ok(match expr.dim() {
        ..=2 => ObjectivePart::with_geometry(Formula::of(expr)),
        _ => ObjectivePart::general(many::ManyFormula::new(expr)),
    })
}

/// Such a text as it is understood, in x₁, x₂ and so on, with the number of its variables.
pub fn understood(text: &str) -> Result<(String, usize), SyntaxError> {
    let term = parse::parse_in(text, Vocabulary::Coordinates(MOST_VARIABLES))?;
    Ok((term.text, term.expr.dim().max(2)))
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        Ok(Self::of(parse::parse(text)?.expr))
    }

    fn of(expr: Expr) -> Self {
        let mut formula = Self { program: Program::of(&expr), expr, constant_hessian: None };
        if formula.expr.degree() <= 2.0 {
            formula.constant_hessian = Some(formula.hessian(Point::ORIGIN));
        }
        formula
    }

    /// The value of a formula that names no variable.
    pub fn constant(text: &str) -> Option<f64> {
        parse::parse(text).ok()?.constant()
    }

    /// The formula as it is understood, in x₁ and x₂.
    #[cfg(test)]
    pub fn understood(text: &str) -> Result<String, SyntaxError> {
        Ok(parse::parse(text)?.text)
    }

    /// f and its two partial derivatives.
    fn differentiate<T: Real>(&self, x: T, y: T) -> Dual<T, 2> {
        self.expr.evaluate(&[Dual::variable(x, 0), Dual::variable(y, 1)])
    }
}

impl Objective for Formula {
    fn dim(&self) -> usize {
        2
    }

    fn value(&self, x: &[f64]) -> f64 {
        self.expr.evaluate(&[x[0], x[1]])
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        let f = self.differentiate(x[0], x[1]);
        // The rule for a derivative can outlive the function: 1/x for the logarithm of x < 0.
        [out[0], out[1]] = if f.value.is_nan() { [f64::NAN; 2] } else { f.derivatives };
    }

    fn is_quadratic(&self) -> bool {
        self.constant_hessian.is_some()
    }

    fn curvature(&self, d: &[f64]) -> Option<f64> {
        let h = self.constant_hessian?;
        Some(h.xx * d[0] * d[0] + 2.0 * h.xy * d[0] * d[1] + h.yy * d[1] * d[1])
    }

    fn hessian_product(&self, d: &[f64], out: &mut [f64]) -> bool {
        let Some(h) = self.constant_hessian else { return false };
        [out[0], out[1]] = [h.xx * d[0] + h.xy * d[1], h.xy * d[0] + h.yy * d[1]];
        true
    }

    fn lipschitz(&self) -> Option<f64> {
        self.constant_hessian.map(Hessian::spectral_norm)
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        let f = self.differentiate(Rounded::new(x[0]), Rounded::new(x[1]));
        let [dx, dy] = f.derivatives;
        Rounding { value: f.value.error, gradient: dx.error + dy.error }
    }
}

impl PlaneObjective for Formula {
    fn slope(&self, at: [Rounded; 2], direction: [Rounded; 2]) -> Rounded {
        let moving = [0, 1].map(|i| Dual { value: at[i], derivatives: [direction[i]] });
        let f = self.expr.evaluate(&moving);
        if f.value.value.is_nan() { f.value } else { f.derivatives[0] }
    }

    fn program(&self) -> Option<&Program> {
        self.program.as_ref()
    }

    fn hessian(&self, at: Point) -> Hessian {
        let variable = Dual::<f64, 2>::variable;
        let [dx, dy] = self.differentiate(variable(at.x, 0), variable(at.y, 1)).derivatives;
        Hessian { xx: dx.derivatives[0], xy: dx.derivatives[1], yy: dy.derivatives[1] }
    }
}

#[cfg(test)]
mod spelling_tests;
#[cfg(test)]
mod tests;
