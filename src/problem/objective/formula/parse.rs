//! A recursive-descent parser for formulas.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/") signed | power)*     juxtaposition multiplies
//! signed  = ("+" | "-") signed | power
//! power   = atom superscript? ("^" signed)?
//! atom    = number | name | call | "(" sum ")" | "|" sum "|"
//! call    = function ("^" atom)? ("(" sum ("," sum)* ")" | signed power*)
//! ```

use super::MAX_NESTING;
use super::expr::{Expr, Operator};
use super::names::Vocabulary;
use super::real::Function;
use super::term::Term;
use super::token::{SyntaxError, Token, tokenize};

type Parsed = Result<Term, SyntaxError>;

/// A formula in two coordinates.
pub fn parse(text: &str) -> Parsed {
    parse_in(text, Vocabulary::Coordinates(2))
}

pub fn parse_in(text: &str, vocabulary: Vocabulary) -> Parsed {
    let mut parser = Parser {
        tokens: tokenize(text, vocabulary)?,
        next: 0,
        vocabulary,
        depth: 0,
        inside_bars: false,
        is_raised: false,
    };
    let expr = parser.sum()?;
    parser.expect(Token::End, "an operator")?;
    Ok(expr)
}

struct Parser {
    tokens: Vec<(usize, Token)>,
    next: usize,
    vocabulary: Vocabulary,
    depth: usize,
    /// Whether a bar after an operand closes an absolute value instead of opening one.
    inside_bars: bool,
    /// Whether it is inside an exponent.
    is_raised: bool,
}

impl Parser {
    fn peek(&self) -> Token {
        self.tokens[self.next].1
    }

    fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.tokens[self.next].0, message)
    }

    fn accept(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, token: Token, wanted: &str) -> Result<(), SyntaxError> {
        match self.peek() {
            _ if self.accept(token) => Ok(()),
            Token::Comma => {
                Err(self.error("a comma belongs in max, min or pow; write decimals as 0.5"))
            }
            Token::Close(_) if token == Token::End => Err(self.error("nothing opens this bracket")),
            _ => Err(self.error(format!("expected {wanted}"))),
        }
    }

    fn sum(&mut self) -> Parsed {
        let mut sum = self.product()?;
        while let Token::Operator(operator @ (Operator::Add | Operator::Subtract)) = self.peek() {
            self.next += 1;
            sum = sum.then(operator, self.product()?);
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed {
        let mut product = self.signed()?;
        loop {
            let operator = match self.peek() {
                Token::Operator(operator @ (Operator::Multiply | Operator::Divide)) => {
                    self.next += 1;
                    operator
                }
                // `y2` or `2 3` is more likely a slip than a product.
                Token::Number(_) => return Err(self.error("expected * or ^ before this number")),
                Token::Bar if !self.inside_bars => Operator::Multiply,
                Token::Constant(..)
                | Token::Variable(_)
                | Token::Function(..)
                | Token::Log(_)
                | Token::Power
                | Token::Extremum(_)
                | Token::Open(_) => Operator::Multiply,
                _ => return Ok(product),
            };
            product = product.then(operator, self.signed()?);
        }
    }

    fn signed(&mut self) -> Parsed {
        if self.depth > MAX_NESTING {
            return Err(self.error(format!("a formula may be nested at most {MAX_NESTING} deep")));
        }
        self.depth += 1;
        let expr = if self.accept(Token::Operator(Operator::Subtract)) {
            self.signed()?.negated()
        } else if self.accept(Token::Operator(Operator::Add)) {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(expr)
    }

    fn power(&mut self) -> Parsed {
        let mut base = self.atom()?;
        if let Some(exponent) = self.superscript() {
            base = base.power(exponent, self.is_raised);
        }
        if self.accept(Token::Caret) {
            base = base.power(self.raised(Self::signed)?, self.is_raised);
        }
        Ok(base)
    }

    fn superscript(&mut self) -> Option<Term> {
        let Token::Superscript(exponent) = self.peek() else { return None };
        self.next += 1;
        Some(Term::number(exponent))
    }

    fn raised(&mut self, read: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let outer = std::mem::replace(&mut self.is_raised, true);
        let exponent = read(self);
        self.is_raised = outer;
        exponent
    }

    fn atom(&mut self) -> Parsed {
        let token = self.peek();
        self.next += 1;
        match token {
            Token::Number(number) => Ok(Term::number(number)),
            Token::Constant(number, name) => Ok(Term::atom(Expr::Constant(number), name)),
            Token::Variable(index) => {
                Ok(Term::atom(Expr::Variable(index), self.vocabulary.shown(index)))
            }
            Token::Function(function, name) => self.call(name == "√", |x| x.call(function, name)),
            Token::Log(base) => self.call(false, |x| x.logarithm(base)),
            Token::Extremum(operator) => {
                let (close, name) =
                    (self.open()?, if operator == Operator::Max { "max" } else { "min" });
                Ok(self.enclosed(close, Some(operator))?.named(name))
            }
            Token::Power => {
                let (close, base) = (self.open()?, self.sum()?);
                self.expect(Token::Comma, "“,”: pow takes a base and an exponent")?;
                Ok(base.power(self.raised(|parser| parser.enclosed(close, None))?, self.is_raised))
            }
            Token::Open(close) => self.enclosed(Token::Close(close), None),
            Token::Bar => Ok(self.enclosed(Token::Bar, None)?.call(Function::Abs, "abs")),
            _ => {
                self.next -= 1;
                Err(self.error(format!(
                    "expected a number, {}, a function or a bracket",
                    self.vocabulary.examples()
                )))
            }
        }
    }

    /// Takes an opening bracket, and gives the one that closes it.
    fn open(&mut self) -> Result<Token, SyntaxError> {
        let Token::Open(close) = self.peek() else {
            return Err(self.error("expected “(”: this function's arguments go in brackets"));
        };
        self.next += 1;
        Ok(Token::Close(close))
    }

    /// What follows a function's name. A root without brackets takes one factor, as in √2x.
    fn call(&mut self, is_root: bool, apply: impl FnOnce(Term) -> Term) -> Parsed {
        let exponent = self.function_power()?;
        let value = apply(match self.peek() {
            Token::Open(_) => self.atom()?,
            _ if is_root => self.signed()?,
            _ => self.bare_argument()?,
        });
        Ok(match exponent {
            Some(exponent) => value.power(exponent, self.is_raised),
            None => value,
        })
    }

    /// The 2 of sin²x.
    fn function_power(&mut self) -> Result<Option<Term>, SyntaxError> {
        let message = "a function's name takes only a positive power; write atan(x) or 1/tan(x)";
        let refusal = self.error(message);
        let exponent = match self.accept(Token::Caret) {
            true if matches!(self.peek(), Token::Number(_) | Token::Open(_)) => Some(self.atom()?),
            true => return Err(refusal),
            false => self.superscript(),
        };
        let is_positive = |term: &Term| term.constant().is_some_and(|power| power > 0.0);
        if exponent.as_ref().is_none_or(is_positive) { Ok(exponent) } else { Err(refusal) }
    }

    /// It ends at a sign or a function: sin 2x cos x is sin(2x)·cos(x).
    fn bare_argument(&mut self) -> Parsed {
        let mut argument = self.signed()?;
        while matches!(self.peek(), Token::Variable(_) | Token::Constant(..))
            || (matches!(self.peek(), Token::Open(_)) && argument.constant().is_some())
        {
            argument = argument.then(Operator::Multiply, self.signed()?);
        }
        Ok(argument)
    }

    /// Reads up to and including `close`: one sum, or two or more that `combine` joins.
    fn enclosed(&mut self, close: Token, combine: Option<Operator>) -> Parsed {
        let outer = std::mem::replace(&mut self.inside_bars, close == Token::Bar);
        let mut expr = self.sum()?;
        if let Some(operator) = combine {
            if self.peek() != Token::Comma {
                return Err(self.error("expected “,”: max and min take two or more arguments"));
            }
            while self.accept(Token::Comma) {
                expr = expr.then(operator, self.sum()?);
            }
        }
        let symbol = if let Token::Close(symbol) = close { symbol } else { '|' };
        self.expect(close, &format!("“{symbol}”"))?;
        self.inside_bars = outer;
        Ok(expr)
    }
}
