// What the page says about each parameter.
import type { Params } from '../engine.ts';
import type { Wording } from './wording.ts';

export type ParameterName = keyof Params;

export interface ParameterInfo {
  /** As it is read out, and as it is typeset. */
  symbol: string;
  math: string;
  name: string;
  effect: Wording;
  /** The slider's ends: in decades for `log`, in units of 1/L for `perLipschitz`. */
  range: [number, number];
  scale: 'linear' | 'log' | 'perLipschitz';
}

export const PARAMETERS: Record<ParameterName, ParameterInfo> = {
  eps0: {
    symbol: 'ε₀',
    math: '$ε_0$',
    name: 'Initial weight',
    effect: [
      'Larger pulls harder toward 0 at first.',
      'Larger pulls harder toward low $φ$ at first.',
    ],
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
    range: [0.05, 1],
    scale: 'linear',
  },
  deltaRatio: {
    symbol: 'r',
    math: '$r$',
    name: 'Broken schedule',
    effect: '$δ_l = rε_l$. Larger can stop further from $x^*_n$.',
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
