// The field for typed constraints. What is typed stays there until D is changed in another way.
import type { FeasibleSet } from '../../shared/engine.ts';
import { byId, create, refusalOf, update } from '../../shared/ui/dom.ts';
import type { DataSession } from '../context.ts';
import { withTypedNames } from './polyhedron.ts';
import { columnNamesOf, readTyped, typedSetOf } from './text.ts';
import { ConstraintError } from './tokens.ts';
import type { Place } from './tokens.ts';
import { spellingsOf } from './write.ts';

/** A pause of so many milliseconds in the typing applies the text. */
const PAUSE = 700;
/** On each side of a fault. */
const QUOTED_CHARACTERS = 24;

/** The line that holds the fault, with the fault marked. */
function quotation(text: string, { from, to }: Place): HTMLElement {
  const before =
    text
      .slice(Math.max(from - QUOTED_CHARACTERS, 0), from)
      .split('\n')
      .at(-1) ?? '';
  const fault = text.slice(from, Math.min(to, from + 2 * QUOTED_CHARACTERS));
  const rest = from + fault.trimEnd().length;
  const [after = ''] = text.slice(rest, rest + QUOTED_CHARACTERS).split('\n');
  return create('samp', {}, before, create('mark', {}, fault.trim() || '␣'), after);
}

function exampleOf({ scenario }: DataSession): string {
  const [first = '', second] = spellingsOf(columnNamesOf(scenario.objective));
  return second ? `${first} + ${second} <= 0.6, all >= 0` : `0 <= ${first} <= 1`;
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
  let shownSet: FeasibleSet | undefined;
  let timer: number | undefined;

  const showFault = (fault: (Node | string)[]) => {
    const isFaulty = fault.length > 0;
    message.replaceChildren(...fault);
    if (isFaulty) message.append(' The run keeps its last constraints.');
    update(field, { ariaInvalid: String(isFaulty) });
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

  session.changed.listen(() => {
    const { set } = session.scenario;
    if (set === shownSet) return;
    shownSet = set;
    clearTimeout(timer);
    const typed = set.kind === 'polyhedron' ? typedSetOf(session.work) : undefined;
    update(byId('typed-constraints'), { hidden: !typed });
    if (typed) update(field, { value: typed.text, placeholder: exampleOf(session) });
    showFault([]);
  });
}
