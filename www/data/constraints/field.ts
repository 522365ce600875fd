// The field for typed constraints. What is typed stays there until D is changed in another way.
import { effect } from '@preact/signals-core';
import { quotation } from '../../shared/ui/quotation.ts';
import { byId, markRefused, refusalOf, update } from '../../shared/ui/dom.ts';
import type { DataSession } from '../context.ts';
import { ConstraintError } from './parse.ts';
import type { Constraint } from './parse.ts';
import { withTypedNames } from './polyhedron.ts';
import { columnNamesOf, readTyped, typedSetOf } from './text.ts';
import type { TypedSet } from './text.ts';
import { spellingsOf, writeConstraints } from './write.ts';

/** A pause of so many milliseconds in the typing applies the text. */
const PAUSE = 700;
const LONGEST_READING = 300;

function exampleOf({ scenario }: DataSession): string {
  const [first = '', second] = spellingsOf(columnNamesOf(scenario.objective));
  return second ? `${first} + ${second} <= 0.6, all >= 0` : `0 <= ${first} <= 1`;
}

/** What was understood, if it may be a surprise. */
function noteOn({ scenario }: DataSession, { text, constraints, set }: TypedSet): string {
  const names = columnNamesOf(scenario.objective);
  const intercept = names.indexOf('intercept');
  const isUnasked = ({ terms, text }: Constraint) =>
    terms.size > 1 && terms.has(intercept) && !/intercept/i.test(text);
  const written = /[\\[(]/.test(text) ? writeConstraints(set, names).replaceAll('\n', ', ') : text;
  return [
    written !== text && written.length < LONGEST_READING ? `Read as ${written}.` : '',
    constraints.some(isUnasked)
      ? 'The sum counts the intercept too. To leave that out, write sum − intercept.'
      : '',
  ]
    .join(' ')
    .trim();
}

/** Makes the text D. Returns the message that says why it cannot be, or nothing. */
function applyText(session: DataSession, text: string): (Node | string)[] {
  if (text === typedSetOf(session.work)?.text) return [];
  const typed = readTyped(text, session.scenario.objective);
  if (typed instanceof ConstraintError) return [quotation(text, typed.place), typed.message];
  const refusal = session.edit({ set: typed.set }, { constraints: text });
  if (!refusal) return [];
  const cause = refusalOf(refusal.field.startsWith('set') ? 'D' : refusal.field, refusal);
  return [withTypedNames(cause, typed.constraints)];
}

export function mountTypedConstraints(session: DataSession): void {
  const [field, message] = [byId('constraints', HTMLTextAreaElement), byId('constraints-message')];
  let timer: number | undefined;

  const showFault = (fault: (Node | string)[]) => {
    const isFaulty = fault.length > 0;
    message.replaceChildren(...fault);
    if (isFaulty) message.append(' The run keeps its last constraints.');
    markRefused(field, isFaulty);
  };
  const apply = () => {
    clearTimeout(timer);
    showFault(applyText(session, field.value));
  };
  field.addEventListener('change', apply);
  field.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(apply, PAUSE);
  });

  let shown: unknown[] = [];
  effect(() => {
    const [{ set }, { epoch }] = [session.scenario, session];
    if (set === shown[0] && epoch === shown[1]) return;
    shown = [set, epoch];
    clearTimeout(timer);
    const typed = set.kind === 'polyhedron' ? typedSetOf(session.work) : undefined;
    update(byId('typed-constraints'), { hidden: !typed });
    if (typed) update(field, { value: typed.text, placeholder: exampleOf(session) });
    showFault([]);
    update(byId('constraints-note'), { textContent: typed ? noteOn(session, typed) : '' });
  });
}
