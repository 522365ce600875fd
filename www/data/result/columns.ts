// What the description of a fit needs to know about A and b. Means and variances are weighted.
import type { MatrixData, Objective } from '../../shared/engine.ts';
import { forEachEntry } from '../../shared/model/matrix.ts';
import { dataOf, rootsOf, tableOf } from '../rows.ts';
import type { Table } from '../rows.ts';

/** A column is constant if it varies by less than this share of its size for each row. */
const ROUNDING = 4 * Number.EPSILON;

export interface Columns {
  rows: number;
  /** The sum of the rows' weights, each 1 unless it is given. */
  totalWeight: number;
  /** The norm of each column of A. */
  norms: Float64Array;
  /** 0 for a constant column. */
  variances: Float64Array;
  /** Whether one of them is constant and not zero, so that Ax can be the mean of b. */
  hasIntercept: boolean;
  /** ‖b‖, and the same about its mean. */
  size: number;
  spread: number;
}

const add = (sums: Float64Array, j: number, term: number) => (sums[j] = (sums[j] ?? 0) + term);

/** `roots` has what each row was multiplied by. */
function momentsOf(matrix: MatrixData, roots: Float64Array, totalWeight: number) {
  const sums = () => new Float64Array(matrix.cols);
  const [squares, means, entries, filled] = [sums(), sums(), sums(), sums()];
  forEachEntry(matrix, (i, j, value) => {
    const root = roots[i] ?? 1;
    add(squares, j, value * value);
    add(means, j, (value * root) / totalWeight);
    add(entries, j, 1);
    add(filled, j, root * root);
  });
  const [offsets, deviations] = [sums(), sums()];
  forEachEntry(matrix, (i, j, value) => {
    const root = roots[i] ?? 1;
    const offset = value - root * (means[j] ?? 0);
    add(offsets, j, root * offset);
    add(deviations, j, offset * offset);
  });
  const variances = means.map((mean, j) => {
    // The weight of the rows that a sparse column leaves out, and the rounding error in the mean.
    const empty = entries[j] === roots.length ? 0 : Math.max(totalWeight - (filled[j] ?? 0), 0);
    const drift = ((offsets[j] ?? 0) - empty * mean) / totalWeight;
    const variance = ((deviations[j] ?? 0) + empty * mean * mean) / totalWeight - drift * drift;
    return variance > (ROUNDING * roots.length * mean) ** 2 ? variance : 0;
  });
  return { norms: squares.map(Math.sqrt), variances };
}

function measure(table: Table): Columns {
  const [rows, rootOf] = [table.b.length, rootsOf(table)];
  const roots = new Float64Array(rows).map((_, i) => rootOf(i));
  const totalWeight = roots.reduce((sum, root) => sum + root * root, 0);
  const { norms, variances } = momentsOf(dataOf(table), roots, totalWeight);
  const ofB = momentsOf({ rows, cols: 1, data: table.b }, roots, totalWeight);
  return {
    rows,
    totalWeight,
    norms,
    variances,
    hasIntercept: variances.some((variance, j) => variance === 0 && norms[j] !== 0),
    size: ofB.norms[0] ?? 0,
    spread: Math.sqrt(totalWeight * (ofB.variances[0] ?? 0)),
  };
}

const known = new WeakMap<Objective, Columns>();

/** None unless it fits a given matrix to b. */
export function columnsOf(objective: Objective): Columns | undefined {
  const table = tableOf(objective);
  if (!table) return undefined;
  const columns = known.get(table) ?? measure(table);
  known.set(table, columns);
  return columns;
}

/** The size of the terms that add up to Ax, which sets the rounding error in it. */
export const termSizeOf = ({ norms }: Columns, x: Float64Array): number =>
  x.reduce((sum, value, j) => sum + Math.abs(value) * (norms[j] ?? 0), 0);
