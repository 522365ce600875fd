// Runs every film forward in slices, so that newer orders can overtake older ones.
import { PagePicture, isInputError, loadEngine } from '../../shared/engine.ts';
import type { PageFilm } from '../../shared/engine.ts';
import type { Orders, Report } from './messages.ts';

/** In milliseconds: a slice of work, and how long it goes on after new runs or a mere reminder. */
const SLICE = 16;
const KEEPS_GOING = { afterRuns: 20_000, afterReminder: 3000 };

interface Job {
  film: PageFilm;
  /** The least goes first. What lies past the discrepancy level can wait. */
  rank: number;
}

const jobs = new Map<number, Job>();
const turns = new MessageChannel();
let picture: PagePicture | undefined;
let pending: Orders | undefined;
let [objective, lastFilm, deadline] = [0, 0, 0];
let isScheduled = false;

function schedule(): void {
  if (!isScheduled) turns.port2.postMessage(null);
  isScheduled = true;
}

function drop(id: number): void {
  jobs.get(id)?.film.free();
  jobs.delete(id);
}

function shoot(id: number, job: Job, report: Report): void {
  const shot = job.film.shot();
  report.shots.push({ film: id, shot });
  if (shot.isAtDiscrepancy) job.rank = 1e9;
  if (shot.progress.hasEnded) drop(id);
}

function obey({ objective: next, films }: Orders, report: Report): void {
  const time = films ? KEEPS_GOING.afterRuns : KEEPS_GOING.afterReminder;
  deadline = Math.max(deadline, performance.now() + time);
  if (!films) return;
  for (const id of jobs.keys()) if (!films.some((film) => film.id === id)) drop(id);
  if (next) {
    picture?.free();
    [picture, objective, report.objective] = [undefined, next.id, next.id];
    picture = new PagePicture(next.value);
    report.subject = picture.subject();
  }
  // One that has just ended may be asked for still.
  const fresh = films.filter(({ id }) => id > lastFilm).sort((a, b) => a.id - b.id);
  for (const { id, scenario } of fresh) {
    if (!picture) return;
    const job = { film: picture.film(scenario), rank: 0 };
    jobs.set((lastFilm = id), job);
    shoot(id, job, report);
  }
}

function work(report: Report): void {
  const start = performance.now();
  const place = ({ film, rank }: Job) => rank + film.iterations();
  while (jobs.size > 0 && performance.now() - start < SLICE) {
    const [id, job] = [...jobs].reduce((a, b) => (place(b[1]) < place(a[1]) ? b : a));
    if (job.film.advance()) shoot(id, job, report);
  }
}

function turn(): void {
  const [orders, report]: [Orders | undefined, Report] = [pending, { objective, shots: [] }];
  [pending, isScheduled] = [undefined, false];
  try {
    if (orders) obey(orders, report);
    if (!orders?.films) work(report);
  } catch (error) {
    if (!isInputError(error)) throw error;
    report.refusal = error.message;
  }
  const transfer = report.shots.map(({ shot }) => shot.pixels.buffer);
  if (transfer.length > 0 || report.refusal) postMessage(report, { transfer });
  if (jobs.size > 0 && performance.now() < deadline) schedule();
}

addEventListener('message', ({ data: orders }: MessageEvent<Orders>) => {
  pending = { ...pending, ...orders };
  schedule();
});
loadEngine().then(() => (turns.port1.onmessage = turn), reportError);
