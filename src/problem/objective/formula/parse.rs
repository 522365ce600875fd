//! A recursive-descent parser for formulas.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/") signed | power)*     juxtaposition multiplies
//! signed  = ("+" | "-") signed | power
//! power   = atom superscript? ("^" signed)?
//! atom    = number | name | function "(" sum ("," sum)* ")" | "(" sum ")" | "|" sum "|"
//! ```

use super::expr::{Expr, Operator};
use super::real::Function;
use super::token::{SyntaxError, Token, tokenize};

/// The limit on brackets, signs and powers inside one another. It bounds every recursion.
const MAX_NESTING: usize = 64;

type Parsed = Result<Expr, SyntaxError>;

pub fn parse(text: &str) -> Parsed {
    let mut parser = Parser { tokens: tokenize(text)?, next: 0, depth: 0, inside_bars: false };
    let expr = parser.sum()?;
    parser.expect(Token::End, "an operator")?;
    Ok(expr)
}

struct Parser {
    tokens: Vec<(usize, Token)>,
    next: usize,
    depth: usize,
    /// Whether a bar after an operand closes an absolute value instead of opening one.
    inside_bars: bool,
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
            Token::Comma => Err(self.error("a comma belongs in max or min; write decimals as 0.5")),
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
                Token::Constant(_)
                | Token::Variable(_)
                | Token::Function(_)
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
            self.signed()?.then(Operator::Multiply, Expr::Constant(-1.0))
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
        if let Token::Superscript(exponent) = self.peek() {
            self.next += 1;
            base = base.power(Expr::Constant(exponent));
        }
        Ok(if self.accept(Token::Caret) { base.power(self.signed()?) } else { base })
    }

    fn atom(&mut self) -> Parsed {
        let token = self.peek();
        self.next += 1;
        match token {
            Token::Number(number) | Token::Constant(number) => Ok(Expr::Constant(number)),
            Token::Variable(index) => Ok(Expr::Variable(index)),
            Token::Function(function) => Ok(Expr::call(function, self.arguments(None)?)),
            Token::Extremum(operator) => self.arguments(Some(operator)),
            Token::Open(close) => self.enclosed(Token::Close(close), None),
            Token::Bar => Ok(Expr::call(Function::Abs, self.enclosed(Token::Bar, None)?)),
            _ => {
                self.next -= 1;
                Err(self.error("expected a number, x1, x2, a function or a bracket"))
            }
        }
    }

    fn arguments(&mut self, combine: Option<Operator>) -> Parsed {
        let Token::Open(close) = self.peek() else {
            return Err(self.error("expected “(”: a function's argument goes in brackets"));
        };
        self.next += 1;
        self.enclosed(Token::Close(close), combine)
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
