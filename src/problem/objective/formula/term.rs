//! A part of a formula: its tree, and its text as it was understood.
//!
//! The text has only the brackets that it needs, and reads back as the same formula.

use super::expr::{Expr, Operator};
use super::real::Function;
use crate::error::show;

/// How tightly a text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

pub struct Term {
    pub expr: Expr,
    pub text: String,
    rank: Rank,
}

impl Term {
    pub fn atom(expr: Expr, text: impl Into<String>) -> Self {
        Self { expr, text: text.into(), rank: Rank::Atom }
    }

    pub fn number(number: f64) -> Self {
        Self::atom(Expr::Constant(number), show(number).replace('-', "−"))
    }

    pub fn constant(&self) -> Option<f64> {
        if let Expr::Constant(number) = self.expr { Some(number) } else { None }
    }

    /// A signed text is bracketed wherever something comes before it.
    fn within(&self, least: Rank, is_first: bool) -> String {
        let is_bare = self.rank >= least && (is_first || !self.text.starts_with('−'));
        if is_bare { self.text.clone() } else { format!("({})", self.text) }
    }

    pub fn negated(self) -> Self {
        let (text, rank) = (self.within(Rank::Quotient, false), self.rank);
        let expr = self.expr.then(Operator::Multiply, Expr::Constant(-1.0));
        Self {
            expr,
            text: format!("−{text}"),
            rank: if rank == Rank::Quotient { rank } else { Rank::Product },
        }
    }

    /// For max and min the text is the list of arguments so far.
    pub fn then(self, operator: Operator, other: Self) -> Self {
        let (left, sign, right, rank) = match operator {
            Operator::Add => (Rank::Sum, " + ", Rank::Quotient, Rank::Sum),
            Operator::Subtract => (Rank::Sum, " − ", Rank::Quotient, Rank::Sum),
            Operator::Multiply => (Rank::Product, "", Rank::Product, Rank::Product),
            Operator::Divide => (Rank::Product, "/", Rank::Power, Rank::Quotient),
            Operator::Max | Operator::Min => (Rank::Sum, ", ", Rank::Sum, Rank::Sum),
        };
        let (left, right) = (self.within(left, true), other.within(right, sign == ", "));
        let needs_dot = right.starts_with(|c: char| !"x(√".contains(c))
            || left.ends_with(char::is_alphabetic)
            || left.ends_with('|');
        let sign = if sign.is_empty() && needs_dot { "·" } else { sign };
        Self { expr: self.expr.then(operator, other.expr), text: left + sign + &right, rank }
    }

    /// Braces hold what is to be raised. A power that `is_raised` already cannot go higher.
    pub fn power(self, exponent: Self, is_raised: bool) -> Self {
        let is_number = exponent.text.chars().all(|c| c.is_ascii_digit() || c == '.');
        let raised = match (&exponent.text[..], is_raised) {
            ("2", true) => "²".into(),
            (_, true) => format!("ˆ{}", exponent.within(Rank::Atom, false)),
            (text, false) if is_number => format!("^{text}"),
            (text, false) => format!("^{{{text}}}"),
        };
        let text = self.within(Rank::Atom, false) + &raised;
        Self { expr: self.expr.power(exponent.expr), text, rank: Rank::Power }
    }

    pub fn call(self, function: Function, name: &str) -> Self {
        let text = match function {
            Function::Abs if !self.text.contains('|') => format!("|{}|", self.text),
            _ => format!("{name}({})", self.text),
        };
        Self::atom(Expr::call(function, self.expr), text)
    }

    pub fn logarithm(self, base: f64) -> Self {
        let natural = Expr::call(Function::Ln, self.expr);
        let expr = natural.then(Operator::Divide, Expr::Constant(base.ln()));
        let base = if base == 2.0 || base == 10.0 { format!("{base}") } else { format!("_{base}") };
        Self::atom(expr, format!("log{base}({})", self.text))
    }

    /// Of a list that max or min has joined.
    pub fn named(self, name: &str) -> Self {
        Self::atom(self.expr, format!("{name}({})", self.text))
    }
}
