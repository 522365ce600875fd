// Which of the engine's parts a scenario needs. The engine has yet to check it, so any field may be missing.
import type { Scenario } from '../shared/engine.ts';
import { METHODS } from '../shared/model/methods.ts';

function partOf(method: unknown): string | undefined {
  return Object.entries(METHODS).find(([name]) => name === method)?.[1].enginePart;
}

export const needsExact = ({ method, set, stop }: Partial<Scenario>): boolean =>
  partOf(method) === 'exact' || set?.kind === 'polyhedron' || stop?.tolerance !== undefined;

/**
 * The first module has only what the first example is made of: least squares given by rows, on a
 * polygon, with ½‖x‖². A tolerance is watched by an accelerated run.
 */
export function needsExtras(scenario: Partial<Scenario>): boolean {
  const { objective, set, regularizer, method, stop } = scenario;
  return (
    !(objective?.kind === 'leastSquares' && Array.isArray(objective.a)) ||
    set?.kind !== 'polygon' ||
    regularizer !== undefined ||
    stop?.tolerance !== undefined ||
    partOf(method) !== undefined
  );
}
