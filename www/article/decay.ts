// The last figure's made-up measurement: a decay with two time constants, and 1% of noise.
import type { Measurement, Scenario } from '../shared/engine.ts';

const GRID = { from: 0.01, to: 10, n: 60, scale: 'log' } as const;
/** In ln t. */
const WIDTH = Math.log(GRID.to / GRID.from) / GRID.n;
export const DECAY_NOISE = 0.01;

export const CELLS = Array.from(
  { length: GRID.n },
  (_, j) => GRID.from * Math.exp((j + 0.5) * WIDTH),
);
export const TIMES = Array.from({ length: 80 }, (_, i) => 0.005 * 1.1 ** i);

const bell = (t: number, middle: number) =>
  Math.exp(-0.5 * (Math.log(t / middle) / 0.4) ** 2) / (0.4 * Math.sqrt(2 * Math.PI));
export const TRUTH = CELLS.map((t) => 0.6 * bell(t, 0.08) + 0.4 * bell(t, 1.2));

export const signalOf = (x: ArrayLike<number>): number[] =>
  TIMES.map((s) => CELLS.reduce((sum, t, j) => sum + WIDTH * Math.exp(-s / t) * (x[j] ?? 0), 0));

/** The weights that sum the area of the slow peak. */
export const SLOW = CELLS.map((t) => (t > 0.3 ? WIDTH : 0));
export const slowAreaOf = (x: ArrayLike<number>): number =>
  SLOW.reduce((sum, weight, j) => sum + weight * (x[j] ?? 0), 0);

/** Park and Miller's generator. Twelve even draws sum to nearly a normal one. */
let state = 2024;
const even = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
const normal = () => Array.from({ length: 12 }, even).reduce((sum, draw) => sum + draw, -6);

export const READINGS = signalOf(TRUTH).map((value) =>
  Number((value + DECAY_NOISE * normal()).toFixed(4)),
);

const objective: Measurement = {
  kind: 'measurement',
  kernel: { kind: 'formula', text: 'exp(-s/t)' },
  s: TIMES.map((s) => Number(s.toPrecision(6))),
  b: READINGS,
  grid: GRID,
  about: { s: 'time (s)', t: 'time constant (s)', x: 'amount' },
};

export const inverting = (eps: number): Scenario => ({
  version: 1,
  objective,
  set: { kind: 'orthant' },
  method: 'exact',
  stop: { eps },
});

/** The figure opens on this one. */
export const GOOD_WEIGHT = 0.002;
