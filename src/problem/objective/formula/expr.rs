//! A formula's tree.

use super::real::{Function, Real};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Max,
    Min,
}

#[derive(Debug)]
pub enum Expr {
    Constant(f64),
    /// Counted from 0.
    Variable(usize),
    Call(Function, Box<Expr>),
    /// A first operand, then operations applied from left to right. Keeping a long sum flat keeps
    /// the tree no deeper than the text is nested.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
}

/// The value of each variable.
pub trait Variables<T> {
    fn at(&self, index: usize) -> T;
}

impl<T: Copy> Variables<T> for [T; 2] {
    #[inline(always)]
    fn at(&self, index: usize) -> T {
        self[index]
    }
}

impl Variables<f64> for [f64] {
    fn at(&self, index: usize) -> f64 {
        self[index]
    }
}

impl Expr {
    pub fn call(function: Function, argument: Self) -> Self {
        match argument {
            Self::Constant(number) => Self::Constant(number.apply(function)),
            argument => Self::Call(function, Box::new(argument)),
        }
    }

    /// `self operator operand`.
    pub fn then(self, operator: Operator, operand: Self) -> Self {
        match (self, operand) {
            (Self::Constant(a), Self::Constant(b)) => Self::Constant(operator.apply(a, b)),
            (Self::Chain(first, mut rest), operand) => {
                rest.push((operator, operand));
                Self::Chain(first, rest)
            }
            (first, operand) => Self::Chain(Box::new(first), vec![(operator, operand)]),
        }
    }

    pub fn power(self, exponent: Self) -> Self {
        match exponent {
            Self::Constant(exponent) => Self::call(Function::Power(exponent), self),
            exponent => {
                let logarithm = Self::call(Function::Ln, self).then(Operator::Multiply, exponent);
                Self::call(Function::Exp, logarithm)
            }
        }
    }

    #[inline(always)]
    pub fn evaluate<T: Real>(&self, variables: &(impl Variables<T> + ?Sized)) -> T {
        match self {
            Self::Constant(number) => T::constant(*number),
            Self::Variable(index) => variables.at(*index),
            _ => self.evaluate_branch(variables),
        }
    }

    /// The recursive half of `evaluate`, apart so that leaves cost no call.
    fn evaluate_branch<T: Real>(&self, variables: &(impl Variables<T> + ?Sized)) -> T {
        match self {
            Self::Call(function, argument) => argument.evaluate(variables).apply(*function),
            Self::Chain(first, rest) => {
                let mut result = first.evaluate(variables);
                for (operator, operand) in rest {
                    result = operator.apply(result, operand.evaluate(variables));
                }
                result
            }
            leaf => leaf.evaluate(variables),
        }
    }

    /// As `evaluate`, but a variable's power is taken directly, and not as the exponential of a logarithm.
    pub fn plain_value(&self, variables: &[f64]) -> f64 {
        let of = |expr: &Self| expr.plain_value(variables);
        if let Self::Call(Function::Exp, argument) = self
            && let Self::Chain(first, rest) = &**argument
            && let (Self::Call(Function::Ln, base), [(Operator::Multiply, power)]) =
                (&**first, &rest[..])
        {
            return of(base).powf(of(power));
        }
        match self {
            Self::Call(function, argument) => of(argument).apply(*function),
            Self::Chain(first, rest) => rest
                .iter()
                .fold(of(first), |result, (operator, next)| operator.apply(result, of(next))),
            leaf => leaf.evaluate(variables),
        }
    }

    /// How many variables there are, up to the highest that it names.
    pub fn dim(&self) -> usize {
        match self {
            Self::Constant(_) => 0,
            Self::Variable(index) => index + 1,
            Self::Call(_, argument) => argument.dim(),
            Self::Chain(first, rest) => {
                rest.iter().fold(first.dim(), |dim, next| dim.max(next.1.dim()))
            }
        }
    }

    /// The degree as a polynomial, read off the tree; infinite for anything else.
    pub fn degree(&self) -> f64 {
        match self {
            Self::Constant(_) => 0.0,
            Self::Variable(_) => 1.0,
            Self::Call(Function::Power(p), base) if *p >= 1.0 && p.fract() == 0.0 => {
                p * base.degree()
            }
            Self::Call(..) => f64::INFINITY,
            Self::Chain(first, rest) => {
                rest.iter().fold(first.degree(), |degree, (operator, operand)| {
                    match (operator, operand.degree()) {
                        (Operator::Add | Operator::Subtract, other) => degree.max(other),
                        (Operator::Multiply, other) => degree + other,
                        (Operator::Divide, 0.0) => degree,
                        _ => f64::INFINITY,
                    }
                })
            }
        }
    }
}

impl Operator {
    #[inline(always)]
    fn apply<T: Real>(self, a: T, b: T) -> T {
        // An undefined operand leaves a maximum undefined.
        let pick = |first: bool| if first || a.number().is_nan() { a } else { b };
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Max => pick(a.number() >= b.number()),
            Self::Min => pick(a.number() <= b.number()),
        }
    }
}
