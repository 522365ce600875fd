//! A formula and its gradient as one flat program.
//!
//! Shared parts are computed once, and products with a derivative's 0 or 1 are left out. Where every
//! intermediate result is finite, that gives the same numbers as the tree. Elsewhere it gives none.

use super::expr::{Expr, Operator};
use super::real::{Function, Real};

/// A longer formula is left to the tree.
pub const REGISTERS: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub enum Code {
    Add,
    Subtract,
    Multiply,
    Divide,
    Root,
    /// 1 from 0 upward, and 0 below.
    Step,
    Sign,
    Call(Function),
}

#[derive(Clone, Copy, PartialEq)]
enum Term {
    Constant(f64),
    Register(usize),
}

pub struct Instruction {
    pub code: Code,
    /// Two registers to read, and one to write.
    pub registers: [u8; 3],
}

pub struct Program {
    /// The first two registers hold the point.
    pub constants: Vec<(usize, f64)>,
    pub instructions: Vec<Instruction>,
    /// Those of f and its two derivatives.
    pub results: [usize; 3],
}

/// A value, and its derivatives where they are not plainly 0.
type Jet = (Term, [Option<Term>; 2]);

impl Code {
    pub fn on(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Root => a.sqrt(),
            Self::Step => f64::from(a >= 0.0),
            Self::Sign => f64::from(a > 0.0) - f64::from(a < 0.0),
            Self::Call(function) => a.apply(function),
        }
    }
}

impl Program {
    pub fn of(expr: &Expr) -> Option<Self> {
        let mut program = Self { constants: Vec::new(), instructions: Vec::new(), results: [0; 3] };
        let (value, [dx, dy]) = program.jet(expr);
        let or_zero = |derivative: Option<Term>| derivative.unwrap_or(Term::Constant(0.0));
        program.results =
            [program.hold(value), program.hold(or_zero(dx)), program.hold(or_zero(dy))];
        (program.next_register() <= REGISTERS).then_some(program)
    }

    fn next_register(&self) -> usize {
        2 + self.constants.len() + self.instructions.len()
    }

    fn hold(&mut self, term: Term) -> usize {
        let number = match term {
            Term::Register(register) => return register,
            Term::Constant(number) => number,
        };
        if let Some(known) = self.constants.iter().find(|known| known.1 == number) {
            return known.0;
        }
        self.constants.push((self.next_register(), number));
        self.next_register() - 1
    }

    fn emit(&mut self, code: Code, a: Term, b: Term) -> Term {
        match (code, a, b) {
            (_, Term::Constant(a), Term::Constant(b)) if code.on(a, b).is_finite() => {
                return Term::Constant(code.on(a, b));
            }
            (Code::Multiply, Term::Constant(1.0), other)
            | (Code::Multiply, other, Term::Constant(1.0)) => return other,
            // The reciprocal of a power of two is exact, and a product is quicker.
            (Code::Divide, _, Term::Constant(b)) if b.to_bits() << 12 == 0 && b.is_normal() => {
                return self.times(a, Term::Constant(1.0 / b));
            }
            _ => {}
        }
        let [a, b] = [self.hold(a) as u8, self.hold(b) as u8];
        let is_same = |known: &&Instruction| known.code == code && known.registers[..2] == [a, b];
        if let Some(known) = self.instructions.iter().find(is_same) {
            return Term::Register(known.registers[2].into());
        }
        let result = self.next_register();
        // Past the limit the program is thrown away, so it need not grow.
        if result <= REGISTERS {
            self.instructions.push(Instruction { code, registers: [a, b, result as u8] });
        }
        Term::Register(result)
    }

    fn times(&mut self, a: Term, b: Term) -> Term {
        self.emit(Code::Multiply, a, b)
    }

    fn scaled(&mut self, factor: Term, derivative: Option<Term>) -> Option<Term> {
        Some(self.times(factor, derivative?))
    }

    fn sum(&mut self, code: Code, a: Option<Term>, b: Option<Term>) -> Option<Term> {
        match (a, b) {
            (a, None) => a,
            (None, b) if code == Code::Add => b,
            (a, Some(b)) => Some(self.emit(code, a.unwrap_or(Term::Constant(0.0)), b)),
        }
    }

