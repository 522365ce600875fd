// Says which method the page has picked for the user's data, and why.
import { effect } from '@preact/signals-core';
import { METHODS } from '../shared/model/methods.ts';
import { byId, showError, update } from '../shared/ui/dom.ts';
import { equationOf } from './context.ts';
import type { DataSession } from './context.ts';

/** The relative distance to x*ₙ that a run on the user's data aims for. */
export const TOLERANCE = 1e-6;

function reasonOf({ lab, scenario, method }: DataSession): string {
  const refusal = lab.refusalOfExact(scenario);
  if (!refusal)
    return METHODS[method].factorises
      ? 'Picked for you: it suits columns of any scale.'
      : 'Picked for you: on so sparse a matrix it is usually faster than Exact.';
  if (refusal.code === 'tooLarge') return 'Picked for you: this is too large for Exact.';
  const { objective, set } = scenario;
  const need =
    objective.kind === 'logistic' || objective.kind === 'huber'
      ? 'least squares'
      : objective.kind === 'formula'
        ? 'a matrix, or a convex quadratic in three variables or more'
        : set.kind === 'ellipse'
          ? 'a polyhedron or a ball as D'
          : 'a quadratic φ';
  return `Picked for you: Exact needs ${need}.`;
}

export function mountMethodChoice(session: DataSession): void {
  const [reason, handOver] = [byId('method-reason'), byId('pick-method')];
  byId('method-message').before(byId('method-choice'));
  handOver.addEventListener('click', () => {
    showError(byId('method-message'), '', session.edit({}, { picksMethod: true }));
    byId('method').focus();
  });
  effect(() => {
    const { picksMethod = false } = session.work;
    update(byId('method-choice'), { hidden: equationOf(session) !== undefined });
    update(reason, { textContent: picksMethod ? reasonOf(session) : '' });
    update(handOver, { hidden: picksMethod });
  });
}
