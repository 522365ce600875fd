// The dialog that takes the user's A and b.
import type { FeasibleSet, Objective } from '../../shared/engine.ts';
import { alone } from '../../shared/model/session.ts';
import { causeOf } from '../../shared/share/saved.ts';
import { byId } from '../../shared/ui/dom.ts';
import { constraintOf } from '../constraint.ts';
import { readTyped, typedSetOf } from '../constraints/text.ts';
import { ConstraintError } from '../constraints/tokens.ts';
import { equationOf } from '../context.ts';
import type { DataContext, DataSession } from '../context.ts';
import { TOLERANCE } from '../method-choice.ts';
import { solve } from '../solving.ts';
import { assemble, holderOfB, transposed } from './by-column.ts';
import { Source } from './source.ts';

/** Of more columns than this, only those at the two ends are offered for b. */
const MAX_OFFERED = 400;

interface KeptSet {
  set: FeasibleSet;
  text?: string;
}

const NO_SET: KeptSet = { set: { kind: 'whole' } };

const typedOf = ({ scenario, work }: DataSession) =>
  scenario.set.kind === 'polyhedron' ? typedSetOf(work) : undefined;

/** Typed constraints follow the columns' names. Throws an Error if the new columns lack one. */
function keptSet(session: DataSession, objective: Objective): KeptSet {
  const text = typedOf(session)?.text;
  const kept = text === undefined ? { set: session.scenario.set } : readTyped(text, objective);
  if (kept instanceof ConstraintError)
    throw new Error(`The present constraints do not suit these data. ${kept.message}`);
  return kept;
}

/** Returns the function that opens it with dropped files. */
export function mountImport(context: DataContext): (files: File[]) => void {
  const { session, settings, playback } = context;
  const [dialog, message] = [byId('import', HTMLDialogElement), byId('import-message')];
  const [list, turn, ones, keepsSet] = [
    byId('b-column', HTMLSelectElement),
    byId('transpose', HTMLInputElement),
    byId('intercept', HTMLInputElement),
    byId('keep-set', HTMLInputElement),
  ];
  const [a, b] = [new Source('A', '$A$, or a table'), new Source('b', '$b$, if it is apart')];
  byId('sources').append(a.element, b.element);
  const table = () => (a.matrix && turn.checked ? transposed(a.matrix) : a.matrix);

  const offerColumns = () => {
    const first = table();
    const { cols = 0, columnNames = [] } = first ? holderOfB(first, b.matrix) : {};
    const offered = Array.from({ length: cols }, (_, j) => j).filter(
      (j) => Math.min(j, cols - j) <= MAX_OFFERED / 2,
    );
    const where = b.matrix ? ' of its own file' : '';
    list.replaceChildren(
      ...offered.map(
        (j) => new Option(`${columnNames[j] || `column ${j + 1}`}${where}`, String(j)),
      ),
    );
    const named = columnNames.findIndex((name) => /^(b|y|rhs|target)$/i.test(name));
    list.value = String(offered.includes(named) ? named : cols - 1);
    byId('b-option').hidden = cols === 0;
    message.textContent = '';
  };
  for (const source of [a, b]) source.changed.listen(offerColumns);
  turn.addEventListener('change', offerColumns);

  byId('use-data').addEventListener('click', () => {
    try {
      const first = table();
      if (!first || (!b.matrix && !b.isEmpty))
        throw new Error(
          a.isEmpty ? 'Give A first.' : 'A file has not been read yet. See its message above.',
        );
      const objective = assemble(first, b.matrix, Number(list.value), ones.checked);
      const { set, text } = keepsSet.checked ? keptSet(session, objective) : NO_SET;
      session.open({
        ...alone({ version: 1, objective, set, stop: { tolerance: TOLERANCE } }),
        picksMethod: true,
        constraints: text,
      });
      dialog.close();
      settings.set({ panel: 'table' });
      solve(context);
      // On a phone the result is far down the page, and the charts stay in view above it.
      if (matchMedia('(width < 700px)').matches) byId('tabs').scrollIntoView();
    } catch (error) {
      message.textContent = causeOf(error);
    }
  });

  const open = () => {
    if (playback.isPlaying) playback.pause();
    const { kind } = constraintOf(session.scenario.set, 1);
    byId('keep-set-option').hidden =
      equationOf(session) !== undefined ||
      (['whole', 'other'].includes(kind) && !typedOf(session)?.text);
    keepsSet.checked = false;
    if (!dialog.open) dialog.showModal();
  };
  byId('open-data').addEventListener('click', open);
  return (files) => {
    // Of two files, the larger is A.
    const [larger, smaller] = files.toSorted((one, other) => other.size - one.size);
    open();
    a.take(larger);
    b.take(smaller);
    if (files.length > 2) message.textContent = 'Only the two largest files were taken.';
  };
}
