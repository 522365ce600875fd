// Each method's steps in words and symbols, with the numbers of one pass filled in.
import type { Method, Page, StepRecord } from '../../shared/engine.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { distance, pair } from '../../shared/model/pair.ts';
import { measurement, position } from '../../shared/text/numbers.ts';

export type Pass = Page.Anatomy & { record: StepRecord };

export interface Line {
  rule: string;
  /** None if the pass did not come to this line. */
  numbers: (pass: Pass) => string | undefined;
}

/** With enough digits to tell x from y. */
function point(coordinates: number[], { x, record }: Pass): string {
  const ratio = Math.hypot(...x) / (distance(x, pair(record.y)) * Math.min(record.step ?? 1, 1));
  return position(
    pair(coordinates),
    Math.min(Math.max(Math.ceil(Math.log10(ratio)) + 2 || 0, 3), 12),
  );
}

const gradient = (rule: string): Line => ({
  rule: `$g = ${rule}$`,
  numbers: (pass) => `$x$ = ${point(pass.x, pass)}, $g$ = (${pass.g.map(measurement).join(', ')})`,
});

const findY = (rule: string): Line => ({
  rule,
  numbers: (pass) => `$y$ = ${point(pass.record.y, pass)}`,
});

const VERTEX: Line = {
  rule: '$y$ minimises $⟨g, ·⟩$ on $D$; $d = y − x$; $μ = −⟨g, d⟩$',
  numbers: (pass) =>
    `$y$ = ${point(pass.record.y, pass)}, $μ$ = ${measurement(pass.record.residual)}`,
};

const stopTest = (residual: string, ending: string): Line => ({
  rule: `If $${residual} ≤ δ_l$, end the level at ${ending}`,
  numbers: (pass) => {
    const { kind, residual, delta, level, x } = pass.record;
    const outcome = kind === 'level' ? `$w_{${level}}$ = ${point(x, pass)}` : 'go on';
    return `${measurement(residual)} ${kind === 'level' ? '≤' : '>'} ${measurement(delta)}, so ${outcome}`;
  },
});

const armijo = (step: string, fall: string, preamble = ''): Line => ({
  rule: `${preamble}Take the least $m$ for which ${step} gives $φ_ε(x + td) − φ_ε(x) ≤ −${fall}$`,
  numbers: ({ record: { backtracks, step }, change, requiredRate }) =>
    step === undefined
      ? undefined
      : `$m$ = ${backtracks ?? 0}, $t$ = ${measurement(step)}: ${measurement(change)} ≤ ${measurement(-step * (requiredRate ?? 0))}`,
});

const stepSize = (rule: string, symbol: string): Line => ({
  rule,
  numbers: ({ record }) => `$${symbol}$ = ${measurement(record.step)}`,
});

const move = (rule: string): Line => ({
  rule: `Move $x$ to $${rule}$`,
  numbers: (pass) =>
    pass.record.kind === 'inner' ? `$x$ = ${point(pass.record.x, pass)}` : undefined,
});

const LINES: Record<Method, Line[]> = {
  gprm: [
    findY('$y = π_D(x − g)$; $d = y − x$'),
    stopTest('‖d‖', 'the lower of $x, y$'),
    armijo('$t = θ^m$', 'βt‖d‖^2'),
    move('x + td'),
  ],
  cgrm: [
    VERTEX,
    stopTest('μ', '$x$'),
    armijo('$t = θ^mμ$ is at most 1 and', 'βtμ'),
    move('x + td'),
  ],
  accelerated: [
    findY('$y = π_D(x − λg)$, with $λ = 1/(L + ε_l)$'),
    stopTest('‖y − x‖/λ', '$y$'),
    {
      rule: 'Find a step $d$ in $D$: a level’s first extrapolates $w_{l−2}$, $w_{l−1}$; the others are quasi-Newton, on the face of $y$',
      numbers: ({ record, change }) =>
        record.kind === 'inner' ? `$φ_ε$ changes by ${measurement(change)}` : undefined,
    },
    move('x + d'),
  ],
  pairwise: [
    VERTEX,
    stopTest('μ', '$x$'),
    armijo(
      '$t = θ^m$',
      'βt|⟨g, d⟩|',
      'Let $d$ be the longest move in $D$ along $y − a$, where $a$ is the worst corner of the face of $x$; on a curved $D$, keep $d$. ',
    ),
    move('x + td'),
  ],
  gpm: [stepSize('$λ$ is the step size', 'λ'), findY('$y = π_D(x − λg)$'), move('y')],
  cgm: [VERTEX, stepSize('$t = min(1, λμ/‖d‖^2)$', 't'), move('x + td')],
  irgp: [stepSize('$λ = (k + 1)^{−1/2}$', 'λ'), findY('$y = π_D(x − λg)$'), move('y')],
  ircg: [VERTEX, stepSize('$t$ minimises $φ_ε(x + td)$ on [0, 1]', 't'), move('x + td')],
};

export function linesOf(method: Method): Line[] {
  const { isTwoLevel, parameters } = METHODS[method];
  const weight = isTwoLevel ? ' + ε_lx' : parameters.includes('tau') ? ' + ε_kx' : '';
  return [gradient(`f′(x)${weight}`), ...LINES[method]];
}
