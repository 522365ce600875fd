// The size of an objective, without building it.
import { pageEquation } from '../../shared/engine.ts';
import type { MatrixData, Objective } from '../../shared/engine.ts';
import { matrixOf } from '../../shared/model/matrix.ts';

export const isLeastSquares = ({ kind }: Objective): boolean =>
  kind === 'leastSquares' || kind === 'integralEquation';

/** An objective as it may come from a file: nothing in it can be relied on. */
function sizeOf(objective: Objective | undefined): { unknowns: unknown; entries: unknown } {
  if (typeof objective !== 'object' || (objective as unknown) === null)
    return { unknowns: undefined, entries: 0 };
  if (objective.kind === 'integralEquation') {
    pageEquation(objective);
    return { unknowns: objective.n, entries: objective.n ** 2 };
  }
  const matrix = matrixOf(objective) as
    (Partial<MatrixData> & Partial<ArrayLike<ArrayLike<number> | null>>) | null | undefined;
  const unknowns = matrix?.cols ?? matrix?.[0]?.length;
  return { unknowns, entries: matrix?.data?.length ?? (matrix?.length ?? 0) * (unknowns ?? 0) };
}

/**
 * A trivial objective with as many unknowns and the same L, to check the rest of a scenario on.
 * One whose size is not plain is its own stand-in, so that the engine says what is wrong with it.
 */
export function standIn(objective: Objective, lipschitz: number): Objective {
  const { unknowns: cols } = sizeOf(objective);
  if (typeof cols !== 'number' || !Number.isInteger(cols) || cols < 1 || cols > 1e6)
    return objective;
  const a = { rows: 1, cols, data: [Math.sqrt(lipschitz)], rowIndices: [0], colIndices: [0] };
  return { kind: 'leastSquares', a, b: [0] };
}

/** About how many numbers a pass touches. */
export function costOf(objective: Objective): number {
  const { unknowns = 2, entries } = sizeOf(objective);
  return (Number(entries) || 0) + 50 * (Number(unknowns) || 0) + 1000;
}
