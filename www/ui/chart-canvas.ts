// A canvas that plotters draws one chart on, in every frame while it is on show.
import type { Page } from '../engine.ts';
import type { Context } from '../model/context.ts';
import { SharpCanvas } from './sharp-canvas.ts';

/** In a chart larger than this, in CSS pixels, the text and the lines grow too. */
const NATURAL_WIDTH = 330;
const NATURAL_HEIGHT = 190;

export class ChartCanvas {
  readonly #context: Context;
  readonly #canvas: SharpCanvas;
  readonly #measure: Page.Measure | undefined;

  /** Without a measure, it shows the line search of the latest pass. */
  constructor(context: Context, element: HTMLCanvasElement, measure: Page.Measure | undefined) {
    this.#context = context;
    this.#measure = measure;
    this.#canvas = new SharpCanvas(element, () => context.playback.redraw());
    context.playback.frame.listen(() => {
      this.#canvas.draw((scale) =>
        context.session.lab.drawChart(element, scale * this.#zoom, this.#options),
      );
    });
  }

  /** Marks the iterate that is `left` CSS pixels into the chart. */
  pointAt(left: number): Page.Pointed | null {
    return this.#context.session.lab.pointInChart(
      left / this.#zoom,
      this.#canvas.width / this.#zoom,
      this.#options,
    );
  }

  get #zoom(): number {
    return Math.max(
      1,
      Math.min(this.#canvas.width / NATURAL_WIDTH, this.#canvas.height / NATURAL_HEIGHT),
    );
  }

  get #options(): Page.ChartOptions {
    const { session, settings, palette } = this.#context;
    return { ...palette.lookOf(session), measure: this.#measure, effort: settings.values.effort };
  }
}
