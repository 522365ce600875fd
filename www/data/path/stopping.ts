// Stopping the run at a chosen ε, and sending it back to x*ₙ. Both are edits of the scenario.
import type { Objective, Scenario } from '../../shared/engine.ts';
import { METHODS, shortName } from '../../shared/model/methods.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { refusalOf } from '../../shared/ui/dom.ts';
import { notify } from '../../shared/ui/notice.ts';
import type { DataContext, DataSession } from '../context.ts';
import { TOLERANCE } from '../method-choice.ts';
import { firstEpsOf } from '../regularizer/standardised.ts';
import { solve } from '../solving.ts';
import { naturalEpsOf } from './path.ts';

/** An iterative method solves a level more finely the later it comes, so ε first falls this far. */
const LEAST_FALL = 1e6;
/** Keeps rounding in ε₀νˡ from adding a level. */
const SLACK = 1 + 1e-9;

/** What the run had before it was stopped, for each problem. */
const before = new WeakMap<Objective, { eps0?: number; tolerance?: number }>();

/** The ε that the stop rules end the run at, if nothing else is meant to. */
export const chosenEps = ({ scenario: { stop } }: DataSession): number | undefined =>
  stop?.tolerance === undefined ? stop?.finalEps : undefined;

function run(context: DataContext, changes: Partial<Scenario>): void {
  const refusal = context.session.edit(changes);
  if (refusal) notify(refusalOf(refusal.field, refusal));
  else solve(context);
}

/** A method without levels never rests on the path. */
function ensureLevels(session: DataSession): void {
  const { method } = session;
  if (!METHODS[method].isTwoLevel && !session.edit({}, { picksMethod: true }))
    notify(
      `${shortName(method)} has no levels to stop at, so ${shortName(session.method)} takes over.`,
    );
}

/** ε₀ moves so that a level falls on this ε. */
export function stopAt(context: DataContext, eps: number): void {
  const { session } = context;
  ensureLevels(session);
  const { scenario, facts } = session;
  const { objective, params, stop } = scenario;
  if (chosenEps(session) === undefined)
    before.set(objective, { eps0: params?.eps0, tolerance: stop?.tolerance });
  const { nu } = facts.params;
  const isExact = session.method === 'exact';
  const fall = Math.max(naturalEpsOf(session) / eps, LEAST_FALL);
  const levels = isExact ? 1 : Math.ceil(Math.log(fall) / -Math.log(nu) - 1e-9);
  run(context, {
    params: { ...params, eps0: roundTo(eps / nu ** levels, 12) },
    stop: { finalEps: roundTo(eps * SLACK, 12) },
  });
}

export function goToLimit(context: DataContext): void {
  const { session } = context;
  const { objective, params, stop } = session.scenario;
  if (stop?.tolerance !== undefined && stop.finalEps === undefined && stop.misfit === undefined) {
    solve(context);
    return;
  }
  const { eps0 = firstEpsOf(session.scenario), tolerance = stop?.tolerance ?? TOLERANCE } =
    before.get(objective) ?? {};
  run(context, { params: { ...params, eps0 }, stop: { tolerance } });
}
