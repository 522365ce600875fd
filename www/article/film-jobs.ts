// Runs the methods on a picture, a slice at a time, and only for as long as the page asks for more.
import { PagePicture } from '../shared/engine.ts';
import type { Page, PageFilm, Scenario } from '../shared/engine.ts';

/** A run, and the counts of its iterations or levels at which a picture is wanted. */
export interface WantedShots {
  scenario: Scenario;
  count: 'iterations' | 'levels';
  at: number[];
}

export interface Delivery {
  /** With the first delivery. */
  pictureData?: Page.PictureData;
  shots: [sequence: number, shot: Page.Shot][];
  isComplete: boolean;
}

/** In milliseconds. */
const SLICE = 60;

let jobs: (WantedShots & { index: number; film: PageFilm })[] = [];

/** The sequences share an objective. */
function begin(sequences: WantedShots[]): Page.PictureData | undefined {
  let picture: PagePicture | undefined;
  jobs = sequences.map((sequence, index) => {
    const { objective, ...run } = sequence.scenario;
    picture ??= new PagePicture(objective);
    return { ...sequence, at: [...sequence.at], index, film: picture.film(run) };
  });
  return picture?.pictureData();
}

/** With `sequences` it begins, and without them it goes on. */
export function film(sequences?: WantedShots[]): Delivery {
  const pictureData = sequences ? begin(sequences) : undefined;
  const shots: Delivery['shots'] = [];
  const takeShot = (job: (typeof jobs)[number]) => {
    const shot = job.film.shot();
    if (shot.progress[job.count] === job.at[0]) {
      shots.push([job.index, shot]);
      job.at.shift();
    }
    if (shot.progress.hasEnded || job.at.length === 0) jobs = jobs.filter((other) => other !== job);
  };
  if (sequences) jobs.forEach(takeShot);
  for (const end = performance.now() + SLICE; jobs.length > 0 && performance.now() < end;) {
    const job = jobs.reduce((a, b) => (b.film.iterations() < a.film.iterations() ? b : a));
    if (job.film.advance()) takeShot(job);
  }
  return { pictureData, shots, isComplete: jobs.length === 0 };
}
