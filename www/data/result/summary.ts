// Puts the result's words above the table.
import { setMath, typeset } from '../../shared/text/math.ts';
import { byId, create } from '../../shared/ui/dom.ts';
import { typedSetOf } from '../constraints/text.ts';
import { equationOf, isOnGrid } from '../context.ts';
import type { DataSession } from '../context.ts';
import { bindingWords } from './binding.ts';
import { fitWords, standingOf, unitWords, uniquenessWords } from './words.ts';

export function clearSummary(): void {
  for (const id of ['table-warning', 'standing']) setMath(byId(id), '');
  byId('summary').replaceChildren();
}

/** The lab's snapshot must be of the session's scenario. */
export function showSummary(session: DataSession): void {
  const { iterates, progress } = session.lab.snapshot;
  const x = iterates[0]?.x;
  const isEquation = equationOf(session) !== undefined;
  clearSummary();
  if (!x || (isEquation && !session.scenario.stop?.tolerance)) return;
  const { text, isWarning } = standingOf(session);
  setMath(byId(isWarning ? 'table-warning' : 'standing'), text);
  if (isOnGrid(session)) return;

  const sentences = {
    'fit-words': typeset(fitWords(session, x)),
    'uniqueness-words': typeset(uniquenessWords(session, x.length)),
    'unit-words': [unitWords(session)],
    'binding-words': bindingWords(typedSetOf(session.work)?.constraints ?? [], x),
    'run-notes': [progress.state.notes.join(' ')],
  };
  byId('summary').append(
    ...Object.entries(sentences)
      .map(([id, content]) => create('p', { id }, ...content))
      .filter(({ textContent }) => textContent),
  );
}
