// The solution under its columns' names: as a table, and as CSV.
import { runningRuns } from '../shared/model/runs.ts';
import { worded } from '../shared/model/wording.ts';
import { saveFile } from '../shared/share/download.ts';
import { count, plainNumber, roundTo } from '../shared/text/numbers.ts';
import { byId, create, update } from '../shared/ui/dom.ts';
import { equationOf, namesOf } from './context.ts';
import type { DataContext, DataSession } from './context.ts';

const MAX_ROWS = 200;
/** While the run moves, the table is rebuilt no more often than this, in milliseconds. */
const INTERVAL = 500;

/** For an integral equation: t, and the function's values there. */
function contentsOf(session: DataSession) {
  const [{ iterates }, isFunction] = [session.lab.snapshot, equationOf(session) !== undefined];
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

/** A spreadsheet would take text that begins with one of these for a formula. */
const csvCell = (cell: string | number) =>
  typeof cell === 'number'
    ? String(cell)
    : `"${cell.replace(/^\s*[=+\-@＝＋－＠]/, "'$&").replaceAll('"', '""')}"`;

export function solutionCsv(session: DataSession): Blob {
  const { headings, length, row } = contentsOf(session);
  const lines = [headings, ...Array.from({ length }, (_, i) => row(i))].map(
    (cells) => `${cells.map(csvCell).join()}\r\n`,
  );
  // The byte-order mark makes a spreadsheet read the names as UTF-8.
  return new Blob([lines.some((line) => /[^\0-~]/.test(line)) ? '\ufeff' : '', lines.join('')], {
    type: 'text/csv',
  });
}

function warningOf(session: DataSession): string {
  const { status } = session.lab.snapshot.progress.state;
  if (!session.scenario.stop?.tolerance || status === 'settled') return '';
  return status === 'running'
    ? 'The run has not ended: these are the present iterate.'
    : `Not settled: these may be far from the solution. Centring or scaling the columns often helps, though it changes which solution has the least ${worded(['norm', 'φ'], session.facts)}.`;
}

export function mountTable({ session, settings, playback }: DataContext): void {
  byId('download-solution').addEventListener('click', () =>
    saveFile('tikhonov-solution.csv', solutionCsv(session)),
  );
  const text = (cell: string | number) =>
    typeof cell === 'number' ? plainNumber(roundTo(cell, 7)) : cell;
  let [shown, shownAt] = ['', -Infinity];
  playback.frame.listen(() => {
    const isTooSoon = playback.isBusy && performance.now() - shownAt < INTERVAL;
    if (settings.values.panel !== 'table' || shown === session.lab.version() || isTooSoon) return;
    [shown, shownAt] = [session.lab.version(), performance.now()];
    const { headings, length, row } = contentsOf(session);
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
    update(byId('table-warning'), { textContent: warningOf(session) });
    update(byId('table-note'), {
      textContent: length > MAX_ROWS ? `The first ${MAX_ROWS} of ${count(length)}.` : '',
    });
  });
}
