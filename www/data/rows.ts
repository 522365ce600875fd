// The rows of the user's table. A scenario holds each multiplied by the root of its weight.
import type { MatrixData, Objective, Vector } from '../shared/engine.ts';
import { forEachEntry } from '../shared/model/matrix.ts';

export type Table = Extract<Objective, { a: unknown }>;

const isVector = (list: unknown): list is Vector =>
  list instanceof Float64Array ||
  (Array.isArray(list) && list.every((entry) => typeof entry === 'number'));

const knownTables = new WeakMap<Objective, boolean>();

function isTable({ a, b }: { a?: unknown; b?: unknown }): boolean {
  if (!isVector(b) || typeof a !== 'object' || a === null) return false;
  if (Array.isArray(a)) return a.every(isVector);
  const { cols, data, rowIndices, colIndices } = a as Record<string, unknown>;
  const isIndex = (list: unknown) => list instanceof Uint32Array || isVector(list ?? []);
  const isCount = Number.isInteger(cols) && Number(cols) > 0 && Number(cols) <= 1e6;
  return isCount && isVector(data) && isIndex(rowIndices) && isIndex(colIndices);
}

/** None unless it fits a given matrix to b. The worker may not have checked it yet. */
export function tableOf(objective: Objective): Table | undefined {
  if (!('a' in objective)) return undefined;
  if (!knownTables.has(objective)) knownTables.set(objective, isTable(objective));
  return knownTables.get(objective) ? objective : undefined;
}

/** The engine does not check these fields, so a file can bring anything in them. */
function listOf(
  objective: Objective,
  field: 'rowNames' | 'weights',
): unknown[] | Vector | undefined {
  const table = tableOf(objective);
  const list: unknown = table && 'data' in table.a ? table.a[field] : undefined;
  const isList = Array.isArray(list) || list instanceof Float64Array;
  return isList && list.length === table?.b.length ? list : undefined;
}

const knownWeights = new WeakMap<Objective, Vector | undefined>();

export function weightsOf(objective: Objective): Vector | undefined {
  if (!knownWeights.has(objective)) {
    const list = listOf(objective, 'weights');
    const isValid = isVector(list) && list.every((weight) => weight > 0);
    knownWeights.set(objective, isValid ? list : undefined);
  }
  return knownWeights.get(objective);
}

export const hasRowNames = (objective: Objective): boolean =>
  listOf(objective, 'rowNames') !== undefined;

export function rowNameOf(objective: Objective, row: number): string {
  const name = listOf(objective, 'rowNames')?.[row];
  return typeof name === 'string' && name !== '' ? name : `row ${row + 1}`;
}

/** What a row of the scenario has been multiplied by. */
export function rootsOf(objective: Objective): (row: number) => number {
  const weights = weightsOf(objective);
  return weights ? (row) => Math.sqrt(weights[row] ?? 1) : () => 1;
}

export const dataOf = ({ a }: Table): MatrixData =>
  'data' in a
    ? a
    : { rows: a.length, cols: a[0]?.length ?? 0, data: a.flatMap((row) => Array.from(row)) };

export interface FittedRow {
  name: string;
  /** This and the fit are in b's own units. For two classes they are 0 or 1, and the probability of a 1. */
  b: number;
  fit: number;
  weight?: number;
}

/** From row `from` up to row `to`. The engine must have accepted the objective. */
export function fittedRows(
  objective: Table,
  x: Float64Array,
  from = 0,
  to = objective.b.length,
): FittedRow[] {
  const { a, b } = objective;
  const [weights, rootOf] = [weightsOf(objective), rootsOf(objective)];
  const fit = new Float64Array(to - from);
  const add = (i: number, j: number, value: number) => {
    if (i >= 0 && i < fit.length) fit[i] = (fit[i] ?? 0) + value * (x[j] ?? NaN);
  };
  if (!('data' in a)) forEachEntry(dataOf({ ...objective, a: a.slice(from, to) }), add);
  else if (a.rowIndices) forEachEntry(a, (i, j, value) => add(i - from, j, value));
  else forEachEntry({ ...a, data: a.data.slice(from * a.cols, to * a.cols) }, add);
  return Array.from(fit, (value, k) => ({
    name: rowNameOf(objective, from + k),
    b:
      objective.kind === 'logistic'
        ? Number(b[from + k] === 1)
        : (b[from + k] ?? NaN) / rootOf(from + k),
    fit: objective.kind === 'logistic' ? 1 / (1 + Math.exp(-value)) : value / rootOf(from + k),
    weight: weights?.[from + k],
  }));
}

/** A and b in their own units, beside the weights. */
export function unweighted(table: Table): MatrixData & { b: Float64Array; weights?: Float64Array } {
  const [matrix, weights, rootOf] = [dataOf(table), weightsOf(table), rootsOf(table)];
  const { rows, cols, rowIndices, colIndices } = matrix;
  const data = new Float64Array(matrix.data.length);
  let next = 0;
  forEachEntry(matrix, (i, _, value) => (data[next++] = value / rootOf(i)));
  return {
    rows,
    cols,
    data,
    ...(rowIndices && { rowIndices, colIndices }),
    b: Float64Array.from(table.b, (value, i) => value / rootOf(i)),
    ...(weights && { weights: Float64Array.from(weights) }),
  };
}
