// A made-up measurement of each kind, from a known x.
import { pageReadings } from '../../shared/engine.ts';
import type { Measurement, MeasurementKernel, Scenario } from '../../shared/engine.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { gaussianOf, scenarioOf } from './kinds.ts';
import type { Column, KindName } from './kinds.ts';
import { aboutOf, edgeOf } from './model.ts';

export interface MeasuredExample {
  title: string;
  /** Those of s and of the signal. */
  names: [string, string];
  /** Where the readings are taken: at the edges of these cells. */
  s: Measurement['grid'];
  kernel: MeasurementKernel;
  /** The true x has these bells on the scale of the grid: middle, standard deviation and area. */
  bells: [number, number, number][];
  /** It is made on this grid, which is finer than the one that it is recovered on. */
  grid: Measurement['grid'];
  /** A share of the readings' root mean square. */
  noise: number;
}

const FINE = 900;
const linear = (from: number, to: number, n = FINE): Measurement['grid'] => ({ from, to, n });
const log = (from: number, to: number, n = FINE): Measurement['grid'] => ({
  ...linear(from, to, n),
  scale: 'log',
});
const placesOn = (grid: Measurement['grid'], shift = 0) =>
  Float64Array.from({ length: grid.n + (shift ? 0 : 1) }, (_, i) => edgeOf(grid, i + shift));

/** A fast rise and a slow fall, with its summit at 0. */
const pulse = (s: number) => Math.exp(s < 0 ? -((s / 0.15) ** 2) : -s / 0.5);
const [PULSE_AT, PULSE_AREA] = [2, 0.075 * Math.sqrt(Math.PI) + 0.5];
const lags = placesOn(linear(-2, 8, 500));

export const MEASURED: Record<KindName, MeasuredExample> = {
  decay: {
    title: 'A decay with two time constants',
    names: ['time (ms)', 'echo (mV)'],
    s: linear(4, 2000, 499),
    kernel: { kind: 'formula', text: 'exp(-s/t)' },
    bells: [
      [40, 0.4, 60],
      [400, 0.35, 40],
    ],
    grid: log(1, 5000),
    noise: 0.005,
  },
  recovery: {
    title: 'A recovery after inversion',
    names: ['delay (s)', 'signal (mV)'],
    s: log(0.001, 10, 80),
    kernel: { kind: 'formula', text: '1 - 2exp(-s/t)' },
    bells: [
      [0.02, 0.45, 30],
      [0.6, 0.4, 70],
    ],
    grid: log(0.001, 10),
    noise: 0.003,
  },
  light: {
    title: 'Light scattered by two sizes',
    names: ['lag (ms)', 'g₂ − 1'],
    s: log(0.0005, 200, 200),
    kernel: { kind: 'formula', text: 'exp(-s*t)' },
    bells: [
      [0.5, 0.35, 0.55],
      [12, 0.35, 0.4],
    ],
    grid: log(0.01, 200),
    noise: 0.0003,
  },
  impedance: {
    title: 'The impedance of a cell',
    names: ['frequency (Hz)', 'Re Z (Ω)'],
    s: log(0.01, 1e5, 70),
    kernel: { kind: 'impedance' },
    bells: [
      [3e-4, 0.6, 2],
      [0.05, 0.8, 5],
    ],
    grid: log(1e-6, 100),
    noise: 0.004,
  },
  gaussian: {
    title: 'Lines blurred by a Gaussian',
    names: ['wavelength (nm)', 'counts'],
    s: linear(580, 600, 200),
    kernel: gaussianOf(0.6),
    bells: [
      [587, 0.35, 900],
      [588.5, 0.35, 600],
      [594, 0.7, 500],
    ],
    grid: linear(580, 600),
    noise: 0.01,
  },
  response: {
    title: 'Pulses through a slow detector',
    names: ['time (µs)', 'current (mA)'],
    s: linear(0, 10, 250),
    kernel: { kind: 'response', s: lags, values: lags.map((s) => pulse(s) / PULSE_AREA) },
    bells: [
      [3, 0.15, 4],
      [3.8, 0.15, 2.5],
      [6.5, 0.4, 3],
    ],
    grid: linear(0, 10),
    noise: 0.02,
  },
  derivative: {
    title: 'The speed of a trolley',
    names: ['time (s)', 'position (m)'],
    s: linear(0, 20, 200),
    kernel: { kind: 'derivative' },
    bells: [
      [6, 1.5, 8],
      [13, 2, -5],
    ],
    grid: linear(0, 20),
    noise: 0.02,
  },
  abel: {
    title: 'A hollow flame, seen from the side',
    names: ['distance (mm)', 'brightness'],
    s: linear(0, 12, 120),
    kernel: { kind: 'abel' },
    bells: [
      [4, 0.6, 3],
      [8, 0.8, 2],
    ],
    grid: linear(0, 12),
    noise: 0.01,
  },
  typed: {
    title: 'Two masses, from their gravity',
    names: ['place (km)', 'pull (mGal)'],
    s: linear(0, 10, 100),
    kernel: { kind: 'formula', text: '1/(1 + (s-t)^2)^1.5' },
    bells: [
      [3.5, 0.45, 5],
      [6, 0.6, 3],
    ],
    grid: linear(0, 10),
    noise: 0.005,
  },
};

