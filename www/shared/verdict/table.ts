// The verdict on the compared runs, which heads the Curves tab while there are any.
import type { Page } from '../engine.ts';
import type { ViewContext } from '../model/context.ts';
import { methodOf } from '../model/methods.ts';
import { runningRuns } from '../model/runs.ts';
import { setMath } from '../text/math.ts';
import { count, flooredMeasurement } from '../text/numbers.ts';
import { byId, create, update } from '../ui/dom.ts';
import { leadersOf, verdictOf } from './words.ts';
import type { Race } from './words.ts';
import './verdict.css';

/** While the runs move, it changes no more often than this, in milliseconds, so it can be read. */
const INTERVAL = 250;

function raceOf({ session, view }: ViewContext, { state, floors, hasEnded }: Page.Progress): Race {
  const [states, distances] = [[state, ...session.lab.comparedStates()], session.lab.distances()];
  const runs = runningRuns(session).map(({ name, scenario }, index) => ({
    name,
    iterations: states[index]?.iterations ?? 0,
    gradients: states[index]?.gradients ?? 0,
    score: (distances ? distances[index] : states[index]?.value) ?? NaN,
    isCostedByGradients: methodOf(scenario) !== 'exact',
  }));
  const goal = distances && (view.goalName ?? 'the truth');
  return { runs, goal, floor: distances ? floors[1] : -Infinity, hasEnded };
}

export function mountVerdict(context: ViewContext): void {
  const { session, playback } = context;
  const headings = ['Run', 'Iterations', 'Gradients', ''].map((text) =>
    create('th', { scope: 'col' }, text),
  );
  const [body, sentence] = [create('tbody'), create('p', { id: 'verdict-sentence' })];
  const table = create('table', {}, create('thead', {}, create('tr', {}, ...headings)), body);
  const verdict = create('section', { id: 'verdict', 'aria-label': 'Verdict' }, table, sentence);
  verdict.hidden = true;
  byId('curves-panel').prepend(verdict);

  let written = { revision: -1, at: 0 };
  playback.frame.listen((progress) => {
    const isFresh =
      written.revision === session.revision && performance.now() - written.at < INTERVAL;
    if (playback.isPlaying && isFresh) return;
    written = { revision: session.revision, at: performance.now() };
    const named = runningRuns(session);
    if (named.length < 2) update(verdict, { hidden: true });
    if (named.length < 2 || session.lab.isBehind) return;
    update(verdict, { hidden: false });

    const race = raceOf(context, progress);
    const leaders = leadersOf(race);
    while (body.rows.length > named.length) body.deleteRow(-1);
    race.runs.forEach((run, index) => {
      const row = body.rows[index] ?? body.appendChild(emptyRow());
      const score = flooredMeasurement(run.score, race.floor);
      [run.name, count(run.iterations), count(run.gradients), score].forEach((text, column) => {
        if (row.cells[column]) setMath(row.cells[column], text);
      });
      row.style.setProperty('--run', `var(--${named[index]?.color ?? 'ink'})`);
      row.classList.toggle('leads', leaders.length < named.length && leaders.includes(run));
      row.dataset.score = String(run.score);
    });
    if (headings[3]) setMath(headings[3], race.goal ? 'Distance' : '$f$');
    sentence.ariaLive = playback.isBusy ? 'off' : 'polite';
    setMath(sentence, verdictOf(race));
  });
  playback.redraw();
}

const emptyRow = () =>
  create('tr', {}, create('th', { scope: 'row' }), create('td'), create('td'), create('td'));
