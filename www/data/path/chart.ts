// Draws each coefficient against ε. ε falls to the right, where x*ₙ stands past a break in the axis.
import type { Page } from '../../shared/engine.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { CIRCLE, LINE, MOVE } from '../../shared/ui/surface.ts';
import type { Surface } from '../../shared/ui/surface.ts';
import { fittedName, spread } from '../labels.ts';
import type { PathOutline } from './outline.ts';
import type { Path } from './path.ts';
import { multiples, powerTick, roundStep } from './scale.ts';
import type { Tick } from './scale.ts';

/** In the chart's own pixels. `BREAK` is from the least ε to 0, and `LEAD` from there to the names. */
const [TOP, BOTTOM, BREAK, LEAD] = [10, 24, 28, 16];
const [FONT_SIZE, SMALL_FONT_SIZE, NAME_ROOM] = [13, 10, 14];
const MAX_NAMES = 16;
/** The pointer picks a curve from this near. */
const REACH = 8;
const COLORS = ['gprm', 'cgrm', 'solution', 'accelerated', 'irgp', 'pin-3', 'pin-2', 'cgm'];

export interface PathPicture {
  path: Pick<Path, 'points' | 'end'>;
  outline: PathOutline;
  nameOf: (column: number) => string;
  /** Where the run stands, if it has an ε. Without x, it is on its way to the path there. */
  marker?: { eps: number; x?: Float64Array; color: string };
  /** A column to name and bring forward. */
  pointed?: number;
}

const polyline = (points: Page.Pair[]) =>
  points.flatMap(([x, y], i) => [i > 0 ? LINE : MOVE, x, y, 0]);

export class PathChart {
  readonly #surface: Surface;
  readonly #picture: PathPicture;
  /** The columns that have a colour and a name. */
  readonly #named: number[];
  readonly #ticks: Tick[];
  readonly #left: number;
  readonly #right: number;
  readonly #foot: number;

