// Standardised columns. A and x keep their units, and φ weighs each coefficient by its column's size:
// the variance, or the mean square if there is no intercept to take up the means.
import type { Regularizer, Scenario } from '../../shared/engine.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { columnsOf } from '../result/columns.ts';

type Problem = Pick<Scenario, 'objective' | 'regularizer'>;

export const isStandardised = ({ regularizer }: Problem): boolean =>
  regularizer?.kind === 'quadratic' && regularizer.standardised === true;

/** For the φ that the reader of tables gives with `standardise`. */
export const asStandardised = (regularizer?: Regularizer): Regularizer | undefined =>
  regularizer?.kind === 'quadratic' ? { ...regularizer, standardised: true } : regularizer;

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
