// Lines, marks and names over the scene, placed by points of the plane.
import type { Page } from '../../shared/engine.ts';
import { distance, minus, perpendicular, plus, times, unit } from '../../shared/model/pair.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { Lettering } from '../../shared/share/lettering.ts';
import { CIRCLE, LINE, MOVE } from '../../shared/ui/surface.ts';
import type { Surface } from '../../shared/ui/surface.ts';

type Pair = Page.Pair;

/** How far the scene behind is faded. */
const VEIL = 0.5;
/** In pixels: an arrow's head, the margin that it keeps to the edge, and half a name's height. */
const [HEAD, EDGE, HALF_NAME] = [9, 24, 8];
/** A dashed line that is longer than this, after a deep zoom, would take too long to draw. */
const LONGEST_DASHED = 1e5;

const polyline = (pixels: Pair[]) => pixels.flatMap(([x, y], i) => [i > 0 ? LINE : MOVE, x, y, 0]);

/** Whether a segment meets the rectangle that reaches `half` each way from `center`. */
function crosses([from, to]: [Pair, Pair], center: Pair, half: Pair): boolean {
  const spans = ([0, 1] as const).map((axis) =>
    [-1, 1].map(
      (side) => (center[axis] + side * half[axis] - from[axis]) / (to[axis] - from[axis]),
    ),
  );
  const enters = Math.max(0, ...spans.map((span) => Math.min(...span)));
  return enters <= Math.min(1, ...spans.map((span) => Math.max(...span)));
}

export class Sketch {
  readonly #surface: Surface;
  readonly #view: Page.View;
  readonly #palette: Palette;
  /** The centres and half widths of the marks and names that a name must keep clear of. */
  readonly #taken: [Pair, number][] = [];
  readonly #segments: [Pair, Pair][] = [];
  readonly #names: [text: string, at: Pair, color: string][] = [];

  /** Fades what is on the surface. */
  constructor(surface: Surface, view: Page.View, palette: Palette) {
    this.#surface = surface;
    this.#view = view;
    this.#palette = palette;
    const { width, height } = view;
    surface.fill(
      polyline([
        [0, 0],
        [width, 0],
        [width, height],
        [0, height],
      ]),
      palette.get('paper'),
      VEIL,
    );
  }

  /** The length in the plane of so many pixels. */
  lengthOf(pixels: number): number {
    return pixels / this.#view.scale;
  }

  line(from: Pair, to: Pair, color: string, width: number, isDashed = false): void {
    const ends: [Pair, Pair] = [this.#pixelOf(from), this.#pixelOf(to)];
    this.#segments.push(ends);
    const dash = isDashed && distance(from, to) < this.lengthOf(LONGEST_DASHED) ? [5, 4] : [];
    this.#surface.stroke(polyline(ends), this.#palette.get(color), 1, width, dash);
  }

  /** An arrow that would leave the view stops at its edge, and is named for where it leads. */
  arrow(from: Pair, to: Pair, color: string, name: string): void {
    const [start, end] = [this.#pixelOf(from), this.#pixelOf(to)];
    const shares = ([0, 1] as const).map((axis) => {
      const size = axis === 0 ? this.#view.width : this.#view.height;
      if (end[axis] >= 0 && end[axis] <= size) return 1;
      return ((end[axis] < 0 ? EDGE : size - EDGE) - start[axis]) / (end[axis] - start[axis]);
    });
    const share = Math.min(...shares.map((part) => (part > 0 ? part : 1)), 1);
    const tip = plus(start, times(minus(end, start), share));
    const back = times(unit(minus(start, end)), Math.min(HEAD, distance(start, tip) / 2));
    const barb = (side: number) => plus(plus(tip, back), times(perpendicular(back), side));
    this.#segments.push([start, tip]);
    if (distance(start, tip) > 0) {
      const path = [...polyline([start, tip]), ...polyline([barb(0.42), tip, barb(-0.42)])];
      this.#surface.stroke(path, this.#palette.get(color), 1, 1.8, []);
    }
    this.#names.push([share < 1 && name.startsWith('$') ? `to ${name}` : name, tip, color]);
  }

  disc(center: Pair, radius: number, color: string): void {
    const path = [CIRCLE, ...this.#pixelOf(center), radius * this.#view.scale];
    this.#surface.fill(path, this.#palette.get(color), 0.14);
    this.#surface.stroke(path, this.#palette.get(color), 1, 1.2, []);
  }

  mark(kind: 'ring' | 'dot' | 'cross', point: Pair, color: string, radius = 4.5): void {
    const [[x, y], ink] = [this.#pixelOf(point), this.#palette.get(color)];
    const arm = (slope: number) =>
      polyline([
        [x - radius, y - slope * radius],
        [x + radius, y + slope * radius],
      ]);
    const path = kind === 'cross' ? [...arm(1), ...arm(-1)] : [CIRCLE, x, y, radius];
    if (kind === 'dot') this.#surface.fill(path, ink, 1);
    else this.#surface.stroke(path, ink, 1, 1.8, []);
    this.#taken.push([[x, y], radius]);
  }

  /** It is written by `writeNames`, once it is known what it must keep clear of. */
  name(text: string, point: Pair, color: string): void {
    this.#names.push([text, this.#pixelOf(point), color]);
  }

  /** A name with no free place beside its point is left out. */
  writeNames(): void {
    const lettering = new Lettering(this.#surface, 1, this.#palette, false);
    const { width, height } = this.#view;
    for (const [text, at, color] of this.#names) {
      const half = lettering.widthOf(text) / 2;
      const places = [9, 20].flatMap((reach) =>
        [-1, -3, 1, 3, 0, 4, -2, 2].map((eighth) => {
          const [across, down] = [
            Math.cos((eighth * Math.PI) / 4),
            Math.sin((eighth * Math.PI) / 4),
          ];
          return plus(at, [across * reach + Math.round(across) * half, down * (reach + HALF_NAME)]);
        }),
      );
      const free = places.filter(
        ([x, y]) =>
          x > half &&
          x < width - half &&
          y > HALF_NAME &&
          y < height - HALF_NAME &&
          this.#taken.every(
            ([[u, v], room]) =>
              Math.abs(u - x) > room + half + 2 || Math.abs(v - y) > 1.6 * HALF_NAME,
          ),
      );
      const isClear = (center: Pair) =>
        !this.#segments.some((ends) => crosses(ends, center, [half + 2, HALF_NAME]));
      const place = free.find(isClear) ?? free[0];
      if (!place) continue;
      this.#taken.push([place, half]);
      lettering.writeLabel(text, place[0] - half, place[1] + HALF_NAME / 2, color);
    }
  }

  #pixelOf(point: Pair): Pair {
    const { x, y, scale, width, height } = this.#view;
    return [width / 2 + (point[0] - x) * scale, height / 2 - (point[1] - y) * scale];
  }
}
