// The kinds of measured curve, and the model that each starts from, going by the readings.
import type { Measurement, MeasurementKernel, Scenario } from '../../shared/engine.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { MAX_SIGNALS, sorted } from './model.ts';
import type { About } from './model.ts';

export interface Column {
  name: string;
  values: Float64Array;
}

export interface Curve {
  s: Column;
  signals: Column[];
  deviations?: Float64Array;
}

/** The first signal with s rising, and the unit in the name of s. */
interface Outline {
  s: Float64Array;
  b: Float64Array;
  first: number;
  last: number;
  unit: string;
}

interface Model extends Pick<Measurement, 'kernel' | 'grid'> {
  more?: Pick<Measurement, 'background' | 'leftOut' | 'imaginary' | 'deviations'>;
  about: Partial<About>;
  signals?: Column[];
  takesAnySign?: boolean;
}

interface Kind {
  title: string;
  hint: string;
  /** Whether a single column begins one spacing after 0, and not at 0. */
  beginsLate?: boolean;
  /** Throws an Error that says what the curve lacks. */
  model: (outline: Outline, curve: Curve) => Model;
}

const CELLS = 100;
/** For a signal that may have detail in every reading. */
const MOST_FINE_CELLS = 512;

const formula = (text: string): MeasurementKernel => ({ kind: 'formula', text });
const named = (name: string, unit: string) => (unit ? `${name} (${unit})` : name);
const mean = (values: Float64Array) => values.reduce((sum, it) => sum + it, 0) / values.length;
const summitOf = (b: Float64Array) => b.reduce((top, it, i) => (it > (b[top] ?? 0) ? i : top), 0);

function logGrid(from: number, to: number): Measurement['grid'] {
  if (!(from > 0 && to < Infinity)) throw new Error('This kind needs values of s above 0.');
  return { from: roundTo(from, 2), to: roundTo(to, 2), n: CELLS, scale: 'log' };
}

/** Where the readings are evenly spaced and few enough, a cell lies around each. */
function gridAround({ s, first, last }: Outline, most = MOST_FINE_CELLS): Measurement['grid'] {
  const half = (last - first) / (2 * (s.length - 1));
  const [from, to] = [roundTo(first - half, 12), roundTo(last + half, 12)];
  return { from, to, n: Math.min(s.length, most) };
}

const firstPositive = (s: Float64Array) => s.find((it) => it > 0) ?? NaN;

/** Whether the last quarter of a decay has come to rest at a level that is clearly not 0. */
function hasBaseline({ b }: Outline): boolean {
  const eighth = b.length >> 3;
  const [before, end] = [mean(b.subarray(-2 * eighth, -eighth)), mean(b.subarray(-eighth))];
  return Math.abs(end) > 0.01 * Math.abs(b[0] ?? 0) && Math.abs(before - end) < 0.1 * Math.abs(end);
}

function relaxation(text: string, { s, last, unit }: Outline): Model {
  return {
    kernel: formula(text),
    grid: logGrid(firstPositive(s), 3 * last),
    about: { t: named('time constant', unit), x: 'amplitude' },
  };
}

/** Below this share of its start, g₂ − 1 is taken for noise. */
const TAIL = 0.005;

function scattering({ s, b, first, last, unit }: Outline, { signals, deviations }: Curve): Model {
  // An instrument may give g₂ itself, which falls to 1.
  const level = mean(b.subarray(-Math.ceil(b.length / 10))) > 0.9 ? 1 : 0;
  const top = mean(b.subarray(0, Math.ceil(b.length / 20))) - level;
  if (!(top > 0)) throw new Error('For scattered light, g₂ − 1 must begin above 0.');
  const lagAt = (share: number) => s[b.findIndex((it) => it - level < share * top)] ?? last;
  // The root magnifies the noise of the tail, and the shortest lags hold the detector's own pulses.
  const [from, to] = [roundTo(lagAt(Math.exp(-2)) / 1000, 1), roundTo(lagAt(TAIL), 2)];
  const root = (value: number) => Math.sign(value - level) * Math.sqrt(Math.abs(value - level));
  const ends: [number, number][] = [
    [Math.min(first, 0), from],
    [to, last],
  ];
  return {
    kernel: formula('exp(-s*t)'),
    grid: logGrid(0.1 / to, 0.1 / Math.max(from, firstPositive(s))),
    more: {
      leftOut: ends.filter(([low, high]) => Math.max(low, first) < high),
      deviations: signals[0]?.values.map(
        (value, i) => (deviations?.[i] ?? 1) / (2 * Math.sqrt(Math.max(value - level, TAIL * top))),
      ),
    },
    signals: signals.map(({ name, values }) => ({
      name: `root of ${name}`,
      values: values.map(root),
    })),
    about: {
      t: named('rate', unit && `1/${unit}`),
      x: 'amplitude',
      preparation: 'The square root of g₂ − 1 was taken, with deviations that allow for its slope.',
    },
  };
}

