// A problem that is typed: f as a formula in x1, x2 and so on, with typed constraints.
import { computed } from '@preact/signals-core';
import { pageFormula } from '../shared/engine.ts';
import type { Objective } from '../shared/engine.ts';
import { alone } from '../shared/model/work.ts';
import type { Work } from '../shared/model/work.ts';
import { formulaMath, setMath } from '../shared/text/math.ts';
import { byId, markRefused, refusalOf, update } from '../shared/ui/dom.ts';
import { ConstraintError } from './constraints/parse.ts';
import { readTyped, typedSetOf } from './constraints/text.ts';
import type { DataContext, DataSession } from './context.ts';
import { TOLERANCE } from './method-choice.ts';

export const TYPED_PROBLEM = 'A typed problem';

/** A linear programme with a whole edge of minimisers. */
export function typedExample(): Work {
  const objective: Objective = { kind: 'formula', text: '2x1 + 2x2 + 3x3 + 4x4' };
  const constraints = 'x1 + x2 + x3 + x4 >= 10\nx1 + x2 <= 6\nx1 <= 2.5\nall >= 0';
  const typed = readTyped(constraints, objective);
  if (typed instanceof ConstraintError) throw typed;
  const scenario = { version: 1, objective, set: typed.set, stop: { tolerance: TOLERANCE } };
  return { ...alone(scenario), picksMethod: true, constraints };
}

/** Makes the text f. Typed constraints are read again, in its variables. Returns why not, or nothing. */
function apply(session: DataSession, text: string): string {
  const objective: Objective = { kind: 'formula', text };
  const isTyped = session.scenario.set.kind === 'polyhedron' && pageFormula(text) !== undefined;
  const constraints = isTyped ? typedSetOf(session.work)?.text : undefined;
  const typed = constraints === undefined ? undefined : readTyped(constraints, objective);
  if (typed instanceof ConstraintError)
    return `The constraints do not suit this f, whose highest variable sets how many there are. ${typed.message}`;
  const error = session.edit({ objective, ...(typed && { set: typed.set }) }, { constraints });
  return error
    ? refusalOf(error.field.startsWith('objective') ? '' : `The ${error.field}`, error)
    : '';
}

export function mountTypedProblem({ session }: DataContext): void {
  const [field, message] = [byId('typed-f', HTMLTextAreaElement), byId('typed-f-message')];
  const showFault = (fault: string) => {
    message.textContent = fault;
    markRefused(field, fault !== '');
  };
  field.addEventListener('change', () => showFault(apply(session, field.value)));
  field.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.shiftKey) return;
    event.preventDefault();
    showFault(apply(session, field.value));
  });
  const text = computed(() => {
    const { objective } = session.scenario;
    return objective.kind === 'formula' ? objective.text : undefined;
  });
  computed(() => `${session.epoch} ${text.value ?? ''}`).subscribe(() => {
    update(byId('typed-objective'), { hidden: text.value === undefined });
    update(field, { value: text.value ?? '' });
    setMath(
      byId('typed-f-reading'),
      `Read as $${formulaMath(pageFormula(text.value ?? '') ?? '')}$`,
    );
    showFault('');
  });
}
