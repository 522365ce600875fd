// An objective's matrix, and its entries.
import type { Matrix, MatrixData, Objective } from '../engine.ts';

export function matrixOf(objective: Objective): Matrix | undefined {
  return 'a' in objective ? objective.a : 'q' in objective ? objective.q : undefined;
}

/** Dense or sparse. A sparse matrix can list a place more than once, and those entries add up. */
export function forEachEntry(
  { cols, data, rowIndices, colIndices }: MatrixData,
  visit: (i: number, j: number, value: number) => void,
): void {
  for (let k = 0; k < data.length; k++)
    visit(rowIndices?.[k] ?? Math.floor(k / cols), colIndices?.[k] ?? k % cols, data[k] ?? NaN);
}

export function rowsOf(matrix: Matrix): number[][] {
  if (!('data' in matrix)) return matrix.map((row) => Array.from(row));
  const { rows, cols, data } = matrix;
  if (matrix.rowIndices) {
    const dense = Array.from({ length: rows }, () => new Array<number>(cols).fill(0));
    forEachEntry(matrix, (i, j, value) => {
      const row = dense[i] ?? [];
      row[j] = (row[j] ?? 0) + value;
    });
    return dense;
  }
  return Array.from({ length: rows }, (_, i) => Array.from(data.slice(i * cols, (i + 1) * cols)));
}
