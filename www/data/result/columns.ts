// What the description of a fit needs to know about A and b.
import type { Objective } from '../../shared/engine.ts';
import { forEachEntry } from '../../shared/model/matrix.ts';

export interface Columns {
  rows: number;
  /** The norm of each column of A. */
  norms: Float64Array;
  /** Whether one of them is constant and not zero, so that Ax can be the mean of b. */
  hasIntercept: boolean;
  /** ‖b‖, and the same about its mean. */
  size: number;
  spread: number;
}

function measure({ a, b }: Extract<Objective, { kind: 'leastSquares' }>): Columns {
  const [rows, cols] = [b.length, 'data' in a ? a.cols : (a[0]?.length ?? 0)];
  const [squares, firsts] = [new Float64Array(cols), new Float64Array(cols)];
  const repeats = new Uint32Array(cols);
  const visit = (_: number, j: number, value: number) => {
    squares[j] = (squares[j] ?? 0) + value * value;
    firsts[j] ||= value;
    if (value !== 0 && value === firsts[j]) repeats[j] = (repeats[j] ?? 0) + 1;
  };
  if ('data' in a) forEachEntry(a, visit);
  else a.forEach((row, i) => row.forEach((value, j) => visit(i, j, value)));

  const values = Array.from(b);
  const mean = values.reduce((sum, value) => sum + value, 0) / rows;
  const normAbout = (center: number) =>
    Math.sqrt(values.reduce((sum, value) => sum + (value - center) ** 2, 0));
  return {
    rows,
    norms: squares.map(Math.sqrt),
    hasIntercept: repeats.includes(rows),
    size: normAbout(0),
    spread: normAbout(mean),
  };
}

const known = new WeakMap<Objective, Columns>();

/** None unless it is least squares on a given matrix. The engine must have accepted it. */
export function columnsOf(objective: Objective): Columns | undefined {
  if (objective.kind !== 'leastSquares') return undefined;
  const columns = known.get(objective) ?? measure(objective);
  known.set(objective, columns);
  return columns;
}

/** The size of the terms that add up to Ax, which sets the rounding error in it. */
export const termSizeOf = ({ norms }: Columns, x: Float64Array): number =>
  x.reduce((sum, value, j) => sum + Math.abs(value) * (norms[j] ?? 0), 0);
