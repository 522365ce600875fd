// The page's end of the worker. It asks for more only when the figure is drawn, so only in view.
import type { Page } from '../shared/engine.ts';
import { paint } from '../shared/ui/paint.ts';
import type { Delivery, Reel } from './film-worker.ts';
import { prefersStillness } from './live-figure.ts';
import type { LiveFigure } from './live-figure.ts';
import { percent } from './scales.ts';

export class Films {
  subject: Page.Subject | undefined;
  readonly #figure: LiveFigure;
  readonly #shots: Page.Shot[][];

  constructor(figure: LiveFigure, reels: Reel[]) {
    this.#figure = figure;
    this.#shots = reels.map(() => []);
    const worker = new Worker(new URL('./film-worker.ts', import.meta.url), { type: 'module' });
    let hasMore = false;
    worker.onerror = (event) => {
      event.preventDefault();
      figure.fail();
    };
    worker.onmessage = ({ data }: MessageEvent<Delivery>) => {
      this.subject ??= data.subject;
      for (const [reel, shot] of data.shots) this.#shots[reel]?.push(shot);
      hasMore = !data.isComplete;
      if (data.isComplete) worker.terminate();
      figure.redraw();
    };
    worker.postMessage(reels);
    figure.frame.listen(() => {
      if (hasMore) worker.postMessage(null);
      hasMore = false;
    });
  }

  /** The shot at this index. Until that is ready, it is the latest, or for no motion the first. */
  shot(reel: number, index: number): Page.Shot | undefined {
    const shots = this.#shots[reel] ?? [];
    if (!shots[index]) this.#figure.element.dataset.state = 'computing';
    return shots[index] ?? shots.at(prefersStillness() ? 0 : -1);
  }

  paint(name: string, pixels: Page.Pixels | null | undefined): void {
    if (this.subject && pixels)
      paint(this.#figure.canvas(name), { shape: this.subject.shape, pixels });
  }

  /** The distance to the true picture, relative to its norm. */
  errorOf({ progress }: Page.Shot): string {
    return percent(progress.measures[1] / (this.subject?.truthNorm ?? NaN));
  }
}