function impedance({ s, last }: Outline, { signals: [real, imaginary] }: Curve): Model {
  if (!real || !imaginary)
    throw new Error('An impedance needs three columns: hertz, and the real and imaginary parts.');
  const isNegated = mean(imaginary.values) > 0;
  return {
    kernel: { kind: 'impedance' },
    grid: logGrid(1 / (2 * Math.PI * last), 10 / (2 * Math.PI * firstPositive(s))),
    more: { imaginary: imaginary.values.map((it) => (isNegated ? -it : it)) },
    signals: [{ ...real, name: named('impedance', unitOf(real.name)) }],
    about: {
      t: 'relaxation time (s)',
      x: named('resistance', unitOf(real.name)),
      preparation: isNegated ? 'The third column was taken for −Im Z.' : undefined,
    },
  };
}

export const gaussianOf = (width: number): MeasurementKernel =>
  formula(`exp(-((s-t)/${width})^2/2)/(${width}*sqrt(2*pi))`);

function gaussianBlur(outline: Outline, curve: Curve): Model {
  // The response can be no wider than the tallest peak, so the guess is half as wide as that.
  const [{ s, b, first, last }, summit] = [outline, summitOf(outline.b)];
  const isLow = (it: number) => it < 0.6 * (b[summit] ?? 0);
  const left = s[b.findLastIndex((it, i) => i < summit && isLow(it))] ?? first;
  const right = s[b.findIndex((it, i) => i > summit && isLow(it))] ?? last;
  const grid = gridAround(outline, MOST_FINE_CELLS / 2);
  const width = roundTo(Math.max((right - left) / 4, (last - first) / grid.n), 2);
  return { kernel: gaussianOf(width), grid, about: { ...asTheSignal(curve), width } };
}

function measuredBlur(outline: Outline, curve: Curve): Model {
  const [signals, response] = [curve.signals.slice(0, -1), curve.signals.at(-1)];
  if (signals.length === 0 || !response)
    throw new Error('This needs the response too, as the last column, at the same s.');
  const { s, b } = outlineOf({ ...curve, signals: [response] });
  const area = b.reduce(
    (sum, it, i) => sum + (it * ((s[i + 1] ?? outline.last) - (s[i - 1] ?? outline.first))) / 2,
    0,
  );
  if (!(area > 0)) throw new Error(`The response, ${response.name}, must have an area above 0.`);
  const summit = s[summitOf(b)] ?? 0;
  const isNew = (_: number, i: number) => s[i] !== s[i - 1];
  return {
    kernel: {
      kind: 'response',
      s: s.filter(isNew).map((it) => it - summit),
      values: b.filter(isNew).map((it) => it / area),
    },
    grid: gridAround(outline, MOST_FINE_CELLS / 2),
    signals,
    about: {
      ...asTheSignal(curve),
      preparation: `The response, ${response.name}, was centred on its summit and scaled to an area of 1.`,
    },
  };
}

const asTheSignal = ({ s, signals }: Curve): Partial<About> => ({
  t: s.name === 's' ? 't' : s.name,
  x: `sharpened ${signals[0]?.name ?? ''}`,
});

