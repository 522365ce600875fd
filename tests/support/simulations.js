// Made-up measurements with a known x, for each kernel. The matrices are worked out here, apart from the engine.
import { rangeOf, regularizationPath, solve } from './engine.js';
import { gaussianVector, seededRandom } from './random.js';

const CELLS = 64;
const spaced = (n, at) => Array.from({ length: n }, (_, i) => at((i + 0.5) / n));
const [LOG, UNIT] = [
  { from: 1e-3, to: 10, scale: 'log' },
  { from: 0, to: 1 },
];
const [logT, LOG_WIDTH] = [(u) => 1e-3 * 1e4 ** u, Math.log(1e4)];
const formula = (text) => ({ kind: 'formula', text });
const chord = (s, r) => 2 * Math.sqrt(Math.max(r * r - s * s, 0));
const tent = (s) => Math.max(1 - Math.abs(s) / 0.08, 0) / 0.08;

/** `entry` is the reading at s of x = 1 on a narrow cell of width h around u, with the grid taken as 0 to 1. */
export const DEVICES = {
  decay: {
    model: { kernel: formula('exp(-s/t)'), grid: LOG },
    s: spaced(300, (u) => 4 * u ** 2),
    entry: (s, u, h) => h * LOG_WIDTH * Math.exp(-s / logT(u)),
  },
  recovery: {
    model: { kernel: formula('1 - 2exp(-s/t)'), grid: LOG },
    s: spaced(100, logT),
    entry: (s, u, h) => h * LOG_WIDTH * (1 - 2 * Math.exp(-s / logT(u))),
  },
  light: {
    model: { kernel: formula('exp(-s*t)'), grid: LOG },
    s: spaced(150, (u) => 0.02 * 1e5 ** u),
    entry: (s, u, h) => h * LOG_WIDTH * Math.exp(-s * logT(u)),
  },
  impedance: {
    model: { kernel: { kind: 'impedance' }, grid: LOG },
    s: spaced(60, (u) => 0.003 * 1e5 ** u),
    entry: (s, u, h) => (h * LOG_WIDTH) / (1 + (2 * Math.PI * s * logT(u)) ** 2),
    imaginary: (s, u) => -2 * Math.PI * s * logT(u),
  },
  gaussian: {
    model: { kernel: formula('exp(-((s-t)/0.06)^2)'), grid: UNIT },
    s: spaced(150, (u) => u),
    entry: (s, u, h) => h * Math.exp(-(((s - u) / 0.06) ** 2)),
  },
  response: {
    model: { kernel: { kind: 'response', s: [-0.08, 0, 0.08], values: [0, 12.5, 0] }, grid: UNIT },
    s: spaced(150, (u) => u),
    entry: (s, u, h) => h * tent(s - u),
  },
  derivative: {
    model: { kernel: { kind: 'derivative' }, grid: UNIT, background: ['1'] },
    s: spaced(200, (u) => u),
    entry: (s, u, h) => Math.min(Math.max(s - u + h / 2, 0), h),
  },
  abel: {
    model: { kernel: { kind: 'abel' }, grid: UNIT },
    s: spaced(128, (u) => u),
    entry: (s, u, h) => chord(s, u + h / 2) - chord(s, u - h / 2),
  },
};

/** Two bells, and readings of them with noise of this share of their root mean square. */
export function simulated(name, share, seed) {
  const [{ model, s, entry, imaginary }, random] = [DEVICES[name], seededRandom(7919 * seed + 1)];
  random();
  const bells = [0.3, 0.66].map((at) => [
    at + 0.08 * (random() - 0.5),
    0.04 + 0.03 * random(),
    0.5 + random(),
  ]);
  const x = (u) =>
    bells.reduce((sum, [at, sd, top]) => sum + top * Math.exp(-0.5 * ((u - at) / sd) ** 2), 0);
  const fine = spaced(8 * CELLS, (u) => u);
  const read = (factor) =>
    s.map((at) =>
      fine.reduce((sum, u) => sum + factor(at, u) * entry(at, u, 1 / fine.length) * x(u), 0),
    );
  const clean = [() => 1, ...(imaginary ? [imaginary] : [])].map(read);
  const noise = (share * Math.hypot(...clean.flat())) / Math.sqrt(clean.flat().length);
  const [b, second] = clean.map((part) =>
    gaussianVector(random, s.length).map((z, i) => part[i] + noise * z),
  );
  const objective = {
    kind: 'measurement',
    ...model,
    grid: { ...model.grid, n: CELLS },
    s,
    b,
    imaginary: second,
  };
  const regularizer = { kind: 'smooth', order: 2, length: CELLS / Math.PI };
  const scenario = {
    objective,
    set: { kind: 'orthant' },
    regularizer,
    method: 'exact',
    stop: { eps: 'auto' },
  };
  return { scenario, truth: spaced(CELLS, x), noise };
}

/** The error of `auto` over the least on the path, and whether the range of the first bell holds its area. */
export function judged(name, share, seed) {
  const { scenario, truth } = simulated(name, share, seed);
  const errorOf = (x) => Math.hypot(...truth.map((value, j) => value - x[j]));
  const { x, eps } = solve(scenario);
  const { points } = regularizationPath(
    scenario,
    spaced(49, (u) => eps * 10 ** (8 * (0.5 - u))),
  );
  const weights = truth.map((_, j) => Number(j < 0.48 * CELLS));
  const area = truth.reduce((sum, value, j) => sum + weights[j] * value, 0);
  const { least, greatest } = rangeOf(scenario, weights);
  return {
    ratio: errorOf(x) / Math.min(...points.map(errorOf)),
    holds: least <= area && area <= greatest,
  };
}

/** So many draws for each kernel and each noise from 0.2% to 4%. */
export function summaryOf(draws) {
  const results = Object.keys(DEVICES).flatMap((name, k) =>
    [0.002, 0.01, 0.04].flatMap((share, m) =>
      Array.from({ length: draws }, (_, i) => judged(name, share, 1000 * (3 * k + m) + i)),
    ),
  );
  const ratios = results.map(({ ratio }) => ratio).sort((a, b) => a - b);
  return {
    draws: results.length,
    median: ratios[ratios.length >> 1],
    worst: ratios.at(-1),
    withinTwice: ratios.filter((ratio) => ratio <= 2).length / ratios.length,
    held: results.filter(({ holds }) => holds).length / results.length,
  };
}
