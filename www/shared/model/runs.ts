// The name and the colour of each run on show.
import type { ErrorCode, Scenario } from '../engine.ts';
import { METHODS, parametersOf, shortName } from './methods.ts';
import { PARAMETERS } from './parameters.ts';
import { scheduleName } from './schedules.ts';
import { isPinned } from './work.ts';
import type { Session } from './session.ts';
import type { Variant } from './work.ts';

export interface NamedRun {
  name: string;
  /** A colour of the style sheet. */
  color: string;
  scenario: Scenario;
  variant?: Variant;
  /** Why it is not running. */
  problem?: string;
}

/** Short enough for a legend. */
const OBSTACLES: Partial<Record<ErrorCode, string>> = {
  needsBoundedSet: 'needs a bounded D',
  needsStructure: 'not for this f, D or φ',
  tooLarge: 'the problem is too large',
};

/** One with a centre or weights of its own is "other". */
export function regularizerName(regularizer: Scenario['regularizer']): string {
  if (regularizer?.kind === 'smooth' && !regularizer.center)
    return regularizer.edge ? 'edge-preserving' : 'smooth';
  return Object.keys(regularizer ?? {}).length > 1 ? 'other' : 'plain';
}

export const setName = ({ kind }: Scenario['set']): string =>
  kind === 'whole' ? 'unbounded' : 'bounded';

/** A pinned run is named by how it differs from the main one. */
function pinnedName(
  { method, params, schedule, start, regularizer, set }: Variant,
  { facts, scenario }: Session,
): string {
  const differences = parametersOf({ method, params, schedule }).flatMap((name) => {
    const value = params?.[name];
    return value === undefined || value === facts.params[name]
      ? []
      : [`${PARAMETERS[name].symbol} = ${value}`];
  });
  if (METHODS[method].isTyped || JSON.stringify(schedule) !== JSON.stringify(scenario.schedule))
    differences.push(scheduleName({ method, schedule }));
  if (start && String(start) !== String(facts.start)) differences.push('another start');
  if (regularizer && regularizerName(regularizer) !== regularizerName(scenario.regularizer))
    differences.push(regularizerName(regularizer));
  if (set && set.kind !== scenario.set.kind) differences.push(setName(set));
  return `pinned ${[shortName(method), ...differences].join(', ')}`;
}

/** The main run, then the compared ones. */
export function namedRuns(session: Session): NamedRun[] {
  const pinned = session.work.compared.filter(isPinned);
  const compared = session.compared.map(({ variant, scenario, error }) => ({
    name: isPinned(variant) ? pinnedName(variant, session) : shortName(variant.method),
    color: isPinned(variant) ? `pin-${pinned.indexOf(variant) + 1}` : variant.method,
    scenario,
    variant,
    problem: error ? (OBSTACLES[error.code] ?? error.message) : undefined,
  }));
  // Pins that would share a name are numbered.
  const names = compared.map(({ name }) => name);
  compared.forEach((run, i) => {
    const twins = names.slice(0, i).filter((name) => name === run.name).length;
    if (twins > 0) run.name += ` (${twins + 1})`;
  });
  const own = regularizerName(session.scenario.regularizer);
  const isToldByPhi = pinned.some(
    ({ regularizer }) => regularizer && regularizerName(regularizer) !== own,
  );
  return [
    {
      name: shortName(session.method) + (isToldByPhi ? `, ${own}` : ''),
      color: session.method,
      scenario: session.scenario,
    },
    ...compared,
  ];
}

/** Those that can run on this problem, in the engine's order. */
export function runningRuns(session: Session): NamedRun[] {
  return namedRuns(session).filter(({ problem }) => !problem);
}
