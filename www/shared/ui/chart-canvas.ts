// A canvas that shows one chart, and can hand that chart to an export.
import type { ViewContext } from '../model/context.ts';
import type { KeyEntry } from '../model/key.ts';
import type { Palette } from '../model/palette.ts';
import { SharpCanvas } from './sharp-canvas.ts';
import type { Target } from './surface.ts';

/** In a chart larger than this, in CSS pixels, the text and the lines grow too. */
const NATURAL_WIDTH = 330;
const NATURAL_HEIGHT = 215;
/** The size of the page's text, in CSS pixels, that a chart's own text suits. */
const NATURAL_TEXT = 15;

/** How much the page's text has grown with the screen, to a tenth. */
function pageGrowth(): number {
  const size = parseFloat(getComputedStyle(document.documentElement).fontSize);
  return Math.max(1, Math.round((10 * size) / NATURAL_TEXT) / 10);
}

export interface Exhibit {
  /** With mathematics between dollar signs. `axis` names the horizontal one. */
  describe: () => { title: string; axis: string; key: KeyEntry[] };
  draw: (target: Target, scale: number, palette: Palette) => void;
  /** Changes whenever the picture would. Without it, the chart is drawn in every frame. */
  version?: () => string;
  /** Whether there is nothing to export. */
  isBlank?: () => boolean;
}

const mounted: ChartCanvas[] = [];

export function exhibitsIn(selector: string): Exhibit[] {
  return mounted
    .filter(({ width, element }) => width > 0 && element.closest(selector))
    .map(({ exhibit }) => exhibit);
}

export class ChartCanvas {
  readonly exhibit: Exhibit;
  readonly #canvas: SharpCanvas;
  readonly #settings: ViewContext['settings'];
  #leastZoom = 1;

  constructor(
    { playback, palette, settings }: ViewContext,
    element: HTMLCanvasElement,
    exhibit: Exhibit,
  ) {
    this.exhibit = exhibit;
    this.#settings = settings;
    this.#canvas = new SharpCanvas(element, () => {
      this.#leastZoom = pageGrowth();
      playback.redraw();
    });
    mounted.push(this);
    let drawn: string | undefined;
    playback.frame.listen(() => {
      this.#canvas.draw((scale) => {
        const version =
          exhibit.version &&
          [
            exhibit.version(),
            element.width,
            element.height,
            this.zoom,
            palette.get('paper'),
          ].join();
        if (!version || version !== drawn) exhibit.draw(element, scale * this.zoom, palette);
        drawn = version;
      });
    });
  }

  get element(): HTMLCanvasElement {
    return this.#canvas.element;
  }

  /** CSS pixels to one of the chart's own. */
  get zoom(): number {
    const growth = Math.min(
      this.#canvas.width / NATURAL_WIDTH,
      this.#canvas.height / NATURAL_HEIGHT,
    );
    if (this.#settings.values.lecture)
      return Math.max(1, Math.min(innerHeight / 540, innerWidth / 760));
    // A chart that is large on a small screen needs no larger text.
    return Math.max(this.#leastZoom, Math.min(growth, innerHeight / 700));
  }

  /** In the chart's own pixels. */
  get width(): number {
    return this.#canvas.width / this.zoom;
  }
}
