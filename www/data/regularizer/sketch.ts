// A prior guess for an integral equation is a function, which keeps its meaning at every n.
import { pageEquation } from '../../shared/engine.ts';
import type { Regularizer, Vector } from '../../shared/engine.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import type { EquationObjective } from '../context.ts';

/** Enough for a guess, and few enough for a link. */
const DIGITS = 5;

/** A broken line through evenly spaced values. */
export interface Sketch {
  values: number[];
  /** They stand at the middles of equal cells, or else run from end to end of the interval. */
  isByCell: boolean;
}

/** What each vector was sampled from, so that a visit to a small n loses nothing. */
const sources = new WeakMap<Vector, Sketch>();

function heightAt({ values, isByCell }: Sketch, share: number): number {
  const place = isByCell ? share * values.length - 0.5 : share * (values.length - 1);
  const i = Math.max(Math.min(Math.floor(place), values.length - 2), 0);
  const [left = 0, right = left] = [values[i], values[i + 1]];
  return left + Math.min(Math.max(place - i, 0), 1) * (right - left);
}

/** An entry is `unit` times the function's value. */
export function entriesOf(sketch: Sketch, n: number, unit: number): number[] {
  const entries = Array.from({ length: n }, (_, i) =>
    roundTo(unit * heightAt(sketch, (i + 0.5) / n), DIGITS),
  );
  sources.set(entries, sketch);
  return entries;
}

export function sketchOf(entries: Vector, unit: number): Sketch {
  return (
    sources.get(entries) ?? { values: Array.from(entries, (entry) => entry / unit), isByCell: true }
  );
}

/** The same functional on n cells. A full matrix has no such thing, and is left for the engine to refuse. */
export function resizedRegularizer(
  regularizer: Regularizer | undefined,
  objective: EquationObjective,
  n: number,
): Regularizer | undefined {
  if (!regularizer || regularizer.kind === 'formula') return regularizer;
  const [from, to] = [pageEquation(objective).unit, pageEquation({ ...objective, n }).unit];
  const resampled = (given: Vector | number | undefined, before: number, after: number) =>
    typeof given === 'object'
      ? entriesOf(sketchOf(given, before), n, after)
      : given && (given * after) / before;
  const center = resampled(regularizer.center, from, to);
  if (regularizer.kind === 'quadratic')
    return { ...regularizer, center, weights: resampled(regularizer.weights, 1, 1) };
  // The difference of two entries is the slope times the cube of the unit.
  const edge = regularizer.edge && regularizer.edge * (to / from) ** 3;
  return { ...regularizer, center, edge, length: (regularizer.length * n) / objective.n };
}
