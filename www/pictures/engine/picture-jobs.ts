// Runs every film forward in slices, so that newer orders can overtake older ones.
import { PagePicture } from '../../shared/engine.ts';
import type { Objective, Page, PageFilm } from '../../shared/engine.ts';
import type { Job } from '../../shared/worker/protocol.ts';

/** Each part replaces the one before. With no parts, it asks the worker to keep going. */
export interface Orders {
  objective?: Objective;
  /** All the runs that are wanted, and not yet complete. */
  films?: { id: number; scenario: Page.RunSpec }[];
}

export interface Report {
  /** With the first report on each objective. */
  pictureData?: Page.PictureData;
  shots: { film: number; shot: Page.Shot }[];
}

/** In milliseconds: a slice of work, and how long it goes on after new runs or a mere reminder. */
const SLICE = 16;
const KEEPS_GOING = { afterRuns: 20_000, afterReminder: 3000 };

interface Run {
  film: PageFilm;
  /** The least goes first. What lies past the discrepancy level can wait. */
  rank: number;
}

const runs = new Map<number, Run>();
let picture: PagePicture | undefined;
let [pending, latest]: [Orders, Orders] = [{}, {}];
let [lastFilm, deadline] = [0, 0];

function drop(id: number): void {
  runs.get(id)?.film.free();
  runs.delete(id);
}

function takeShot(id: number, run: Run, report: Report): void {
  const shot = run.film.shot();
  report.shots.push({ film: id, shot });
  if (shot.isAtDiscrepancy) run.rank = 1e9;
  if (shot.progress.hasEnded) drop(id);
}

function obey(): Report {
  const [{ objective, films }, report]: [Orders, Report] = [pending, { shots: [] }];
  pending = {};
  const time = films ? KEEPS_GOING.afterRuns : KEEPS_GOING.afterReminder;
  deadline = Math.max(deadline, performance.now() + time);
  if (!films) return work();
  for (const id of runs.keys()) if (!films.some((film) => film.id === id)) drop(id);
  if (objective) {
    picture?.free();
    picture = undefined;
    picture = new PagePicture(objective);
    report.pictureData = picture.pictureData();
  }
  // One that has just ended may be asked for still.
  const fresh = films.filter(({ id }) => id > lastFilm).sort((a, b) => a.id - b.id);
  for (const { id, scenario } of fresh) {
    if (!picture) break;
    const run = { film: picture.film(scenario), rank: 0 };
    runs.set((lastFilm = id), run);
    takeShot(id, run, report);
  }
  return report;
}

function work(): Report {
  const [start, report]: [number, Report] = [performance.now(), { shots: [] }];
  const place = ({ film, rank }: Run) => rank + film.iterations();
  while (runs.size > 0 && performance.now() - start < SLICE) {
    const [id, run] = [...runs].reduce((a, b) => (place(b[1]) < place(a[1]) ? b : a));
    if (run.film.advance()) takeShot(id, run, report);
  }
  return report;
}

export async function film(orders: Orders, job: Job<Report>): Promise<void> {
  [pending, latest] = [{ ...pending, ...orders }, orders];
  for (let next = obey; (await job.goesOn()) && latest === orders; next = work) {
    const report = next();
    const transfer = report.shots.map(({ shot }) => shot.pixels.buffer);
    if (transfer.length > 0) job.report(report, transfer);
    if (runs.size === 0 || performance.now() > deadline) return;
  }
}
