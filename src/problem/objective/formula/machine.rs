//! Runs a formula's program on four points at once.

use super::program::{Code, Instruction, Program, REGISTERS};
use crate::linalg::{Lanes, Point};

/// f and its gradient at a point. The value is NaN if any intermediate result was not finite.
#[derive(Clone, Copy)]
pub struct Sample {
    pub value: f64,
    pub gradient: Point,
}

/// A program with its registers.
pub struct Machine<'a> {
    program: &'a Program,
    registers: [[Lanes; 2]; REGISTERS],
}

impl<'a> Machine<'a> {
    #[inline(always)]
    pub fn new(program: &'a Program) -> Self {
        let mut registers = [[Lanes::both(0.0); 2]; REGISTERS];
        for &(register, number) in &program.constants {
            registers[register] = [Lanes::both(number); 2];
        }
        Self { program, registers }
    }

    #[inline(never)]
    pub fn run(&mut self, points: &[Point; 4], samples: &mut [Sample; 4]) {
        let (registers, [p, q, r, s]) = (&mut self.registers, points);
        registers[0] = [Lanes::of([p.x, q.x]), Lanes::of([r.x, s.x])];
        registers[1] = [Lanes::of([p.y, q.y]), Lanes::of([r.y, s.y])];
        // These stay 0 unless an infinity or a NaN goes into something that could hide it.
        let mut faults = [Lanes::both(0.0); 2];
        for Instruction { code, registers: [a, b, result] } in &self.program.instructions {
            let (a, b) =
                (registers[usize::from(*a) % REGISTERS], registers[usize::from(*b) % REGISTERS]);
            registers[usize::from(*result) % REGISTERS] = match code {
                Code::Add => [a[0] + b[0], a[1] + b[1]],
                Code::Subtract => [a[0] - b[0], a[1] - b[1]],
                Code::Multiply => [a[0] * b[0], a[1] * b[1]],
                Code::Root => [a[0].sqrt(), a[1].sqrt()],
                Code::Divide => {
                    faults = watch(b, faults);
                    [a[0] / b[0], a[1] / b[1]]
                }
                _ => {
                    faults = watch(a, faults);
                    [one_by_one(code, a[0]), one_by_one(code, a[1])]
                }
            };
        }
        let [value, dx, dy] = self.program.results;
        let (value, dx, dy) =
            (registers[value % REGISTERS], registers[dx % REGISTERS], registers[dy % REGISTERS]);
        let faults = watch(value, watch(dx, watch(dy, faults)));
        for (half, pair) in samples.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            let (value, dx, dy) =
                ((value[half] + faults[half]).to_array(), dx[half].to_array(), dy[half].to_array());
            pair[0] = Sample { value: value[0], gradient: Point::new(dx[0], dy[0]) };
            pair[1] = Sample { value: value[1], gradient: Point::new(dx[1], dy[1]) };
        }
    }
}

#[inline(always)]
fn watch([a, b]: [Lanes; 2], faults: [Lanes; 2]) -> [Lanes; 2] {
    [faults[0] + a * Lanes::both(0.0), faults[1] + b * Lanes::both(0.0)]
}

#[inline(never)]
fn one_by_one(code: &Code, lanes: Lanes) -> Lanes {
    let [a, b] = lanes.to_array();
    Lanes::of([code.on(a, a), code.on(b, b)])
}
