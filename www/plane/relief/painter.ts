// Lines, markers and labels on the surface. What the relief hides is drawn faintly, so no run is lost.
import type { Page } from '../../shared/engine.ts';
import { distance } from '../../shared/model/pair.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { Lettering } from '../../shared/share/lettering.ts';
import { CIRCLE, CLOSE, LINE, MOVE, surfaceOf } from '../../shared/ui/surface.ts';
import type { Surface } from '../../shared/ui/surface.ts';
import type { Landscape, Spot } from './landscape.ts';
import type { Projection } from './projection.ts';

const HIDDEN_OPACITY = 0.28;
const LABEL_HEIGHT = 16;
/** Along a line, what is hidden is looked up again after so many pixels. */
const SIGHT_PIXELS = 4;

export interface Pen {
  color: string;
  width: number;
  opacity?: number;
  dash?: number[];
}

/** For each marker with corners: how many, how far out every second one is, and their turn. */
const OUTLINES = { diamond: [4, 1, 0], star: [10, 0.45, 0], cross: [8, 0.3, Math.PI / 4] } as const;
/** A `speck` is a dot without a rim. */
export type Marker = 'speck' | 'dot' | 'ring' | keyof typeof OUTLINES;

function markerPath(marker: Marker, [x, y]: Page.Pair, radius: number): number[] {
  if (marker === 'speck' || marker === 'dot' || marker === 'ring') return [CIRCLE, x, y, radius];
  const [corners, dent, turn] = OUTLINES[marker];
  const pieces = Array.from({ length: corners }, (_, i) => {
    const [angle, reach] = [turn + (2 * Math.PI * i) / corners, radius * (i % 2 ? dent : 1)];
    return [i ? LINE : MOVE, x + reach * Math.sin(angle), y - reach * Math.cos(angle), 0];
  });
  return [...pieces.flat(), CLOSE, 0, 0, 0];
}

const overlap = ([low, high]: Page.Bounds, [from, to]: Page.Bounds) =>
  low[0] < to[0] && high[0] > from[0] && low[1] < to[1] && high[1] > from[1];

export class Painter {
  readonly landscape: Landscape;
  readonly projection: Projection;
  readonly palette: Palette;
  readonly surface: Surface;
  readonly lettering: Lettering;
  /** The boxes of the labels so far. */
  readonly #taken: Page.Bounds[] = [];
  readonly #avoided: Page.Pair[] = [];

  /** Clears the canvas. */
  constructor(
    canvas: HTMLCanvasElement,
    scale: number,
    landscape: Landscape,
    projection: Projection,
    palette: Palette,
  ) {
    [this.landscape, this.projection, this.palette] = [landscape, projection, palette];
    this.lettering = new Lettering(canvas, scale, palette);
    this.surface = surfaceOf(canvas, scale, palette.get('font'));
  }

  /** A line that nothing hides. */
  stroke(spots: Spot[], pen: Pen): void {
    this.#stroke(this.#trace(spots, false)[0], pen, 1);
  }

  /** A line that lies on the surface. */
  lay(spots: Spot[], pen: Pen): void {
    const [seen, hidden] = this.#trace(spots, true);
    this.#stroke(hidden, pen, HIDDEN_OPACITY);
    this.#stroke(seen, pen, 1);
  }

  fill(spots: Spot[], color: string, opacity: number): void {
    const defined = spots.filter((spot) => !Number.isNaN(spot[2]));
    this.surface.fill(this.#trace(defined, false)[0], this.palette.get(color), opacity);
  }

  /** Marks those spots that are at least `spacing` pixels from the one before, up to the last `most`. */
  mark(
    marker: Marker,
    spots: Spot[],
    radius: number,
    color: string,
    spacing = 0,
    most = 600,
  ): void {
    const spaced: [Spot, Page.Pair][] = [];
    for (const spot of spots) {
      const [pixel, last] = [this.projection.pixelOf(spot), spaced.at(-1)];
      if (!Number.isNaN(pixel[1]) && (!last || distance(pixel, last[1]) >= spacing))
        spaced.push([spot, pixel]);
    }
    const [seen, hidden] = [[] as number[], [] as number[]];
    for (const [spot, pixel] of spaced.slice(-most))
      (this.#hides(spot) ? hidden : seen).push(...markerPath(marker, pixel, radius));

    const [own, paper] = [this.palette.get(color), this.palette.get('paper')];
    for (const path of [hidden, seen].filter(({ length }) => length > 0)) {
      const opacity = path === seen ? 1 : 1.5 * HIDDEN_OPACITY;
      if (marker !== 'ring' && marker !== 'speck') this.surface.stroke(path, paper, opacity, 2, []);
      this.surface.fill(path, marker === 'ring' ? paper : own, opacity);
      if (marker === 'ring') this.surface.stroke(path, own, opacity, 1.5, []);
    }
  }

  /** Keeps labels off these spots, as far as it can. */
  avoid(spots: Spot[]): void {
    for (const spot of spots) this.#avoided.push(this.projection.pixelOf(spot));
  }

  /** Writes beside a spot, on the clearest side that has room. */
  label(text: string, spot: Spot | undefined, color: string, gap = 9): void {
    if (!spot) return;
    const [[x, y], width] = [this.projection.pixelOf(spot), this.lettering.widthOf(text)];
    const { size } = this.projection;
    const boxes = [y - gap / 2 - LABEL_HEIGHT, y + gap / 2].flatMap((top) =>
      [x + gap, x - gap - width].map((left): Page.Bounds => [
        [left, top],
        [left + width, top + LABEL_HEIGHT],
      ]),
    );
    const hasRoom = ([low, high]: Page.Bounds) =>
      Math.min(...low, size.width - high[0], size.height - high[1]) > 0 &&
      !this.#taken.some((other) => overlap([low, high], other));
    const clutter = (box: Page.Bounds) =>
      this.#avoided.filter((pixel) => overlap(box, [pixel, pixel])).length;
    const [box] = boxes.filter(hasRoom).sort((a, b) => clutter(a) - clutter(b));
    if (!box) return;
    this.#taken.push(box);
    this.lettering.writeLabel(text, box[0][0], box[1][1] - 4, color);
  }

  #hides(spot: Spot): boolean {
    return this.landscape.hides(spot, this.projection.sight);
  }

  #stroke(path: number[], { color, width, opacity = 1, dash = [] }: Pen, strength: number): void {
    if (path.length > 0)
      this.surface.stroke(path, this.palette.get(color), opacity * strength, width, dash);
  }

  #trace(spots: Spot[], mayHide: boolean): [seen: number[], hidden: number[]] {
    const paths: [number[], number[]] = [[], []];
    let last: Page.Pair | undefined;
    let current: number[] | undefined;
    let [isHidden, untested] = [false, Infinity];
    for (const spot of spots) {
      const pixel = this.projection.pixelOf(spot);
      if (Number.isNaN(pixel[1])) {
        [last, current, untested] = [undefined, undefined, Infinity];
        continue;
      }
      if (last) {
        untested += Math.abs(pixel[0] - last[0]) + Math.abs(pixel[1] - last[1]);
        if (mayHide && untested > SIGHT_PIXELS) [isHidden, untested] = [this.#hides(spot), 0];
        const path = paths[isHidden ? 1 : 0];
        if (path !== current) path.push(MOVE, last[0], last[1], 0);
        path.push(LINE, pixel[0], pixel[1], 0);
        current = path;
      }
      last = pixel;
    }
    return paths;
  }
}
