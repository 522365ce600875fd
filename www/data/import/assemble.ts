// Makes a problem from the tables that were read.
import { isInputError, pageFacts, pagePrepare } from '../../shared/engine.ts';
import type {
  MatrixData,
  MatrixFile,
  Objective,
  Params,
  Regularizer,
} from '../../shared/engine.ts';
import { forEachEntry } from '../../shared/model/matrix.ts';
import { outlineOf } from '../engine/outline.ts';
import { asStandardised, firstEpsOf, hasFreeIntercept } from '../regularizer/standardised.ts';
import { countedRows, pairRows } from './pairing.ts';
import type { Rows } from './pairing.ts';

export interface Options {
  intercept: boolean;
  standardise: boolean;
  /** Unless it is false, rows of A and b that have labels are matched by them. */
  matchesRows?: boolean;
}

export interface Assembly {
  objective: Objective;
  regularizer?: Regularizer;
  params?: Params;
  notes: string[];
  warnings: string[];
  /** Whether x*ₙ would be mostly noise. That is looked into only as it is handed over. */
  isIllPosed?: boolean;
}

type Entries = Pick<MatrixFile, 'rows' | 'cols' | 'data' | 'rowIndices' | 'colIndices'>;
/** Everything that has an entry for each row. */
type Table = Entries & Pick<MatrixFile, 'rowNames' | 'weights'> & { b: Float64Array };

const entriesOf = ({ rows, cols, data, rowIndices, colIndices }: Entries): Entries => ({
  rows,
  cols,
  data,
  ...(rowIndices && { rowIndices, colIndices }),
});

/** Of the matrix and its names alone: a column of b or of weights does not turn with it. */
export function transposed(table: MatrixFile): MatrixFile {
  const { rows, cols, data, rowIndices, colIndices } = table;
  const turned = rowIndices ? data : new Float64Array(data.length);
  if (!rowIndices) forEachEntry(table, (i, j, value) => (turned[j * rows + i] = value));
  return {
    rows: cols,
    cols: rows,
    data: turned,
    rowIndices: colIndices,
    colIndices: rowIndices,
    columnNames: table.rowNames,
    rowNames: table.columnNames,
    notes: table.notes,
  };
}

/** The b in a file of its own: the column with that role, or else its only column or row. */
function vectorOf(file: MatrixFile): Rows & Pick<Table, 'b' | 'weights'> {
  if (file.b) return { ...file, b: file.b };
  const column = file.rows === 1 && file.cols > 1 ? transposed(file) : file;
  if (column.cols !== 1) throw new Error('Choose which column of the second file is b.');
  const b = new Float64Array(column.rows);
  forEachEntry(column, (i, _, value) => (b[i] = (b[i] ?? 0) + value));
  return { ...column, b };
}

function picked(values: Float64Array, rows: number[]): Float64Array {
  return new Float64Array(rows.length).map((_, k) => values[rows[k] ?? -1] ?? NaN);
}

/** `kept` rises, so a list as long as the matrix is all of it. */
function pickedRows(matrix: Entries, kept: number[]): Entries {
  const { rows, cols, data, rowIndices, colIndices } = matrix;
  if (kept.length === rows) return entriesOf(matrix);
  if (!rowIndices) {
    const dense = new Float64Array(kept.length * cols);
    kept.forEach((row, k) => dense.set(data.subarray(row * cols, (row + 1) * cols), k * cols));
    return { rows: kept.length, cols, data: dense };
  }
  const moved = new Int32Array(rows).fill(-1);
  kept.forEach((row, k) => (moved[row] = k));
  const isKept = (_: number, entry: number) => moved[rowIndices[entry] ?? -1] !== -1;
  return {
    rows: kept.length,
    cols,
    data: data.filter(isKept),
    rowIndices: rowIndices.filter(isKept).map((row) => moved[row] ?? 0),
    colIndices: colIndices?.filter(isKept),
  };
}

