// The dialog that takes the user's A and b.
import { causeOf } from '../../shared/share/saved.ts';
import { openScenarioFile } from '../../shared/share/scenario-file.ts';
import { typeset } from '../../shared/text/math.ts';
import { count } from '../../shared/text/numbers.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import type { DataContext } from '../context.ts';
import { exampleOf } from '../example-work.ts';
import { tableOf } from '../rows.ts';
import { CurveChoice } from './curve.ts';
import { filesForAAndB } from './defaults.ts';
import { EXAMPLES } from './examples.ts';
import type { Example } from './examples.ts';
import { handOver, presentConstraint } from './hand-over.ts';
import type { Constraint } from './hand-over.ts';
import { guessOf, pairSources, sharedColumnWarning } from './two-sources.ts';
import type { GivenFile, Outcome } from './protocol.ts';
import { Reader } from './reader.ts';
import { sentence, showRemarks } from './remarks.ts';
import { Source } from './source.ts';
import './dialog.css';

const counted = (number: number, noun: string) =>
  `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

function summaryOf({ problem, readings }: Outcome): (Node | string)[] {
  if (!problem) return [];
  const size = `$A$ has ${counted(problem.rows, 'row')} and ${counted(problem.cols, 'column')}`;
  const name = (readings.b ?? readings.A)?.result?.bName;
  if (!name) return typeset(`${size}.`);
  return [...typeset(`${size}, and $b$ is `), create('bdi', {}, name), '.'];
}

/** Returns the function that opens it with dropped files. */
export function mountImport(context: DataContext): (files: File[]) => void {
  const { session, playback } = context;
  const [dialog, message] = [byId('import', HTMLDialogElement), byId('import-message')];
  const box = (id: string) => byId(id, HTMLInputElement);
  const [intercept, standardise, matchesRows, keepsSet] = [
    box('intercept'),
    box('standardise'),
    box('match-rows'),
    box('keep-set'),
  ];
  const reader = new Reader();
  const [a, b] = [new Source('A', reader), new Source('b', reader)];
  byId('sources').append(a.element, b.element);
  const pair = pairSources(a, b);
  const curve = new CurveChoice(context);

  let outcome: Outcome = { readings: {} };
  let shownExample: Example | undefined;
  let leftOver = '';
  /** Whether the constraint on screen was made for the table in the dialog. */
  let ownsSet = false;

  /** An example never takes the place of such a table. */
  const holdsOwnTable = () => !shownExample && (a.file ?? b.file) !== undefined;

  const read = () => {
    message.textContent = '';
    reader.read({
      tables: { ...(a.spec && { A: a.spec }), ...(b.spec && { b: b.spec }) },
      options: {
        intercept: intercept.checked,
        standardise: standardise.checked,
        matchesRows: matchesRows.checked,
      },
    });
    byId('examples').hidden = holdsOwnTable();
  };
  for (const source of [a, b]) source.changed.listen(read);
  for (const option of [intercept, standardise, matchesRows])
    option.addEventListener('change', read);

  const openIfScenario = async ({ blob, name = 'The scenario' }: GivenFile) => {
    const start = await blob.slice(0, 100).text();
    if (!/^\W*\{\W*"\0?[a-z]/.test(start) || a.file?.blob !== blob) return;
    a.intake.take(undefined);
    dialog.close();
    await openScenarioFile(context, new File([blob], name));
  };
  a.intake.replaced.listen((file) => {
    if (file?.name) void openIfScenario(file).catch(() => undefined);
    if (shownExample) intercept.checked = standardise.checked = false;
    if (ownsSet) keepsSet.checked = false;
    [shownExample, ownsSet, matchesRows.checked, leftOver] = [undefined, false, true, ''];
    read();
  });
  for (const signal of [a.intake.edited, b.intake.replaced])
    signal.listen(() => {
      shownExample = undefined;
      read();
    });
  session.opened.listen(() => {
    ownsSet = keepsSet.checked = false;
    // A file or a link has brought a table of its own.
    if (!dialog.open && tableOf(session.scenario.objective) && !exampleOf(session.scenario))
      for (const source of [a, b]) if (source.file) source.intake.take(undefined);
  });

  const showPurpose = () => {
    const { isOpen } = curve;
    dialog.classList.toggle('of-curve', isOpen);
    update(byId('use-data'), {
      className: isOpen ? '' : 'primary',
      textContent: isOpen ? 'Fit it as a table' : 'Solve this',
    });
    message.textContent = outcome.refusal && !isOpen ? sentence(outcome.refusal) : '';
  };
  curve.toggled.listen(showPurpose);
  reader.busyChanged.listen((isBusy) => update(dialog, { ariaBusy: isBusy ? 'true' : null }));
  reader.answered.listen((answer) => {
    const { readings, problem } = (outcome = answer);
    a.show(readings.A, readings.b, b.file !== undefined);
    b.show(readings.b, readings.A, true);
    if (pair()) return;
    const warnings = [leftOver, ...(problem?.warnings ?? [])].filter((text) => text !== '');
    showRemarks(byId('import-warnings'), [
      ...sharedColumnWarning(a, b),
      ...warnings.map((text) => ({ message: text })),
    ]);
    const notes = (problem?.notes ?? []).map((note) => ` ${sentence(note)}`);
    byId('import-summary').replaceChildren(...summaryOf(answer), ...notes);
    update(byId('import-guess'), { textContent: problem ? guessOf(a, b) : '' });
    byId('match-rows-option').hidden = ![a, b].every(({ reading }) => reading?.result?.hasLabels);
    curve.show(b.file ? undefined : readings.A?.columns);
    showPurpose();
  });

  const explainNoProblem = () => {
    const faulty = [a, b].find(({ reading }) => reading?.fault);
    faulty?.pointAtFault();
    if (faulty)
      return `${faulty === a ? 'The table' : 'b'} has not been read. See its message above.`;
    return outcome.refusal ? sentence(outcome.refusal) : 'Give a table, or A, first.';
  };
  const solveWith = (constraint: Constraint = {}) =>
    reader.problem((problem) => {
      try {
        if (!problem) throw new Error(explainNoProblem());
        handOver(context, problem, constraint);
        ownsSet = keepsSet.checked = true;
      } catch (error) {
        message.textContent = causeOf(error);
      }
    });
  byId('use-data').addEventListener('click', () =>
    solveWith(keepsSet.checked ? presentConstraint(session) : {}),
  );

  const showExample = (example: Example) => {
    const { intercept: hasOnes = false, standardise: scales = false, ...rest } = example.choices;
    b.intake.take(undefined);
    a.intake.take(example.text);
    [shownExample, intercept.checked, standardise.checked] = [example, hasOnes, scales];
    a.choose(rest);
  };
  for (const example of EXAMPLES) {
    const button = create(
      'button',
      {},
      create('span', { class: 'heading' }, example.title),
      ' ',
      create('span', { class: 'hint' }, example.blurb),
    );
    button.addEventListener('click', () => {
      showExample(example);
      solveWith(example);
    });
    byId('example-list').append(button);
  }

  // With nothing in focus, a paste goes to the body, not to the dialog.
  document.addEventListener('paste', (event) => {
    const { target } = event;
    if (!dialog.open || !(target instanceof Element) || target.matches('[inputmode]')) return;
    const isInB = target === b.intake.text || b.element.contains(document.activeElement);
    (isInB ? b : a).intake.paste(event);
  });
  dialog.addEventListener('close', () => dialog.open || reader.rest());

  const open = () => {
    if (playback.isPlaying) playback.pause();
    byId('keep-set-option').hidden = !presentConstraint(session);
    if (!dialog.open) dialog.showModal();
  };
  byId('open-data').addEventListener('click', () => {
    const example = holdsOwnTable() ? undefined : exampleOf(session.scenario);
    if (example && example !== shownExample) showExample(example);
    if (example) ownsSet = keepsSet.checked = true;
    open();
    reader.wake();
  });
  return (files) => {
    const [ofA, ofB] = filesForAAndB(files);
    open();
    a.intake.take(ofA);
    b.intake.take(ofB);
    if (files.length > 2) leftOver = 'Only the two largest files were taken.';
  };
}
