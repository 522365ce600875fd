// The stop rule that ends a run on noisy data at the discrepancy level.
import { pageEquation } from '../../shared/engine.ts';
import type { Objective, Scenario, Stop } from '../../shared/engine.ts';

/** The misfit at the discrepancy level, if the noise is known. */
export function discrepancyOf(objective: Objective): number | undefined {
  if (objective.kind !== 'integralEquation') return undefined;
  return pageEquation(objective).discrepancy || undefined;
}

/** Whether the scenario's limit on the misfit is the discrepancy principle's. */
export function stopsAtDiscrepancy({ objective, stop }: Scenario): boolean {
  return Math.abs((stop?.misfit ?? NaN) / (discrepancyOf(objective) ?? NaN) - 1) < 1e-9;
}

export function withDiscrepancyStop(scenario: Scenario): Scenario {
  return { ...scenario, stop: { ...scenario.stop, misfit: discrepancyOf(scenario.objective) } };
}

/** The stop rules once the objective is replaced. The discrepancy level follows the noise, and comes
 * with the first noise; a limit that the user has set or lifted stays as it is. */
export function stopFor(scenario: Scenario, objective: Objective): Stop | undefined {
  const isUnset = scenario.stop?.misfit === undefined && !discrepancyOf(scenario.objective);
  const follows = isUnset || stopsAtDiscrepancy(scenario);
  return (follows ? withDiscrepancyStop({ ...scenario, objective }) : scenario).stop;
}
