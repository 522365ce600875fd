// Standardised columns. A and x keep their units, and φ weighs each coefficient by its column's size:
// the variance, or the mean square if there is no intercept to take up the means.
import type { Scenario } from '../../shared/engine.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { columnsOf } from '../result/columns.ts';

/** How near a weight must be to that size, as a share of it. */
const NEAR = 1e-6;

type Problem = Pick<Scenario, 'objective' | 'regularizer'>;

function weightsIn({ regularizer }: Problem) {
  const weights = regularizer?.kind === 'quadratic' ? regularizer.weights : undefined;
  return typeof weights === 'object' ? weights : undefined;
}

/** It is read off the numbers, so it holds of any link or file of which the page says it. */
export function isStandardised(problem: Problem): boolean {
  const weights = weightsIn(problem);
  const columns = weights && columnsOf(problem.objective);
  if (!weights || !columns?.variances.some((variance) => variance > 0)) return false;
  const { variances, norms, totalWeight, hasIntercept } = columns;
  return variances.every((variance, j) => {
    const [weight = NaN, square] = [weights[j], (norms[j] ?? 0) ** 2 / totalWeight];
    if (variance === 0) return square === 0 || weight <= NEAR * square;
    return Math.abs(weight / (hasIntercept ? variance : square) - 1) <= NEAR;
  });
}

/** Then κ is tiny, which only `exact` copes with. */
export const hasFreeIntercept = (problem: Problem): boolean =>
  isStandardised(problem) && columnsOf(problem.objective)?.hasIntercept === true;

/**
 * If the columns are standardised, a bound on f's curvature in their units, with the intercept free
 * to follow. L/κ would be far above any ε that matters.
 */
export function standardCurvatureOf(problem: Problem): number | undefined {
  const columns = isStandardised(problem) ? columnsOf(problem.objective) : undefined;
  return columns && columns.totalWeight * columns.variances.filter((size) => size > 0).length;
}

/** The ε₀ that suits them. */
export function firstEpsOf(problem: Problem): number | undefined {
  const curvature = standardCurvatureOf(problem);
  return curvature && roundTo(10 ** Math.ceil(Math.log10(curvature)), 1);
}
