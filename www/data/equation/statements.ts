// Each equation ∫K(s, t)x(t)dt = b(s), to be typeset. src/problem/objective/equation.rs computes them.
import type { Equation } from '../../shared/engine.ts';

/** Its ends and its middle. */
export type Interval = [from: string, middle: string, to: string];

export interface Statement {
  s: Interval;
  t: Interval;
  kernel: string;
  /** What the kernel's formula leaves to be said. */
  where?: string;
  solution: string;
}

const UNIT: Interval = ['0', '½', '1'];
const HALF_TURN: Interval = ['−π/2', '0', 'π/2'];
const TWELVE: Interval = ['−6', '0', '6'];

export const STATEMENTS: Record<Equation, Statement> = {
  shaw: {
    s: HALF_TURN,
    t: HALF_TURN,
    kernel: '(cos s + cos t)^2 (sin u)^2/u^2',
    where: '$u = π(sin s + sin t)$',
    solution: '2 exp(−6(t − 0.8)^2) + exp(−2(t + 0.5)^2)',
  },
  phillips: {
    s: TWELVE,
    t: TWELVE,
    kernel: 'p(s − t)',
    where: '$p(u) = 1 + cos(πu/3)$ if $|u| < 3$, else 0',
    solution: 'p(t)',
  },
  deriv2: { s: UNIT, t: UNIT, kernel: 'min(s, t) (max(s, t) − 1)', solution: 't' },
  baart: {
    s: ['0', 'π/4', 'π/2'],
    t: ['0', 'π/2', 'π'],
    kernel: 'exp(s cos t)',
    solution: 'sin t',
  },
  gravity: {
    s: UNIT,
    t: UNIT,
    kernel: 'd (d^2 + (s − t)^2)^{−3/2}',
    where: 'the depth is $d = ¼$',
    solution: 'sin πt + ½ sin 2πt',
  },
  foxgood: { s: UNIT, t: UNIT, kernel: '(s^2 + t^2)^{1/2}', solution: 't' },
};
