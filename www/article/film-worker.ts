// Runs the methods on a picture, a slice at a time, and only for as long as the page asks for more.
import { PagePicture, loadEngine } from '../shared/engine.ts';
import type { Page, PageFilm, Scenario } from '../shared/engine.ts';

/** A run, and the counts of its iterations or levels at which a picture is wanted. */
export interface Reel {
  scenario: Scenario;
  count: 'iterations' | 'levels';
  at: number[];
}

export interface Delivery {
  /** With the first delivery. */
  subject?: Page.Subject;
  shots: [reel: number, shot: Page.Shot][];
  isComplete: boolean;
}

/** In milliseconds. */
const SLICE = 60;

let jobs: (Reel & { index: number; film: PageFilm })[] = [];

/** The reels share an objective. */
function begin(reels: Reel[]): Page.Subject | undefined {
  let picture: PagePicture | undefined;
  jobs = reels.map((reel, index) => {
    const { objective, ...run } = reel.scenario;
    picture ??= new PagePicture(objective);
    return { ...reel, at: [...reel.at], index, film: picture.film(run) };
  });
  return picture?.subject();
}

function work(reels: Reel[] | null): Delivery {
  const subject = reels ? begin(reels) : undefined;
  const shots: Delivery['shots'] = [];
  const shoot = (job: (typeof jobs)[number]) => {
    const shot = job.film.shot();
    if (shot.progress[job.count] === job.at[0]) {
      shots.push([job.index, shot]);
      job.at.shift();
    }
    if (shot.progress.hasEnded || job.at.length === 0) jobs = jobs.filter((other) => other !== job);
  };
  if (reels) jobs.forEach(shoot);
  for (const end = performance.now() + SLICE; jobs.length > 0 && performance.now() < end;) {
    const job = jobs.reduce((a, b) => (b.film.iterations() < a.film.iterations() ? b : a));
    if (job.film.advance()) shoot(job);
  }
  return { subject, shots, isComplete: jobs.length === 0 };
}

addEventListener('message', ({ data }: MessageEvent<Reel[] | null>) => {
  loadEngine()
    .then(() => postMessage(work(data)))
    .catch(reportError);
});
