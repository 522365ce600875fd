// All that the page knows and says about each method.
import type { Method, Page, Scenario } from '../engine.ts';
import type { ParameterName } from './parameters.ts';
import { VERTEX, armijo, findY, move, stopTest } from './step-lines.ts';
import type { StepLine } from './step-lines.ts';
import type { Wording } from './wording.ts';

export interface MethodInfo {
  name: string;
  family: string;
  summary: Wording;
  /** Follows its name in a caption, so it must hold for any problem, parameters and start. */
  behaviour: string;
  /** Takes the place of that where L > 0. */
  behaviourIfCurved?: string;
  parameters: ParameterName[];
  /** For the parameters that do not have their usual effect. */
  effects?: Partial<Record<ParameterName, Wording>>;
  /** The symbol of the regularizer's weight, if it has one. */
  weight: 'ε_l' | 'ε_k' | null;
  residual: string;
  stepLabel: string;
  /** A pass, from where the gradient g is known. */
  lines: [StepLine, ...StepLine[]];
  /** Whose claims the Theory panel lists for it, if any. */
  claims: 'gprm' | 'cgrm' | 'accelerated' | 'exact' | null;
  isTwoLevel: boolean;
  /** Whether its levels end at a tolerance δ_l, short of z(ε_l). */
  hasDelta: boolean;
  /** Whether it steps toward a minimiser of the linearised objective, which needs a bounded set. */
  isConditional: boolean;
  /** Whether it solves its levels by factorising f's matrix. */
  factorises?: true;
  /** Whether it is nothing without the formulas of its schedule. */
  isTyped?: true;
  /** The counter that its schedule can be typed in, if it can be. */
  counter?: 'l' | 'k';
  /** The method of its family that needs no bounded set. */
  byProjection: Method;
}

const twoLevel = {
  family: 'The paper’s two-level methods',
  parameters: ['eps0', 'nu', 'sigma', 'beta', 'theta'],
  isTwoLevel: true,
  hasDelta: true,
  weight: 'ε_l',
  byProjection: 'gprm',
  summary: [
    'Level $l$ minimises $f + ½ε_l‖x‖^2$ until the residual is at most $δ_l$.',
    'Level $l$ minimises $f + ε_lφ$ until the residual is at most $δ_l$.',
  ],
  behaviour: 'aims at one point $z(ε_l)$ of the path in each level.',
} satisfies Partial<MethodInfo>;

const plain = {
  family: 'No regularization',
  parameters: ['step'],
  byProjection: 'gpm',
  weight: null,
  stepLabel: 'step',
  claims: null,
  isTwoLevel: false,
  hasDelta: false,
  summary: 'Minimises $f$ itself, so which minimiser it reaches can depend on the start.',
  behaviour: 'ignores the path: any minimiser will do.',
} satisfies Partial<MethodInfo>;

const oneStepOn = (penalty: string) =>
  `Takes one step on $f + ${penalty}$ for each $ε_k$, so $ε_k$ must fall slowly.`;
const overshootsAbove = (limit: string) =>
  `The step size is $(k + 1)^{−1/2}$ whatever $L$ is, and can overshoot while it is above $${limit}$.`;

const iterative = {
  family: 'Iterative regularization',
  parameters: ['tau'],
  byProjection: 'irgp',
  weight: 'ε_k',
  stepLabel: 'step',
  claims: null,
  isTwoLevel: false,
  hasDelta: false,
  summary: [oneStepOn('½ε_k‖x‖^2'), oneStepOn('ε_kφ')] as const,
  behaviour: 'aims each step at a new point $z(ε_k)$ of the path.',
} satisfies Partial<MethodInfo>;

const ownMethod = { ...twoLevel, family: 'Not from the paper' };
const projecting = { isConditional: false, residual: '$‖y − x‖$' };
const conditional = { isConditional: true, residual: '$μ$' };