function truthOf({ bells, grid }: MeasuredExample, t: number): number {
  const place = (value: number) => (grid.scale === 'log' ? Math.log(value) : value);
  const bell = ([middle, spread, area]: [number, number, number]) =>
    (area / (spread * Math.sqrt(2 * Math.PI))) *
    Math.exp(-0.5 * ((place(t) - place(middle)) / spread) ** 2);
  return bells.reduce((sum, one) => sum + bell(one), 0);
}

export function exampleOfMeasurement(measurement: Measurement): MeasuredExample | undefined {
  const { example = '' } = aboutOf(measurement);
  return Object.hasOwn(MEASURED, example) ? MEASURED[example as KindName] : undefined;
}

/** The true x in each cell, if this is an example and x still means what it did there. */
export function truthOnGrid(measurement: Measurement): Float64Array | undefined {
  const example = exampleOfMeasurement(measurement);
  if (!example || (example.grid.scale === 'log') !== (measurement.grid.scale === 'log'))
    return undefined;
  return placesOn(measurement.grid, 0.5).map((at) => truthOf(example, at));
}

/** It goes the way that a file of its kind would. */
export function measuredExample(kind: KindName): Scenario {
  const example = MEASURED[kind];
  const { names, kernel, grid, noise } = example;
  const s = placesOn(example.s).map((it) => roundTo(it, 5));
  const x = placesOn(grid, 0.5).map((t) => truthOf(example, t));
  const clean = pageReadings({ kernel, grid }, s, x, 0);
  const noisy = pageReadings({ kernel, grid }, s, x, noise);
  const read = (value: number, i: number) =>
    roundTo(kind === 'light' ? value ** 2 + (noisy[i] ?? 0) - value : (noisy[i] ?? 0), 5);
  const b = clean.map(read);
  const signals: Column[] = [{ name: names[1], values: b.slice(0, s.length) }];
  if (kind === 'impedance') signals.push({ name: 'Im Z', values: b.slice(s.length) });
  if (kind === 'response')
    signals.push({ name: 'a test pulse', values: s.map((it) => roundTo(pulse(it - PULSE_AT), 5)) });
  const curve = { s: { name: names[0], values: s }, signals };
  const scenario = scenarioOf(kind, curve, { example: kind, width: undefined });
  const isTyped = kind === 'gaussian' || kind === 'typed';
  return isTyped
    ? { ...scenario, objective: { ...scenario.objective, kernel } as Measurement }
    : scenario;
}
