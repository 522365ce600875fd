// Makes A and b from the matrices that were read.
import type { MatrixData, MatrixFile, Objective } from '../../shared/engine.ts';
import { forEachEntry } from '../../shared/model/matrix.ts';
import { count } from '../../shared/text/numbers.ts';

type Table = Omit<MatrixFile, 'notes' | 'layout'>;

export function transposed(table: Table): Table {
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
  };
}

function columnOf(table: Table, column: number): Float64Array {
  const values = new Float64Array(table.rows);
  forEachEntry(table, (i, j, value) => {
    if (j === column) values[i] = (values[i] ?? 0) + value;
  });
  return values;
}

/** Without one column, and with a last column of ones if that is wanted. */
function rearranged(table: Table, dropped: number, hasOnes: boolean): MatrixData {
  const { rows, rowIndices, colIndices } = table;
  const cols = table.cols - Number(dropped < table.cols) + Number(hasOnes);
  const length = rowIndices
    ? (colIndices?.filter((j) => j !== dropped).length ?? 0) + (hasOnes ? rows : 0)
    : rows * cols;
  const [data, indices] = [
    new Float64Array(length),
    rowIndices && { rowIndices: new Uint32Array(length), colIndices: new Uint32Array(length) },
  ];
  let next = 0;
  const put = (i: number, j: number, value: number) => {
    if (indices) [indices.rowIndices[next], indices.colIndices[next]] = [i, j];
    data[indices ? next++ : i * cols + j] = value;
  };
  forEachEntry(table, (i, j, value) => {
    if (j !== dropped) put(i, j - Number(j > dropped), value);
  });
  for (let i = 0; hasOnes && i < rows; i++) put(i, cols - 1, 1);

  const names = table.columnNames ?? (hasOnes ? new Array<string>(table.cols).fill('') : undefined);
  const columnNames = names && [
    ...names.filter((_, j) => j !== dropped),
    ...(hasOnes ? ['intercept'] : []),
  ];
  return { rows, cols, data, ...indices, columnNames };
}

/** The table that b is a column of. A single row serves as a column. */
export function holderOfB(a: Table, b: Table | undefined): Table {
  return b?.rows === 1 && b.cols > 1 && a.rows > 1 ? transposed(b) : (b ?? a);
}

/** Throws an Error that says why these do not make a problem. */
export function assemble(
  a: Table,
  b: Table | undefined,
  column: number,
  hasOnes: boolean,
): Objective {
  const holder = holderOfB(a, b);
  if (holder.rows !== a.rows)
    throw new Error(`A has ${count(a.rows)} rows, but b has ${count(holder.rows)}.`);
  if (!b && a.cols < 2)
    throw new Error('A table with one column leaves nothing for A. Give b apart.');
  return {
    kind: 'leastSquares',
    a: rearranged(a, b ? Infinity : column, hasOnes),
    b: columnOf(holder, column),
  };
}