export const METHODS: Record<Method, MethodInfo> = {
  gprm: {
    ...twoLevel,
    ...projecting,
    name: 'GPRM: gradient projection',
    counter: 'l',
    stepLabel: 'step $θ^m$',
    claims: 'gprm',
    lines: [
      findY('$y = π_D(x − g)$; $d = y − x$'),
      stopTest('‖d‖', 'the lower of $x, y$'),
      armijo('$t = θ^m$', 'βt‖d‖^2'),
      move('x + td'),
    ],
  },
  cgrm: {
    ...twoLevel,
    ...conditional,
    name: 'CGRM: conditional gradient',
    counter: 'l',
    stepLabel: 'step $θ^mμ$',
    claims: 'cgrm',
    lines: [
      VERTEX,
      stopTest('μ', '$x$'),
      armijo('$t = θ^mμ$ is at most 1 and', 'βtμ'),
      move('x + td'),
    ],
  },
  gpm: {
    ...plain,
    ...projecting,
    name: 'GPM: plain gradient projection',
    lines: [{ rule: '$λ$ is the step size', shows: 'λ' }, findY('$y = π_D(x − λg)$'), move('y')],
  },
  cgm: {
    ...plain,
    ...conditional,
    name: 'CGM: plain conditional gradient',
    lines: [VERTEX, { rule: '$t = min(1, λμ/‖d‖^2)$', shows: 't' }, move('x + td')],
  },
  irgp: {
    ...iterative,
    ...projecting,
    name: 'IRGP: iterative, by projection',
    summary: [
      `${iterative.summary[0]} ${overshootsAbove('1/(L + ε_k)')}`,
      `${iterative.summary[1]} ${overshootsAbove('1/(L + ε_kK)')} $K$ bounds the curvature of $φ$.`,
    ],
    // With L = 0 and φ = ½‖x‖², no step is longer than 1/(L + ε).
    behaviourIfCurved:
      'takes no account of $L$, so its long first steps can overshoot and ricochet.',
    lines: [{ rule: '$λ = (k + 1)^{−1/2}$', shows: 'λ' }, findY('$y = π_D(x − λg)$'), move('y')],
  },
  ircg: {
    ...iterative,
    ...conditional,
    name: 'IRCG: iterative, conditional',
    lines: [VERTEX, { rule: '$t$ minimises $φ_ε(x + td)$ on [0, 1]', shows: 't' }, move('x + td')],
  },
  accelerated: {
    ...ownMethod,
    ...projecting,
    name: 'Accelerated: quasi-Newton',
    summary: 'Not from the paper, and not Nesterov’s method. It takes quasi-Newton steps.',
    parameters: ['eps0', 'nu', 'sigma'],
    effects: {
      sigma: [
        '$δ_l ≥ ε_lν^{lσ}‖x‖$. Larger hugs the path.',
        '$δ_l ≥ κε_lν^{lσ}‖x‖$. Larger hugs the path.',
      ],
    },
    residual: '$‖y − x‖/λ$',
    stepLabel: 'step',
    claims: 'accelerated',
    lines: [
      findY([
        '$y = π_D(x − λg)$, with $λ = 1/(L + ε_l)$',
        '$y = π_D(x − λg)$, with $λ = 1/(L + ε_lK)$, where $K$ bounds the curvature of $φ$',
      ]),
      stopTest('‖y − x‖/λ', '$y$'),
      {
        rule: 'Find a step $d$ in $D$: a level’s first extrapolates $w_{l−2}$, $w_{l−1}$; the others are quasi-Newton, on the face of $y$',
        shows: 'change',
      },
      move('x + d'),
    ],
  },
  pairwise: {
    ...ownMethod,
    ...conditional,
    name: 'Pairwise: a variant of CGRM',
    counter: 'l',
    summary:
      'Not from the paper. Also steps away from the worst corner. A curved $D$ has none, so there it can still zigzag.',
    stepLabel: 'step $θ^m$',
    claims: 'cgrm',
    lines: [
      VERTEX,
      stopTest('μ', '$x$'),
      armijo(
        '$t = θ^m$',
        'βt|⟨g, d⟩|',
        'Let $d$ be the longest move in $D$ along $y − a$, where $a$ is the worst corner of the face of $x$; on a curved $D$, keep $d$. ',
      ),
      move('x + td'),
    ],
  },
  exact: {
    ...ownMethod,
    ...projecting,
    name: 'Exact: active set',
    factorises: true,
    summary:
      'Not from the paper. Solves each level outright, by linear algebra on one face of $D$ after another, so $σ$, $β$ and $θ$ do not apply.',
    behaviour: 'lands on one point $z(ε_l)$ of the path in each level.',
    parameters: ['eps0', 'nu'],
    hasDelta: false,
    stepLabel: 'step $t$',
    claims: 'exact',
    lines: [
      {
        ...findY(
          '$y$ minimises $φ_ε$ on the sides of $D$ that hold $x$, ignoring the rest. If that is $x$, let go of a side where that lowers $φ_ε$',
        ),
        onSets: {
          ball: '$y$ minimises $φ_ε$ on the disc',
          l1Ball:
            '$y$ minimises $φ_ε$ on the sides and axes of $D$ that hold $x$, ignoring the rest. If that is $x$, let go of one where that lowers $φ_ε$',
        },
      },
      { rule: 'If $y = x$, end the level: $x$ is $z(ε_l)$', shows: 'solved' },
      {
        rule: '$d = y − x$; $t ≤ 1$ is as long as $D$ allows',
        onSets: { l1Ball: '$d = y − x$; $t ≤ 1$ stops at a side or an axis' },
        shows: 't',
      },
      move('x + td'),
      { rule: 'With a tolerance, end at $x^*_n$, with $ε = 0$', shows: 'limit' },
    ],
  },
  typed: {
    ...iterative,
    ...projecting,
    family: ownMethod.family,
    name: 'Typed: a method of your own',
    counter: 'k',
    isTyped: true,
    summary:
      'It carries $x$ on by its momentum to $v$, and takes one projected gradient step on $f + εφ$.',
    behaviour: 'takes the steps that its formulas give.',
    parameters: [],
    byProjection: 'typed',
    residual: '$‖y − v‖$',
    lines: [
      {
        rule: '$g$ is taken at $v$, which is $x$ plus the momentum times its last move. The step is $λ$',
        shows: 'λ',
      },
      findY('$y = π_D(v − λg)$'),
      move('y'),
    ],
  },
};

