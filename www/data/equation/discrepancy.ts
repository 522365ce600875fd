// The stop rule that ends a run on noisy data at the discrepancy level.
import { pageEquation } from '../../shared/engine.ts';
import type { Objective, Scenario, Stop } from '../../shared/engine.ts';

export const NO_MISFIT: Stop = { misfit: undefined, discrepancy: undefined };

/** The misfit at the discrepancy level, if the noise is known. */
export function discrepancyOf(objective: Objective): number | undefined {
  if (objective.kind !== 'integralEquation') return undefined;
  return pageEquation(objective).discrepancy || undefined;
}

export const stopsAtDiscrepancy = ({ objective, stop }: Scenario): boolean =>
  stop?.discrepancy === true && discrepancyOf(objective) !== undefined;

/** The misfit at which the run ends, by either rule. */
export function misfitLimitOf({ objective, stop }: Scenario): number | undefined {
  const level = stop?.discrepancy ? discrepancyOf(objective) : undefined;
  return level ? Math.max(level, stop?.misfit ?? 0) : stop?.misfit;
}
