// What the page says about each method and each parameter.
import type { Method, Params, Scenario } from '../engine.ts';

export type ParameterName = keyof Params;

export interface MethodInfo {
  name: string;
  family: string;
  summary: string;
  /** Follows its name in a caption, so it must hold for any problem, parameters and start. */
  conduct: string;
  parameters: ParameterName[];
  isTwoLevel: boolean;
  /** Whether it steps toward a minimiser of the linearised objective, which needs a bounded set. */
  isConditional: boolean;
  /** The method of its family that needs no bounded set. */
  byProjection: Method;
}

const twoLevel = {
  family: 'Two-level regularization',
  parameters: ['eps0', 'nu', 'sigma', 'beta', 'theta'],
  isTwoLevel: true,
  byProjection: 'gprm',
  summary: 'Level $l$ minimises $f + ½ε_l‖x‖^2$ until the residual is at most $δ_l$.',
  conduct: 'aims at one point $z(ε_l)$ of the path in each level.',
} satisfies Partial<MethodInfo>;

const plain = {
  family: 'No regularization',
  parameters: ['step'],
  byProjection: 'gpm',
  isTwoLevel: false,
  summary: 'Minimises $f$ itself, so which minimiser it reaches can depend on the start.',
  conduct: 'ignores the path: any minimiser will do.',
} satisfies Partial<MethodInfo>;

const iterative = {
  family: 'Iterative regularization',
  parameters: ['tau'],
  byProjection: 'irgp',
  isTwoLevel: false,
  summary: 'Takes one step on $f + ½ε_k‖x‖^2$ for each $ε_k$, so $ε_k$ must fall slowly.',
  conduct: 'aims each step at a new point $z(ε_k)$ of the path.',
} satisfies Partial<MethodInfo>;

const ownMethod = { ...twoLevel, family: 'Not from the paper' };

export const METHODS: Record<Method, MethodInfo> = {
  gprm: { ...twoLevel, name: 'GPRM: gradient projection', isConditional: false },
  cgrm: { ...twoLevel, name: 'CGRM: conditional gradient', isConditional: true },
  gpm: { ...plain, name: 'GPM: plain gradient projection', isConditional: false },
  cgm: { ...plain, name: 'CGM: plain conditional gradient', isConditional: true },
  irgp: {
    ...iterative,
    name: 'IRGP: iterative, by projection',
    isConditional: false,
    summary: `${iterative.summary} The step size is $(k + 1)^{−1/2}$ whatever $L$ is, and can overshoot while it is above $1/(L + ε_k)$.`,
  },
  ircg: { ...iterative, name: 'IRCG: iterative, conditional', isConditional: true },
  accelerated: {
    ...ownMethod,
    name: 'Accelerated: quasi-Newton',
    isConditional: false,
    parameters: ['eps0', 'nu', 'sigma'],
    summary: 'Not from the paper. Extrapolates along the path, then takes quasi-Newton steps.',
  },
  pairwise: {
    ...ownMethod,
    name: 'Pairwise: a variant of CGRM',
    isConditional: true,
    summary:
      'Not from the paper. Also steps away from the worst corner. A curved $D$ has none, so there it can still zigzag.',
  },
};

/** The paper's methods go by their initials. */
export function shortName(method: Method): string {
  return METHODS[method].name.replace(/:.*/, '');
}

/** Those that the method uses. Under a broken schedule, c stands in for σ. */
export function parametersOf({
  method = 'gprm',
  params,
}: Pick<Scenario, 'method' | 'params'>): ParameterName[] {
  const isBroken = params?.deltaRatio !== undefined;
  return METHODS[method].parameters.map((name) =>
    isBroken && name === 'sigma' ? 'deltaRatio' : name,
  );
}

export interface ParameterInfo {
  /** As it is read out, and as it is typeset. */
  symbol: string;
  math: string;
  name: string;
  effect: string;
  /** For `accelerated`, whose tolerances are relative. */
  relativeEffect?: string;
  /** The slider's ends: in decades for `log`, in units of 1/L for `perLipschitz`. */
  range: [number, number];
  scale: 'linear' | 'log' | 'perLipschitz';
}

export const PARAMETERS: Record<ParameterName, ParameterInfo> = {
  eps0: {
    symbol: 'ε₀',
    math: '$ε_0$',
    name: 'Initial weight',
    effect: 'Larger pulls harder toward 0 at first.',
    range: [-2, 2],
    scale: 'log',
  },
  nu: {
    symbol: 'ν',
    math: '$ν$',
    name: 'Level ratio',
    effect: '$ε_l = ε_0ν^l$. Nearer 1 gives more, closer levels.',
    range: [0.05, 0.95],
    scale: 'linear',
  },
  sigma: {
    symbol: 'σ',
    math: '$σ$',
    name: 'Strictness',
    effect: '$δ_l = ε_l^{1+σ}$. Larger hugs the path, at more cost.',
    relativeEffect: '$δ_l ≥ ε_lν^{lσ}‖x‖$. Larger hugs the path.',
    range: [0.05, 1],
    scale: 'linear',
  },
  deltaRatio: {
    symbol: 'c',
    math: '$c$',
    name: 'Broken schedule',
    effect: '$δ_l = cε_l$. Larger can stop further from $x^*_n$.',
    range: [-2, 2],
    scale: 'log',
  },
  beta: {
    symbol: 'β',
    math: '$β$',
    name: 'Required decrease',
    effect: 'Larger asks more of a step, so it is shorter.',
    range: [0.05, 0.95],
    scale: 'linear',
  },
  theta: {
    symbol: 'θ',
    math: '$θ$',
    name: 'Backtracking factor',
    effect: 'A rejected step is cut to this fraction.',
    range: [0.05, 0.95],
    scale: 'linear',
  },
  step: {
    symbol: 'λ',
    math: '$λ$',
    name: 'Step size',
    effect: 'Must stay below $2/L$. Beyond $1/L$ it can overshoot.',
    range: [0.02, 1.98],
    scale: 'perLipschitz',
  },
  tau: {
    symbol: 'τ',
    math: '$τ$',
    name: 'Decay exponent',
    effect: '$ε_k = (k + 1)^{−τ}$. Larger lowers $ε$ sooner.',
    range: [0.01, 0.49],
    scale: 'linear',
  },
};