export const methodOf = ({ method }: Pick<Scenario, 'method'>): Method => method ?? 'gprm';

/** The plain and the two-level method that are run from many starts, beside this one. */
export function manyStartsMethods(method: Method): [Method, Method] {
  const { isConditional, isTwoLevel } = METHODS[method];
  const [plain, twoLevel] = isConditional ? (['cgm', 'cgrm'] as const) : (['gpm', 'gprm'] as const);
  return [plain, isTwoLevel ? method : twoLevel];
}

/** The paper's methods go by their initials. */
export function shortName(method: Method): string {
  return METHODS[method].name.replace(/:.*/, '');
}

/** How a formula can name each parameter. */
const MENTIONS: Record<ParameterName, RegExp> = {
  eps0: /(eps(ilon)?|ε)_?\{?[0₀]/,
  nu: /nu|ν/,
  sigma: /sigma|σ/,
  deltaRatio: /deltaRatio|(?<![a-z])r(?![a-z])/,
  beta: /beta|β/,
  theta: /theta|θ/,
  step: /step|λ/,
  tau: /tau|τ/,
};

/** Those that the method and its schedule use. Under a broken schedule, r stands in for σ. */
export function parametersOf(
  scenario: Pick<Scenario, 'method' | 'params' | 'schedule'>,
): ParameterName[] {
  const [{ params, schedule = {} }, { parameters }] = [scenario, METHODS[methodOf(scenario)]];
  const replaced = [...(schedule.eps ? ['eps0', 'nu'] : []), ...(schedule.delta ? ['sigma'] : [])];
  const own = parameters
    .filter((name) => !replaced.includes(name))
    .map((name) => (name === 'sigma' && params?.deltaRatio !== undefined ? 'deltaRatio' : name));
  const text = Object.values(schedule).join(' ');
  return (Object.keys(MENTIONS) as ParameterName[]).filter(
    (name) => own.includes(name) || MENTIONS[name].test(text),
  );
}

/** Whether a schedule that was typed for one method means the same for the other. */
export const sharesSchedule = (one: Method, other: Method): boolean =>
  METHODS[one].counter === METHODS[other].counter;

export const canRun = (method: Method, { isBounded, canBeExact }: Page.BasicFacts): boolean =>
  METHODS[method].factorises ? canBeExact : isBounded || !METHODS[method].isConditional;
