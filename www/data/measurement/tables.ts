// The answer as CSV, with every signal.
import { csvOf } from '../csv.ts';
import type { Answers } from '../study/study.ts';
import { aboutOf, isLeftOut } from './model.ts';
import { meanName } from './words.ts';

function namesOf({ measurement }: Answers): string[] {
  const { b, others } = aboutOf(measurement);
  return [b, ...others.map(({ name }) => name)];
}

function curve(answers: Answers): Blob {
  const [{ main, all }, about] = [answers, aboutOf(answers.measurement)];
  const names = all.length > 1 ? namesOf(answers) : [about.x];
  const rows = Array.from(main.t, (t, j) => [t, ...all.map(({ x }) => x[j] ?? NaN)]);
  return csvOf([[about.t, ...names], ...rows]);
}

function peaks(answers: Answers): Blob {
  const { measurement, all } = answers;
  const width = measurement.grid.scale === 'log' ? 'width in ln t' : 'width';
  const rows = namesOf(answers).flatMap((name, i) => [
    ...(all[i]?.peaks ?? []).map((peak, k) => [
      name,
      `peak ${k + 1}`,
      peak.position,
      peak.width,
      peak.height,
      peak.area,
    ]),
    [name, `${meanName(measurement)} of the whole`, all[i]?.mean ?? '', '', '', all[i]?.area ?? ''],
  ]);
  return csvOf([['signal', 'part', aboutOf(measurement).t, width, 'height', 'area'], ...rows]);
}

/** The readings in use, with s rising. A residual is in the signal's own units. */
function fit(answers: Answers): Blob {
  const { measurement, all } = answers;
  const [{ s, b, imaginary }, about] = [measurement, aboutOf(measurement)];
  const used = Array.from(s.keys())
    .filter((i) => !isLeftOut(measurement, s[i] ?? NaN))
    .sort((i, j) => (s[i] ?? 0) - (s[j] ?? 0));
  const signals = imaginary
    ? [b, imaginary].map((values, k) => ({
        name: k ? 'Im Z' : 'Re Z',
        b: values,
        fit: all[0]?.fit.subarray(k * used.length),
      }))
    : [{ name: about.b, b }, ...about.others].map((signal, k) => ({ ...signal, fit: all[k]?.fit }));
  const rows = used.map((i, row) => [
    s[i] ?? NaN,
    ...signals.flatMap(({ b: { [i]: read = NaN }, fit }) => [
      read,
      fit?.[row] ?? NaN,
      read - (fit?.[row] ?? NaN),
    ]),
  ]);
  const names = signals.flatMap(({ name }) => [name, `fit of ${name}`, `residual of ${name}`]);
  return csvOf([[about.s, ...names], ...rows]);
}

export const TABLES = { curve, peaks, fit };
