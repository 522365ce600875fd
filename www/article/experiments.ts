// What the figures run. tests/api/article.test.js checks the prose against these same scenarios.
import type { Scenario } from '../shared/engine.ts';

/** Two unknowns and one measurement. Every figure in the plane is of this problem. */
export const VALLEY = {
  version: 1,
  objective: { kind: 'leastSquares', a: [[0.6, 0.8]], b: [1] },
  set: { kind: 'box', lower: [-0.5, -0.4], upper: [2, 1.8] },
  start: [1.9, 0.7],
} satisfies Scenario;

/** The longest tilt when the data are shaken beside the bowl, and how many tilts are tried. */
export const NOISE = 0.02;
export const TILTS = 200;

/** The start slides along the top of D, and then down its right side, as `share` goes from 0 to 1. */
export const plainDescent = (share: number): Scenario => ({
  ...VALLEY,
  start: share < 0.5 ? [0.1 + 3.6 * share, 1.7] : [1.9, 1.7 - 3.2 * (share - 0.5)],
  method: 'gpm',
  params: { step: 0.3 },
  stop: { maxIterations: 40 },
});

export const MOST_STEPS = 10_000;

/** One level, with a test so strict that it ends only at z(ε). */
export const fixedWeight = (eps: number): Scenario => ({
  ...VALLEY,
  params: { eps0: 2 * eps, nu: 0.5, deltaRatio: 1e-6 },
  stop: { finalEps: eps, maxIterations: MOST_STEPS },
});

/** A test so lax that every level is a single step. */
export const HASTY: Scenario = {
  ...VALLEY,
  params: { eps0: 1, nu: 0.5, deltaRatio: 100 },
  stop: { finalEps: 1e-12 },
};

export const CAUTIOUS = {
  ...VALLEY,
  method: 'irgp',
  params: { tau: 0.45 },
  stop: { maxIterations: MOST_STEPS },
} satisfies Scenario;

export const TWO_LEVELS = {
  ...VALLEY,
  method: 'gprm',
  params: { eps0: 1, nu: 0.5, sigma: 1 },
  stop: { finalEps: 0.005 },
} satisfies Scenario;

export const [LAX, STRICT] = [0.1, 1];
export const SIGMAS = [LAX, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, STRICT];

export const withSigma = (sigma: number): Scenario => ({
  ...VALLEY,
  method: 'gprm',
  params: { eps0: 0.3, nu: 0.5, sigma },
  stop: { finalEps: 0.001 },
});

export const TOWARD_CORNERS: Scenario = {
  ...VALLEY,
  method: 'cgrm',
  params: { eps0: 0.5, nu: 0.5, sigma: 1 },
  stop: { finalEps: 0.01 },
};

const BLURRED = {
  version: 1,
  objective: {
    kind: 'imaging',
    picture: { name: 'coast', size: 128 },
    through: { kind: 'gaussian', deviation: 1.5 },
    noise: 0.03,
  },
  set: { kind: 'whole' },
  start: { picture: 'data' },
} satisfies Scenario;

export const PLAIN_FIT = {
  ...BLURRED,
  method: 'gpm',
  params: { step: 1.9 },
  stop: { maxIterations: 4096 },
} satisfies Scenario;

export const REGULARIZED_FIT = {
  ...BLURRED,
  method: 'accelerated',
  params: { eps0: 2, nu: 0.5, sigma: 0.5 },
  stop: { finalEps: 1e-4 },
} satisfies Scenario;

/** The level of that run which the figure opens on. */
export const GOOD_LEVEL = 8;

const SCANNED = {
  version: 1,
  objective: {
    kind: 'imaging',
    picture: { name: 'head', size: 128 },
    through: { kind: 'scan', angles: 24, range: 180 },
  },
  set: { kind: 'whole' },
  start: { picture: 'face' },
  stop: { maxIterations: 512 },
} satisfies Scenario;

export const PLAIN_SCAN = { ...SCANNED, method: 'gpm' } satisfies Scenario;

export const REGULARIZED_SCAN = {
  ...SCANNED,
  method: 'gprm',
  params: { eps0: 0.3, nu: 0.5, sigma: 0.5 },
} satisfies Scenario;
