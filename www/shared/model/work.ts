// The work on show, and how a setting gives way when an edit makes it invalid.
import type {
  ErrorCode,
  InputError,
  Method,
  Page,
  Params,
  Scenario,
  Schedule,
  Stop,
} from '../engine.ts';
import { METHODS, methodOf, sharesSchedule, shortName } from './methods.ts';

/** A compared run. A pinned one has its own parameters, and may have other parts of its own. */
export interface Variant {
  method: Method;
  params?: Params;
  schedule?: Schedule;
  start?: Page.Pair;
  regularizer?: Scenario['regularizer'];
  set?: Scenario['set'];
}

/** How parts of a scenario came about. An edit of such a part drops its entry. */
export interface Origins {
  /** Whether the page picks the method, as it does until the user chooses one. */
  picksMethod?: boolean;
  /** D, as it was typed. */
  constraints?: string;
}

/** What the user chose, while something else stands in its place. It is not saved. */
interface SetAside {
  /** It comes back with the first edit that lets it run. */
  method?: { wanted: Method; notice: string };
  /** They are lifted for one visit to a point beyond them. */
  stop?: Stop;
  constraints?: string;
  /** It comes back with a method that has this counter. */
  schedules?: Partial<Record<string, Schedule>>;
}

export interface Work extends Origins {
  scenario: Scenario;
  compared: Variant[];
  manyStarts: boolean;
  aside?: SetAside;
}

export const MAX_PINNED = 4;

export const isPinned = (variant: Variant): boolean => variant.params !== undefined;

export const alone = (scenario: Scenario): Work => ({ scenario, compared: [], manyStarts: false });

/** An objective can be far too large to compare, and is only ever replaced whole. */
export function isSame(a: Work, b: Work): boolean {
  const rest = (work: Work) =>
    JSON.stringify({ ...work, aside: null, scenario: { ...work.scenario, objective: null } });
  return a.scenario.objective === b.scenario.objective && rest(a) === rest(b);
}

/** The same work by another method, which has its own kind of schedule. */
export function byMethod(work: Work, method: Method): Work {
  const [{ scenario, aside }, before] = [work, methodOf(work.scenario)];
  if (sharesSchedule(before, method)) return { ...work, scenario: { ...scenario, method } };
  const schedules = { ...aside?.schedules, [String(METHODS[before].counter)]: scenario.schedule };
  const schedule = schedules[String(METHODS[method].counter)];
  return { ...work, scenario: { ...scenario, method, schedule }, aside: { ...aside, schedules } };
}

/** The changes apply to what the user chose, and not to what stands in for that. */
export function edited(given: Work, changes: Partial<Scenario>, origins: Origins): Work {
  const work = changes.method ? byMethod(given, changes.method) : given;
  const { method, stop, constraints, schedules } = work.aside ?? {};
  const own = { ...(method && { method: method.wanted }), ...(stop && { stop }) };
  return {
    ...work,
    ...(changes.method && { picksMethod: undefined }),
    ...(changes.set && { constraints: undefined }),
    ...origins,
    scenario: { ...work.scenario, ...own, ...changes },
    aside: { constraints: work.constraints ?? constraints, schedules },
  };
}

/** Why `exact` does not serve a problem, for each code that it is refused with. */
const BEYOND_EXACT: Partial<Record<ErrorCode, string>> = {
  needsStructure: 'Exact needs a matrix for f, a quadratic φ, and a D that is flat-sided or a ball',
  tooLarge: 'This problem is too large for Exact',
};

/** The work without the setting at fault, unless that is among the `changes` that the user made. */
export function remedied(
  work: Work,
  { code, field }: InputError,
  changes: Partial<Scenario>,
): { work: Work; notice?: string } | undefined {
  const [{ scenario }, wanted] = [work, methodOf(work.scenario)];
  const changed = (parts: Partial<Scenario>): Work => ({
    ...work,
    scenario: { ...scenario, ...parts },
  });
  const takeOver = (method: Method, notice: string) => ({
    work: { ...changed({ method }), aside: { ...work.aside, method: { wanted, notice } } },
  });
  if (code === 'needsBoundedSet' && !changes.method) {
    const method = METHODS[wanted].byProjection;
    return takeOver(
      method,
      `D is unbounded, so ${shortName(method)} takes over from ${shortName(wanted)}.`,
    );
  }
  if (field === 'method' && code in BEYOND_EXACT && !changes.method)
    return takeOver('accelerated', `${BEYOND_EXACT[code]}, so Accelerated takes over.`);
  if (field === 'params.step' && !changes.params)
    return {
      work: changed({ params: { ...scenario.params, step: undefined } }),
      notice: 'The step size was too long for this f, and is back at 1/L.',
    };
  if (field === 'stop.eps' && !changes.stop && scenario.objective.kind !== 'measurement')
    return {
      work: changed({ stop: { ...scenario.stop, eps: undefined } }),
      notice: 'No rule can choose ε for this problem, so the run no longer stops at one.',
    };
  if (field === 'stop.misfit' && !changes.stop)
    return {
      work: changed({ stop: { ...scenario.stop, misfit: undefined } }),
      notice: 'This f has no misfit, so the limit on it is gone.',
    };
  return undefined;
}