  constructor(surface: Surface, picture: PathPicture) {
    const { outline, nameOf } = picture;
    [this.#surface, this.#picture] = [surface, picture];
    this.#foot = surface.height - BOTTOM;
    const room = Math.min(Math.floor((this.#foot - TOP) / NAME_ROOM) + 1, MAX_NAMES);
    // Among many curves, fewer names keep nearer to their own.
    this.#named = outline.columns.slice(
      0,
      outline.columns.length > room ? Math.min(room, COLORS.length) : room,
    );
    this.#ticks = outline.scale.ticks(Math.max(this.#foot - TOP, 1));
    surface.setFont(FONT_SIZE, false);
    const widest = (texts: string[]) =>
      Math.max(...texts.map((text) => surface.textWidth(text)), 20);
    this.#left = widest(this.#ticks.map(({ text, exponent = '' }) => text + exponent)) + 12;
    const names = Math.min(widest(this.#named.map(nameOf)), 0.24 * surface.width);
    this.#right = Math.max(surface.width - names - 6 - LEAD - BREAK, this.#left + 1);
  }

  /** The ε at a place across the chart: 0 at x*ₙ. */
  epsAt(x: number): number {
    const [first, last] = this.#picture.outline.decades;
    if (x > this.#right + BREAK / 2) return 0;
    const share = Math.min(Math.max((x - this.#left) / (this.#right - this.#left), 0), 1);
    return 10 ** (first + share * (last - first));
  }

  /** The column whose curve passes by this place, if any. */
  columnAt([x, y]: Page.Pair): number | undefined {
    const [{ outline }, eps] = [this.#picture, this.epsAt(x)];
    const gaps = outline.columns.map((j) => Math.abs(this.#yOnCurve(j, eps) - y));
    const least = Math.min(...gaps);
    return least <= REACH && eps > 0 ? outline.columns[gaps.indexOf(least)] : undefined;
  }

  /** All but the marker. */
  drawPath(palette: Palette): void {
    const [surface, { outline, pointed }] = [this.#surface, this.#picture];
    surface.fillRectangle(0, 0, surface.width, surface.height, palette.get('paper'));
    this.#drawAxes(palette.get('muted'));
    const colorOf = (column: number) => this.#colorOf(column, palette);
    const faint = outline.columns.length > 60 ? 0.2 : 0.4;
    for (const column of outline.columns.toReversed()) {
      const isNamed = this.#named.includes(column);
      this.#drawCurve(column, colorOf(column), isNamed ? 1 : faint, isNamed ? 1.6 : 1);
    }
    if (pointed !== undefined) this.#drawCurve(pointed, colorOf(pointed), 1, 3);
    this.#writeNames(this.#shown(), colorOf);
  }

  #colorOf(column: number, palette: Palette): string {
    const other = column === this.#picture.pointed ? 'ink' : 'muted';
    return palette.get(COLORS[this.#named.indexOf(column) % COLORS.length] ?? other);
  }

  #shown(): number[] {
    return [...new Set([...this.#named, this.#picture.pointed ?? []].flat())];
  }

  #xOf(eps: number): number {
    const [first, last] = this.#picture.outline.decades;
    if (eps === 0) return this.#right + BREAK;
    const x =
      this.#left + ((Math.log10(eps) - first) / (last - first)) * (this.#right - this.#left);
    return Math.min(Math.max(x, this.#left), this.#right + BREAK / 2);
  }

  #yOf(value = NaN): number {
    return this.#foot - this.#picture.outline.scale.place(value) * (this.#foot - TOP);
  }

  #yOnCurve(column: number, eps: number): number {
    const { points } = this.#picture.path;
    const next = points.findIndex((point) => point.eps <= eps);
    const [from, to] = [points[next - 1], points.at(next)];
    const y = this.#yOf(to?.x[column]);
    if (!from || !to) return y;
    return (
      y + ((this.#yOf(from.x[column]) - y) * Math.log(eps / to.eps)) / Math.log(from.eps / to.eps)
    );
  }

  #line(points: Page.Pair[], color: string, opacity: number, width = 1, dash: number[] = []): void {
    this.#surface.stroke(polyline(points), color, opacity, width, dash);
  }

  /** `share` is how much of it lies left of x. */
  #writeTick({ text, exponent = '' }: Tick, [x, y]: Page.Pair, share: number, color: string): void {
    const surface = this.#surface;
    surface.setFont(SMALL_FONT_SIZE, false);
    const raised = surface.textWidth(exponent);
    surface.setFont(FONT_SIZE, false);
    const width = surface.textWidth(text);
    const joint = x - share * (width + raised) + width;
    surface.write(text, joint, y, 'right', color, 1, 0);
    surface.setFont(SMALL_FONT_SIZE, false);
    if (exponent) surface.write(exponent, joint + 0.5, y - 4.5, 'left', color, 1, 0);
  }

  #drawAxes(color: string): void {
    const [left, right, foot, zero] = [this.#left, this.#right, this.#foot, this.#xOf(0)];
    for (const tick of this.#ticks) {
      const y = Math.round(this.#yOf(tick.value)) + 0.5;
      this.#line(
        [
          [left, y],
          [zero, y],
        ],
        color,
        tick.value === 0 ? 0.55 : 0.13,
      );
      this.#writeTick(tick, [left - 5, y + 1], 1, color);
    }
    this.#line(
      [
        [left, TOP],
        [left, foot],
        [right, foot],
      ],
      color,
      1,
    );
    this.#line(
      [
        [right, foot],
        [zero, foot],
      ],
      color,
      1,
      1,
      [1, 4],
    );
    const [first, last] = this.#picture.outline.decades;
    const step = Math.max(roundStep((42 * (first - last)) / (right - left)), 1);
    const ticks = multiples(step, last, first).map((exponent) => powerTick(exponent));
    for (const tick of [...ticks, { value: 0, text: '0' }]) {
      const x = this.#xOf(tick.value);
      this.#line(
        [
          [x, foot],
          [x, foot - 5],
        ],
        color,
        1,
      );
      this.#writeTick(tick, [x, foot + 15], 0.5, color);
    }
  }

  #drawCurve(column: number, color: string, opacity: number, width: number): void {
    const { points, end } = this.#picture.path;
    const curve = points.map(({ eps, x }): Page.Pair => [this.#xOf(eps), this.#yOf(x[column])]);
    this.#line(curve, color, opacity, width);
    if (!end?.limit) return;
    const onward: Page.Pair = [this.#xOf(0), this.#yOf(end.limit[column])];
    this.#line([...curve.slice(-1), onward], color, opacity, width, [1, 4]);
  }

  #writeNames(columns: number[], colorOf: (column: number) => string): void {
    const [surface, { path, nameOf }] = [this.#surface, this.#picture];
    const final = path.end?.limit ?? path.points.at(-1)?.x;
    const ends = columns.map((column) => ({ column, y: this.#yOf(final?.[column]) }));
    ends.sort((a, b) => a.y - b.y);
    const heights = spread(
      ends.map(({ y }) => y),
      NAME_ROOM,
      TOP,
      this.#foot,
    );
    const [from, to] = [path.end?.limit ? this.#xOf(0) : this.#right, this.#xOf(0) + LEAD];
    surface.setFont(FONT_SIZE, false);
    ends.forEach(({ column, y }, i) => {
      const [color, height = y] = [colorOf(column), heights[i]];
      this.#line(
        [
          [from + 4, y],
          [to - 2, height],
        ],
        color,
        0.5,
        0.8,
      );
      const name = fittedName(surface, nameOf(column), surface.width - to - 4);
      surface.write(name, to, height + 1, 'left', color, 1, 0);
    });
  }

  /** The dots are the run's own x, so they leave the curves if the run is off the path. */
  drawMarker(palette: Palette): void {
    const [surface, { marker }] = [this.#surface, this.#picture];
    if (!marker) return;
    const [x, color] = [this.#xOf(marker.eps), palette.get(marker.color)];
    this.#line(
      [
        [x, TOP - 4],
        [x, this.#foot],
      ],
      color,
      0.8,
      1.5,
    );
    for (const column of this.#shown()) {
      const y = marker.x ? this.#yOf(marker.x[column]) : this.#yOnCurve(column, marker.eps);
      if (y >= TOP && y <= this.#foot)
        surface.fill([CIRCLE, x, y, 3], this.#colorOf(column, palette), 1);
    }
    surface.fill([CIRCLE, x, this.#foot, 7], palette.get('paper'), 1);
    surface.fill([CIRCLE, x, this.#foot, 6], color, 1);
  }
}
