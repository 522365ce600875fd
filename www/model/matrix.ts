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
  data.forEach((value, k) =>
    visit(rowIndices?.[k] ?? Math.floor(k / cols), colIndices?.[k] ?? k % cols, value),
  );
}
