// The model of a measurement: its kernel, its grid, its background, and the readings left out.
import { computed, effect } from '@preact/signals-core';
import { pageKernelText } from '../../shared/engine.ts';
import type { InputError, Measurement } from '../../shared/engine.ts';
import { formulaMath, setMath } from '../../shared/text/math.ts';
import { parseNumber, plainNumber, roundTo } from '../../shared/text/numbers.ts';
import { byId, markRefused, refusalOf, update } from '../../shared/ui/dom.ts';
import { notify } from '../../shared/ui/notice.ts';
import type { DataContext } from '../context.ts';
import { gaussianOf } from './kinds.ts';
import { aboutOf, measurementOf } from './model.ts';
import { kernelWords } from './words.ts';

/** What the page calls each field of a measurement. */
const NAMES: Partial<Record<string, string>> = {
  'grid.from': 'The start of the range',
  'grid.to': 'The end of the range',
  'grid.n': 'The number of cells',
  'kernel.text': 'In the kernel:',
  kernel: 'The kernel',
  background: 'A term of the background',
  deviations: 'Each deviation',
  s: 'The curve',
};

export function faultWords(error: InputError): string {
  const name = NAMES[error.field.replace(/^objective\.|\[\d+\]$/g, '')];
  return refusalOf(name ?? error.field, error);
}

/** The length of smoothness is counted in cells, and keeps its share of the range. */
function attempt({ session }: DataContext, changes: Partial<Measurement>): string {
  const [measurement, { regularizer }] = [measurementOf(session), session.scenario];
  if (!measurement) return '';
  const growth = (changes.grid?.n ?? measurement.grid.n) / measurement.grid.n;
  const error = session.edit({
    objective: { ...measurement, ...changes },
    ...(regularizer?.kind === 'smooth' &&
      growth > 0 &&
      growth !== 1 && {
        regularizer: { ...regularizer, length: roundTo(regularizer.length * growth, 3) },
      }),
  });
  return error ? faultWords(error) : '';
}

export function editMeasurement(context: DataContext, changes: Partial<Measurement>): void {
  const refusal = attempt(context, changes);
  if (refusal) notify(refusal);
}

/** At the commas that are outside brackets, and at semicolons. */
function termsOf(text: string): string[] {
  let depth = 0;
  const marked = text.replace(/[(),]/g, (sign) => {
    depth += Number(sign === '(') - Number(sign === ')');
    return sign === ',' && depth === 0 ? ';' : sign;
  });
  return marked
    .split(';')
    .map((term) => term.trim())
    .filter(Boolean);
}

function spansOf(text: string): Partial<Measurement> | string {
  const spans = text
    .split(/;|,\s/)
    .filter((span) => span.trim())
    .map((span) => span.split(/\s*(?:to|\.\.|…)\s*/).map(parseNumber));
  const leftOut = spans.map(([from = NaN, to = from]): [number, number] => [
    Math.min(from, to),
    Math.max(from, to),
  ]);
  const isClear = spans.every((ends) => ends.length <= 2 && ends.every(Number.isFinite));
  return isClear
    ? { leftOut }
    : 'Give what to leave out as values or spans of s, such as “0 to 2; 7.5”.';
}

interface Field {
  /** None if it does not apply. */
  show: (measurement: Measurement) => string | undefined;
  /** The changes, or why there are none. */
  read: (text: string, measurement: Measurement) => Partial<Measurement> | string;
}

/** The three numbers and the scale are taken together, so one can be wrong until the next is typed. */
const gridField = (show: (grid: Measurement['grid']) => string): Field => ({
  show: ({ grid }) => show(grid),
  read: () => {
    const [from = NaN, to = NaN, n = NaN] = ['from', 'to', 'n'].map((key) =>
      parseNumber(byId(`model-${key}`, HTMLInputElement).value),
    );
    const scale = byId('model-scale', HTMLSelectElement).value === 'log' ? 'log' : 'linear';
    return { grid: { from, to, n, scale } };
  },
});

const FIELDS: Record<string, Field> = {
  kernel: {
    show: (it) => (it.kernel.kind === 'formula' && !aboutOf(it).width ? it.kernel.text : undefined),
    read: (text) => ({ kernel: { kind: 'formula', text } }),
  },
  width: {
    show: (it) => aboutOf(it).width?.toString(),
    read: (text, { about }) => {
      const width = parseNumber(text);
      return width > 0
        ? { kernel: gaussianOf(width), about: { ...about, width } }
        : 'The width must be a number greater than 0.';
    },
  },
  from: gridField(({ from }) => plainNumber(from)),
  to: gridField(({ to }) => plainNumber(to)),
  n: gridField(({ n }) => String(n)),
  scale: gridField(({ scale = 'linear' }) => scale),
  background: {
    show: ({ background = [], imaginary }) => (imaginary ? undefined : background.join(', ')),
    read: (text) => ({ background: termsOf(text) }),
  },
  'left-out': {
    show: ({ leftOut = [] }) =>
      leftOut.map((ends) => [...new Set(ends)].map(plainNumber).join(' to ')).join('; '),
    read: spansOf,
  },
};

function kernelNote(measurement: Measurement): string {
  const { kernel } = measurement;
  if (aboutOf(measurement).width)
    return 'The standard deviation of the response. The first value is only a guess: type your instrument’s.';
  return kernel.kind === 'formula'
    ? `$K(s, t) = ${formulaMath(pageKernelText(kernel.text))}$`
    : `With ${kernelWords(measurement)}.`;
}

export function mountMeasurementSettings(context: DataContext): void {
  const { session } = context;
  const message = byId('model-message');
  const measurement = computed(() => measurementOf(session));
  const epoch = computed(() => session.epoch);
  for (const [name, { show, read }] of Object.entries(FIELDS)) {
    const input = byId(`model-${name}`) as HTMLInputElement | HTMLSelectElement;
    input.addEventListener('change', () => {
      const changes = measurement.value && read(input.value, measurement.value);
      message.textContent =
        typeof changes === 'object' ? attempt(context, changes) : (changes ?? '');
      markRefused(input, message.textContent !== '');
    });
    // A new epoch withdraws refused text, even if the setting is the same.
    computed(() => ({
      text: measurement.value && show(measurement.value),
      epoch: epoch.value,
    })).subscribe(({ text }) => {
      update(input, { value: text ?? '' });
      update(input.closest('label') ?? input, { hidden: text === undefined });
      markRefused(input, false);
      message.textContent = '';
    });
  }
  effect(() => {
    if (measurement.value) setMath(byId('kernel-note'), kernelNote(measurement.value));
  });
}
