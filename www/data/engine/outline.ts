// What can be said of an objective without building it.
import { pageEquation, pageFormulaSize, pageMeasurementSize } from '../../shared/engine.ts';
import type { MatrixData, Objective, Page, Vector } from '../../shared/engine.ts';
import { matrixOf } from '../../shared/model/matrix.ts';

/** In multiplications: about a second's work. */
const QUICK_FACTORISATION = 4e9;

export const isLeastSquares = ({ kind }: Objective): boolean =>
  kind === 'leastSquares' || kind === 'integralEquation' || kind === 'measurement';

const knownSizes = new WeakMap<Objective, Uint32Array>();

/** An objective as it may come from a file: nothing in it can be relied on. It may be refused. */
function sizeOf(objective: Objective | undefined): {
  unknowns: unknown;
  rows?: unknown;
  entries: unknown;
} {
  if (typeof objective !== 'object' || (objective as unknown) === null)
    return { unknowns: undefined, entries: 0 };
  if (objective.kind === 'integralEquation') {
    pageEquation(objective);
    return { unknowns: objective.n, rows: objective.n, entries: objective.n ** 2 };
  }
  if (objective.kind === 'formula' && typeof objective.text === 'string')
    return { unknowns: pageFormulaSize(objective.text), entries: 50 * objective.text.length };
  if (objective.kind === 'linear')
    return { unknowns: (objective.c as Partial<Vector> | undefined)?.length, entries: 0 };
  if (objective.kind === 'measurement') {
    const size = knownSizes.get(objective) ?? pageMeasurementSize(objective);
    knownSizes.set(objective, size);
    const [rows = 0, unknowns = 0] = size;
    return { unknowns, rows, entries: rows * unknowns };
  }
  const matrix = matrixOf(objective) as
    (Partial<MatrixData> & Partial<ArrayLike<ArrayLike<number> | null>>) | null | undefined;
  const unknowns = matrix?.cols ?? matrix?.[0]?.length;
  return {
    unknowns,
    rows: matrix?.rows ?? matrix?.length,
    entries: matrix?.data?.length ?? (matrix?.length ?? 0) * (unknowns ?? 0),
  };
}

/**
 * Enough of an objective to check the rest of a scenario against. None if its size is not plain:
 * the engine then reads the objective itself, and says what is wrong with it.
 */
export function outlineOf(objective: Objective, lipschitz: number): Page.Outline | undefined {
  const { unknowns: dim, rows } = sizeOf(objective);
  if (typeof dim !== 'number' || !Number.isInteger(dim) || dim < 1 || dim > 1e6) return undefined;
  const isCount = Number.isInteger(rows) && Number(rows) >= 1 && Number(rows) <= 1e6;
  return {
    dim,
    rows: isCount ? Number(rows) : undefined,
    lipschitz,
    isLeastSquares: isLeastSquares(objective),
    isOpaque: objective.kind === 'logistic' || objective.kind === 'huber',
    knowsNoise: objective.kind === 'integralEquation',
  };
}

/** About how many numbers a pass touches. */
export function costOf(objective: Objective): number {
  const { unknowns = 2, entries } = sizeOf(objective);
  return (Number(entries) || 0) + 50 * (Number(unknowns) || 0) + 1000;
}

/** Whether a large matrix is so sparse that a factorisation costs as much as thousands of gradients. */
export function isCostlyToFactorise(objective: Objective): boolean {
  const { unknowns, rows } = sizeOf(objective);
  const [m, n] = [Number(rows), Number(unknowns)];
  return m * n * Math.min(m, n) > Math.max(QUICK_FACTORISATION, 4000 * costOf(objective));
}
