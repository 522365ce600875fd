// A canvas on which the lab's engine draws the plane.
import { PageLab } from '../shared/engine.ts';
import type { Page, Scenario } from '../shared/engine.ts';
import { viewOf } from '../shared/model/camera.ts';
import type { Saved } from '../shared/share/saved.ts';
import { SharpCanvas } from '../shared/ui/sharp-canvas.ts';
import { surfaceOf } from '../shared/ui/surface.ts';
import { TILTS, VALLEY } from './experiments.ts';
import type { LiveFigure } from './live-figure.ts';
import { wholeNumbers } from './scales.ts';
import { pairOf } from './trace.ts';

const WHOLE: Page.Bounds = [pairOf(VALLEY.set.lower), pairOf(VALLEY.set.upper)];
/** Just the start, the path and what lies between them. */
export const CLOSE_UP: Page.Bounds = [
  [0, 0],
  [1.95, 1.05],
];
/** In pixels: the room round the frame, and the width below which the whole drawing shrinks. */
const MARGIN = 26;
const LEAST_WIDTH = 260;

interface Look extends Partial<Pick<Page.SceneOptions, 'landscapeEps' | 'held'>> {
  frame?: Page.Bounds;
  /** The name of the run's colour in the style sheet. */
  color?: string;
  /** Leaves out z(ε) and the name of the start, for a reader who has not met them yet. */
  hidesPath?: boolean;
  overlay?: (surface: Page.Surface, pixelOf: (point: number[]) => Page.Pair) => void;
}

/** The same surface, without the path, which is drawn in `ink`, or the labels of the run. */
function withoutPath(surface: Page.Surface, ink: string, run: string): Page.Surface {
  // A label's outline comes before its colour is known, so it waits for the letters themselves.
  const outlines = new Map<string, () => void>();
  return {
    width: surface.width,
    height: surface.height,
    setFont: (...font) => surface.setFont(...font),
    textWidth: (text) => surface.textWidth(text),
    stroke: (path, color, ...pen) => color !== ink && surface.stroke(path, color, ...pen),
    fill: (path, color, opacity) => color !== ink && surface.fill(path, color, opacity),
    write: (text, x, y, anchor, color, opacity, outline) => {
      const write = () => surface.write(text, x, y, anchor, color, opacity, outline);
      if (outline) outlines.set(`${x} ${y}`, write);
      else if (color !== ink && color !== run) {
        outlines.get(`${x} ${y}`)?.();
        write();
      }
    },
  };
}

export class Scene {
  readonly lab = new PageLab(VALLEY);
  readonly #figure: LiveFigure;
  readonly #canvas: SharpCanvas;
  #scenario: Scenario = VALLEY;

  constructor(figure: LiveFigure, name = 'scene') {
    this.#figure = figure;
    this.#canvas = new SharpCanvas(figure.canvas(name), () => figure.redraw());
  }

  /** Takes a run as far as the goal. */
  run(scenario: Scenario, goal: Page.Goal): Page.Progress {
    if (JSON.stringify(scenario) !== JSON.stringify(this.#scenario))
      this.lab.load(scenario, [], false);
    this.#scenario = scenario;
    this.lab.aim(goal);
    while (!this.lab.work(10_000));
    return this.lab.progress();
  }

  /** The run where it stands, for a link. */
  saved(page: Saved['page'] = {}): Saved {
    return { ...this.#scenario, page: { pass: this.lab.progress().passes, ...page } };
  }

  /** Where the minimiser of φ_ε lands under each tilt of f. */
  shaken(noise: number, eps: number): Page.Pair[] {
    const near = (eps > 0 && this.lab.pointOfPath(eps)) || ([0, 0] as const);
    return wholeNumbers(0, TILTS - 1)
      .map((index) => this.lab.shaken(index, noise, eps, near[0], near[1]))
      .filter((point) => point !== null);
  }

  draw({
    frame = WHOLE,
    color = 'gprm',
    hidesPath,
    overlay,
    landscapeEps = 0,
    held,
  }: Look = {}): void {
    const [{ palette }, { element, width, height }] = [this.#figure, this.#canvas];
    const [{ theme }, main] = [palette, palette.get(color)];
    this.#canvas.draw((scale) => {
      const zoom = Math.min(width / LEAST_WIDTH, 1);
      const view = viewOf(frame, { width: width / zoom, height: height / zoom }, MARGIN);
      const surface = () => surfaceOf(element, scale * zoom, theme.font);
      const target = hidesPath ? withoutPath(surface(), theme.ink, main) : element;
      this.lab.drawScene(target, scale * zoom, {
        theme,
        colors: { main, compared: [], manyStarts: [main, main] },
        view,
        blend: 1,
        purpose: 'export',
        showsAnatomy: false,
        showsDiscs: false,
        landscapeEps,
        held,
      });
      overlay?.(surface(), ([across = 0, up = 0]) => [
        view.width / 2 + (across - view.x) * view.scale,
        view.height / 2 - (up - view.y) * view.scale,
      ]);
    });
  }
}