    /// Small powers are multiplied out just as the tree does it.
    fn call(&mut self, function: Function, x: Term) -> Term {
        let (code, a, b) = match function {
            Function::Power(1.0) => return x,
            Function::Power(2.0) => (Code::Multiply, x, x),
            Function::Power(3.0) => (Code::Multiply, self.times(x, x), x),
            Function::Power(4.0) => (Code::Multiply, self.times(x, x), self.times(x, x)),
            Function::Power(0.5) => (Code::Root, x, x),
            Function::Power(-0.5) => {
                (Code::Divide, Term::Constant(1.0), self.emit(Code::Root, x, x))
            }
            _ => (Code::Call(function), x, x),
        };
        self.emit(code, a, b)
    }

    fn derivative(&mut self, function: Function, x: Term) -> Term {
        let (factor, function, x) = match function {
            Function::Power(0.0) => return Term::Constant(0.0),
            Function::Ln => return self.emit(Code::Divide, Term::Constant(1.0), x),
            Function::Abs => return self.emit(Code::Sign, x, x),
            Function::Power(p) => (p, Function::Power(p - 1.0), x),
            Function::Exp => (1.0, Function::Exp, x),
            Function::Sin => (1.0, Function::Cos, x),
            Function::Cos => (-1.0, Function::Sin, x),
            Function::Tan => (1.0, Function::Power(-2.0), self.call(Function::Cos, x)),
            Function::Atan => {
                let square = self.times(x, x);
                (1.0, Function::Power(-1.0), self.emit(Code::Add, Term::Constant(1.0), square))
            }
            Function::Cbrt => (1.0 / 3.0, Function::Power(-2.0), self.call(Function::Cbrt, x)),
            Function::Sinh => (1.0, Function::Cosh, x),
            Function::Cosh => (1.0, Function::Sinh, x),
            Function::Tanh => (1.0, Function::Power(-2.0), self.call(Function::Cosh, x)),
        };
        let value = self.call(function, x);
        self.times(Term::Constant(factor), value)
    }

    /// `weights[0]·a + weights[1]·b`.
    fn mix(&mut self, weights: [Term; 2], a: Option<Term>, b: Option<Term>) -> Option<Term> {
        let (a, b) = (self.scaled(weights[0], a), self.scaled(weights[1], b));
        self.sum(Code::Add, a, b)
    }

    fn combine(&mut self, operator: Operator, (a, da): Jet, (b, db): Jet) -> Jet {
        let (value, weights) = match operator {
            Operator::Add | Operator::Subtract => {
                let code = if operator == Operator::Add { Code::Add } else { Code::Subtract };
                return (self.emit(code, a, b), [0, 1].map(|i| self.sum(code, da[i], db[i])));
            }
            Operator::Divide => {
                let value = self.emit(Code::Divide, a, b);
                let derivative = |i: usize| {
                    let taken = self.scaled(value, db[i]);
                    let top = self.sum(Code::Subtract, da[i], taken)?;
                    Some(self.emit(Code::Divide, top, b))
                };
                return (value, [0, 1].map(derivative));
            }
            Operator::Multiply => (self.times(a, b), [b, a]),
            Operator::Max | Operator::Min => {
                let (high, low) = if operator == Operator::Max { (a, b) } else { (b, a) };
                let lead = self.emit(Code::Subtract, high, low);
                let first = self.emit(Code::Step, lead, lead);
                let weights = [first, self.emit(Code::Subtract, Term::Constant(1.0), first)];
                (self.mix(weights, Some(a), Some(b)).unwrap_or(a), weights)
            }
        };
        (value, [0, 1].map(|i| self.mix(weights, da[i], db[i])))
    }

    fn jet(&mut self, expr: &Expr) -> Jet {
        match expr {
            Expr::Constant(number) => (Term::Constant(*number), [None; 2]),
            &Expr::Variable(index) => {
                (Term::Register(index), [0, 1].map(|i| (i == index).then_some(Term::Constant(1.0))))
            }
            Expr::Call(function, argument) => {
                let (x, inner) = self.jet(argument);
                let (value, outer) = (self.call(*function, x), self.derivative(*function, x));
                (value, inner.map(|inner| self.scaled(outer, inner)))
            }
            Expr::Chain(first, rest) => {
                let mut jet = self.jet(first);
                for (operator, operand) in rest {
                    let operand = self.jet(operand);
                    jet = self.combine(*operator, jet, operand);
                }
                jet
            }
        }
    }
}
