// The page's end of the worker. It asks for more only when the figure is drawn, so only in view.
import type { Page } from '../shared/engine.ts';
import { paint } from '../shared/ui/paint.ts';
import { WorkerClient } from '../shared/worker/client.ts';
import type * as jobs from './film-jobs.ts';
import { prefersStillness } from './live-figure.ts';
import type { LiveFigure } from './live-figure.ts';
import { percent } from './scales.ts';

export class Films {
  pictureData: Page.PictureData | undefined;
  readonly #figure: LiveFigure;
  readonly #shots: Page.Shot[][];

  constructor(figure: LiveFigure, sequences: jobs.WantedShots[]) {
    this.#figure = figure;
    this.#shots = sequences.map(() => []);
    const worker = new WorkerClient<typeof jobs>('article', () => figure.fail());
    let hasMore = false;
    const receive = ({ pictureData, shots, isComplete }: jobs.Delivery) => {
      this.pictureData ??= pictureData;
      for (const [sequence, shot] of shots) this.#shots[sequence]?.push(shot);
      hasMore = !isComplete;
      if (isComplete) worker.stop();
      figure.redraw();
    };
    const ask = (wanted?: jobs.WantedShots[]) =>
      void worker.call('film', wanted).then(receive, () => figure.fail());
    ask(sequences);
    figure.frame.listen(() => {
      if (hasMore) ask();
      hasMore = false;
    });
  }

  /** The shot at this index. Until that is ready, it is the latest, or for no motion the first. */
  shot(sequence: number, index: number): Page.Shot | undefined {
    const shots = this.#shots[sequence] ?? [];
    if (!shots[index]) this.#figure.element.dataset.state = 'computing';
    return shots[index] ?? shots.at(prefersStillness() ? 0 : -1);
  }

  paint(name: string, pixels: Page.Pixels | null | undefined): void {
    if (this.pictureData && pixels)
      paint(this.#figure.canvas(name), { shape: this.pictureData.shape, pixels });
  }

  /** The distance to the true picture, relative to its norm. */
  errorOf({ progress }: Page.Shot): string {
    return percent(progress.measures[1] / (this.pictureData?.truthNorm ?? NaN));
  }
}
