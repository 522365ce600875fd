// Older links and files give only the numbers of a discrepancy stop and of standardised columns. This
// is the one place where those are recognised, once, as the scenario is opened.
import type { Scenario } from '../shared/engine.ts';
import { discrepancyOf } from './equation/discrepancy.ts';
import { columnsOf } from './result/columns.ts';

/** How near a weight must be to its column's size, as a share of it. */
const NEAR = 1e-6;

function areStandard(weights: ArrayLike<number>, { objective }: Scenario): boolean {
  const columns = columnsOf(objective);
  if (!columns?.variances.some((variance) => variance > 0)) return false;
  const { variances, norms, totalWeight, hasIntercept } = columns;
  return variances.every((variance, j) => {
    const [weight = NaN, square] = [weights[j], (norms[j] ?? 0) ** 2 / totalWeight];
    if (variance === 0) return square === 0 || weight <= NEAR * square;
    return Math.abs(weight / (hasIntercept ? variance : square) - 1) <= NEAR;
  });
}

/** It also takes the label `standardised` off weights that have been edited since. */
export function migrate(scenario: Scenario): Scenario {
  let { stop, regularizer } = scenario;
  if (Math.abs((stop?.misfit ?? NaN) / (discrepancyOf(scenario.objective) ?? NaN) - 1) < 1e-9)
    stop = { ...stop, misfit: undefined, discrepancy: true };
  if (regularizer?.kind === 'quadratic') {
    const { weights } = regularizer;
    const standardised =
      (typeof weights === 'object' && areStandard(weights, scenario)) || undefined;
    if (standardised !== regularizer.standardised) regularizer = { ...regularizer, standardised };
  }
  const isCurrent = stop === scenario.stop && regularizer === scenario.regularizer;
  return isCurrent ? scenario : { ...scenario, stop, regularizer };
}