const pickedNames = (names: string[] | undefined, rows: number[]) =>
  names && rows.map((row) => names[row] ?? '');

function joined(a: MatrixFile, file: MatrixFile, matchesRows: boolean) {
  const b = vectorOf(file);
  if (a.weights && b.weights) throw new Error('Both files have a column of weights. Keep one.');
  const { ofA, ofB, notes, warnings } = pairRows(a, b, matchesRows);
  if (ofA.length === 0) throw new Error('No row is complete in both A and b.');
  if (a.b) warnings.push('b comes from its own file, so the column of A marked as b is not used.');
  const table: Table = {
    ...pickedRows(a, ofA),
    b: picked(b.b, ofB),
    weights: a.weights ? picked(a.weights, ofA) : b.weights && picked(b.weights, ofB),
    rowNames: pickedNames(a.rowNames, ofA) ?? pickedNames(b.rowNames, ofB),
  };
  return { table, notes, warnings };
}

function single(a: MatrixFile): ReturnType<typeof joined> {
  const { b, weights, rowNames } = a;
  if (!b) throw new Error('Choose which column is b, or give b apart.');
  return { table: { ...entriesOf(a), b, weights, rowNames }, notes: [], warnings: [] };
}

/** A row of weight 0 has no bearing on x, and its b could not be recovered from the scenario. */
function withoutWeightless(table: Table): Table {
  const { b, weights, rowNames } = table;
  if (!weights?.includes(0)) return table;
  const kept = [...weights.keys()].filter((row) => weights[row] !== 0);
  if (kept.length === 0) throw new Error('Every row has the weight 0.');
  return {
    ...pickedRows(table, kept),
    b: picked(b, kept),
    weights: picked(weights, kept),
    rowNames: pickedNames(rowNames, kept),
  };
}

function suitsExact(objective: Objective): boolean {
  try {
    pageFacts({ set: { kind: 'whole' }, method: 'exact' }, outlineOf(objective, 0));
    return true;
  } catch (error) {
    if (!isInputError(error)) throw error;
    return false;
  }
}

/** `b` is given only if it is apart. Throws an Error that says why these make no problem. */
export function assemble(a: MatrixFile, b: MatrixFile | undefined, options: Options): Assembly {
  const { intercept, standardise, matchesRows = true } = options;
  if (a.cols === 0) throw new Error('No column is left for A. Choose one, or give b apart.');
  const { table: all, notes, warnings } = b ? joined(a, b, matchesRows) : single(a);
  const { rowNames, ...table } = withoutWeightless(all);
  if (table.rows < all.rows)
    notes.push(`Left out ${countedRows(all.rows - table.rows)} of weight 0.`);

  const named = { ...table, columnNames: a.columnNames };
  // Preparing copies the matrix, which can be large.
  const prepared: Entries & Partial<MatrixFile> =
    intercept || standardise || table.weights
      ? pagePrepare(named, { intercept, standardise })
      : named;
  const [{ columnNames }, regularizer] = [prepared, asStandardised(prepared.regularizer)];
  const matrix: MatrixData = {
    ...entriesOf(prepared),
    ...(columnNames && { columnNames }),
    ...(rowNames && { rowNames }),
    ...(table.weights && { weights: table.weights }),
  };
  const objective: Objective = { kind: 'leastSquares', a: matrix, b: prepared.b ?? table.b };
  if (hasFreeIntercept({ objective, regularizer }) && !suitsExact(objective))
    warnings.push(
      'This is too large for Exact, and the other methods rarely settle when the columns are standardised and there is an intercept. Leave out one of the two.',
    );
  const eps0 = firstEpsOf({ objective, regularizer });
  return {
    objective,
    ...(regularizer && { regularizer }),
    ...(eps0 && { params: { eps0 } }),
    notes: [...notes, ...(prepared.notes ?? [])],
    warnings,
  };
}
