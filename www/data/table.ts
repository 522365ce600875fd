// The solution under its columns' names: as a table, and as CSV.
import { effect } from '@preact/signals-core';
import { runningRuns } from '../shared/model/runs.ts';
import { saveFile } from '../shared/share/download.ts';
import { count } from '../shared/text/numbers.ts';
import { byId, create, update } from '../shared/ui/dom.ts';
import { isOnGrid, namesOf } from './context.ts';
import type { DataContext, DataSession } from './context.ts';
import { csvOf } from './csv.ts';
import { hasPath } from './path/path.ts';
import type { Path } from './path/path.ts';
import { columnsOf } from './result/columns.ts';
import { readable, withoutRounding } from './result/digits.ts';
import { clearSummary, showSummary } from './result/summary.ts';
import { fittedRows, tableOf, weightsOf } from './rows.ts';

const DIGITS = 7;
const MAX_ROWS = 200;
/** While the run moves, the table is rebuilt no more often than this, in milliseconds. */
const INTERVAL = 500;

/** On a grid: t, and the function's values there. */
function contentsOf(session: DataSession, tidied = (x: Float64Array) => x) {
  const iterates = session.lab.snapshot.iterates.map(({ x, curve }) => ({ x: tidied(x), curve }));
  const isFunction = isOnGrid(session);
  const runs = runningRuns(session).slice(0, iterates.length);
  const nameOf = namesOf(session);
  return {
    headings: [isFunction ? 't' : 'name', ...runs.map(({ name }) => name)],
    length: iterates[0]?.x.length ?? 0,
    row: (i: number): [string | number, ...number[]] => [
      isFunction ? (iterates[0]?.curve[2 * i] ?? NaN) : nameOf(i),
      ...iterates
        .slice(0, runs.length)
        .map(({ x, curve }) => (isFunction ? curve[2 * i + 1] : x[i]) ?? NaN),
    ],
  };
}

export function solutionCsv(session: DataSession): Blob {
  const { headings, length, row } = contentsOf(session);
  return csvOf([headings, ...Array.from({ length }, (_, i) => row(i))]);
}

/** A row for each row of A, in b's own units. It is of the main run. */
function fitCsv({ scenario, lab }: DataSession): Blob {
  const [table, x] = [tableOf(scenario.objective), lab.snapshot.iterates[0]?.x];
  const rows = table && x && !lab.isPreparing ? fittedRows(table, x) : [];
  return csvOf([
    ['name', 'b', 'fit', 'residual', ...(weightsOf(scenario.objective) ? ['weight'] : [])],
    ...rows.map(({ name, b, fit, weight }) => [name, b, fit, b - fit, ...(weight ? [weight] : [])]),
  ]);
}

/** A row for each ε, and a last one for 0 if x*ₙ was found. */
function pathCsv(session: DataSession, { points, end }: Path): Blob {
  const nameOf = namesOf(session);
  const all = [...points, ...(end?.limit ? [{ eps: 0, x: end.limit }] : [])];
  const names = Array.from(all[0]?.x ?? [], (_, j) => nameOf(j));
  return csvOf([['eps', ...names], ...all.map(({ eps, x }) => [eps, ...x])]);
}

export function mountTable({ session, settings, playback }: DataContext, path: Path): void {
  byId('download-solution').addEventListener('click', () =>
    saveFile('tikhonov-solution.csv', solutionCsv(session)),
  );
  const fitButton = byId('download-fit');
  fitButton.addEventListener('click', () => saveFile('tikhonov-fit.csv', fitCsv(session)));
  effect(() => update(fitButton, { hidden: !tableOf(session.scenario.objective) }));
  const pathButton = byId('download-path', HTMLButtonElement);
  pathButton.addEventListener('click', () => saveFile('tikhonov-path.csv', pathCsv(session, path)));
  playback.frame.listen(() =>
    update(pathButton, {
      hidden: !hasPath(session),
      disabled: !path.end || path.points.length === 0,
    }),
  );
  const text = (cell: string | number) =>
    typeof cell === 'number' ? readable(cell, DIGITS) : cell;
  let [shown, shownAt] = ['', -Infinity];
  const version = () => `${session.revision} ${session.lab.version()}`;
  playback.frame.listen(() => {
    if (session.lab.isPreparing) {
      clearSummary();
      byId('values').replaceChildren();
    }
    // Until the worker answers, the snapshot is of other work than the session's.
    byId('table-panel').classList.toggle('stale', session.lab.isBehind);
    if (session.lab.isBehind) return;
    const isTooSoon =
      playback.isBusy && !session.lab.progress().hasEnded && performance.now() - shownAt < INTERVAL;
    if (settings.values.panel !== 'table' || shown === version() || isTooSoon) return;
    [shown, shownAt] = [version(), performance.now()];
    const columns = columnsOf(session.scenario.objective);
    const { headings, length, row } = contentsOf(session, (x) => withoutRounding(x, columns));
    const rows = Array.from({ length: Math.min(length, MAX_ROWS) }, (_, i) => {
      const [name, ...values] = row(i);
      return create(
        'tr',
        {},
        create('th', { scope: 'row' }, text(name)),
        ...values.map((value) => create('td', {}, text(value))),
      );
    });
    const head = create(
      'tr',
      {},
      ...headings.map((heading) => create('th', { scope: 'col' }, heading)),
    );
    byId('values').replaceChildren(create('thead', {}, head), create('tbody', {}, ...rows));
    showSummary(session);
    update(byId('table-note'), {
      textContent: length > MAX_ROWS ? `The first ${MAX_ROWS} of ${count(length)}.` : '',
    });
  });
}
