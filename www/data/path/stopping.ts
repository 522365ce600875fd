// Stopping the run at a chosen ε, and sending it on to x*ₙ. Both are edits of the scenario.
import type { EpsRule, Objective, Scenario } from '../../shared/engine.ts';
import { METHODS, shortName } from '../../shared/model/methods.ts';
import { refusalOf } from '../../shared/ui/dom.ts';
import { notify } from '../../shared/ui/notice.ts';
import type { DataContext, DataSession } from '../context.ts';
import { TOLERANCE } from '../method-choice.ts';
import { solve } from '../solving.ts';

/** The tolerance that the run had before it was stopped, for each problem. */
const before = new WeakMap<Objective, number>();

/** The ε, or the rule for it, that the stop rules end the run at, if nothing else is meant to. */
export const chosenEps = ({ scenario: { stop } }: DataSession): number | EpsRule | undefined =>
  stop?.eps ?? (stop?.tolerance === undefined ? stop?.finalEps : undefined);

function run(context: DataContext, changes: Partial<Scenario>): void {
  const refusal = context.session.edit(changes);
  if (refusal) notify(refusalOf(refusal.field, refusal));
  else solve(context);
}

export function stopAt(context: DataContext, eps: number | EpsRule): void {
  const { session } = context;
  const { method, scenario } = session;
  if (scenario.stop?.tolerance) before.set(scenario.objective, scenario.stop.tolerance);
  // A method without levels never rests on the path.
  const isReplaced = !METHODS[method].isTwoLevel && !session.edit({}, { picksMethod: true });
  run(context, { stop: { eps } });
  if (isReplaced)
    notify(
      `${shortName(method)} has no levels to stop at, so ${shortName(session.method)} takes over.`,
    );
}

export function goToLimit(context: DataContext): void {
  const { objective, stop: { tolerance, ...others } = {} } = context.session.scenario;
  if (tolerance !== undefined && (others.eps ?? others.finalEps ?? others.misfit) === undefined)
    solve(context);
  else run(context, { stop: { tolerance: tolerance ?? before.get(objective) ?? TOLERANCE } });
}