export const KINDS = {
  decay: {
    title: 'A decay',
    hint: 'A sum of exponentials: echoes, fluorescence, relaxation',
    beginsLate: true,
    model: (outline) => ({
      ...relaxation('exp(-s/t)', outline),
      more: hasBaseline(outline) ? { background: ['1'] } : {},
    }),
  },
  recovery: {
    title: 'A recovery',
    hint: 'A rise to a level, after inversion or saturation',
    beginsLate: true,
    model: (outline) => {
      const isInverted = (outline.b[0] ?? 0) < -0.2 * (outline.b.at(-1) ?? 0);
      return relaxation(isInverted ? '1 - 2exp(-s/t)' : '1 - exp(-s/t)', outline);
    },
  },
  light: {
    title: 'Scattered light',
    hint: 'g₂ − 1 against the lag',
    beginsLate: true,
    model: scattering,
  },
  impedance: { title: 'An impedance spectrum', hint: 'Hertz, Re Z and Im Z', model: impedance },
  gaussian: {
    title: 'Blurred by a Gaussian',
    hint: 'You give the width of the response',
    model: gaussianBlur,
  },
  response: {
    title: 'Blurred by a measured response',
    hint: 'The response is the last column',
    model: measuredBlur,
  },
  derivative: {
    title: 'A curve to differentiate',
    hint: 'Finds its slope, in spite of the noise',
    model: ({ s, first, last }, curve) => ({
      kernel: { kind: 'derivative' },
      grid: { from: first, to: last, n: Math.min(s.length - 1, 2 * CELLS) },
      more: { background: ['1'] },
      takesAnySign: true,
      about: { ...asTheSignal(curve), x: `slope of ${curve.signals[0]?.name ?? ''}` },
    }),
  },
  abel: {
    title: 'A projection of something round',
    hint: 's is the distance from the centre',
    model: (outline) => {
      const { from, to, n } = gridAround(outline);
      return {
        kernel: { kind: 'abel' },
        grid: { from: 0, to: Math.max(to, -from), n },
        about: { t: named('radius', outline.unit), x: 'density' },
      };
    },
  },
  typed: {
    title: 'A kernel that I type',
    hint: 'Any formula K(s, t)',
    model: (outline) => ({
      kernel: formula(`1/(1 + ((s-t)/${roundTo((outline.last - outline.first) / 50, 1)})^2)`),
      grid: gridAround(outline, CELLS),
      about: {},
    }),
  },
} satisfies Record<string, Kind>;

export type KindName = keyof typeof KINDS;
export const ALL_KINDS = Object.entries(KINDS) as [KindName, Kind][];

/** As in "time (ms)", "time [ms]" or "time / ms". */
const unitOf = (name: string) => /[([/]\s*([^()[\]]+?)\s*[)\]]?$/.exec(name)?.[1] ?? '';

function outlineOf({ s: { name, values }, signals }: Curve): Outline {
  const order = Array.from(values.keys()).sort((i, j) => (values[i] ?? 0) - (values[j] ?? 0));
  const [s, b] = [sorted(values), Float64Array.from(order, (i) => signals[0]?.values[i] ?? 0)];
  return { s, b, first: s[0] ?? 0, last: s.at(-1) ?? 0, unit: unitOf(name) };
}

/** The φ that a measurement on so many cells starts with. */
export const smoothFor = (cells: number): Scenario['regularizer'] => ({
  kind: 'smooth',
  order: 2,
  length: roundTo(cells / Math.PI, 3),
});

/** Throws an Error that says what the curve lacks. The engine checks the rest. */
export function scenarioOf(kind: KindName, curve: Curve, about: Partial<About> = {}): Scenario {
  const outline = outlineOf(curve);
  if (curve.signals.length === 0) throw new Error('No column is left for the signal.');
  if (!(outline.last > outline.first))
    throw new Error(`The readings need at least two different values of ${curve.s.name}.`);
  const model: Model = KINDS[kind].model(outline, curve);
  const [main, ...others] = model.signals ?? curve.signals;
  if (others.length >= MAX_SIGNALS)
    throw new Error(`At most ${MAX_SIGNALS} signals can be solved together. Ignore some columns.`);
  return {
    version: 1,
    objective: {
      kind: 'measurement',
      kernel: model.kernel,
      s: curve.s.values,
      b: main?.values ?? [],
      grid: model.grid,
      deviations: curve.deviations,
      ...model.more,
      about: {
        s: curve.s.name,
        b: main?.name,
        ...model.about,
        others: others.map(({ name, values }) => ({ name, b: values })),
        ...about,
      },
    },
    set: { kind: model.takesAnySign ? 'whole' : 'orthant' },
    regularizer: smoothFor(model.grid.n),
    stop: { eps: 'auto' },
  };
}
