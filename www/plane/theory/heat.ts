// Paints a map's cells into a chart's plotting area.
import type { Page } from '../../shared/engine.ts';
import type { KeyEntry } from '../../shared/model/key.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { count } from '../../shared/text/numbers.ts';
import { CIRCLE, LINE, MOVE } from '../../shared/ui/surface.ts';
import type { Surface } from '../../shared/ui/surface.ts';
import { SIDE } from './sweep-cells.ts';

/** The style sheet has a colour for each power of ten. */
const DECADES = [0, 1, 2, 3, 4, 5];
const SHADES_PER_DECADE = 8;

export const HEAT_KEY: KeyEntry[] = [
  ...DECADES.slice(1, -1).map((decade): KeyEntry => ({
    text: count(10 ** decade),
    color: `heat-${decade}`,
    symbol: 'swatch',
  })),
  { text: 'over budget', color: 'muted', symbol: 'hatch' },
  { text: 'precision limit', color: 'rule', symbol: 'swatch' },
];

function shades(palette: Palette): string[] {
  const stops = DECADES.map((decade) =>
    [1, 3, 5].map((at) => parseInt(palette.get(`heat-${decade}`).slice(at, at + 2), 16)),
  );
  return stops.slice(1).flatMap((to, decade) =>
    Array.from({ length: SHADES_PER_DECADE }, (_, step) => {
      const channels = (stops[decade] ?? to).map((from, i) =>
        Math.round(from + (((to[i] ?? 0) - from) * step) / SHADES_PER_DECADE),
      );
      return `rgb(${channels.join()})`;
    }),
  );
}

/** Cells meet on the edges of the surface's pixels, of which `scale` make a CSS pixel. */
export function paintCells(
  surface: Surface,
  [[left, top], [right, bottom]]: Page.Bounds,
  scale: number,
  work: Float64Array,
  palette: Palette,
): void {
  const colors = shades(palette);
  const snap = (length: number) => Math.round(length * scale) / scale;
  const x = (column: number) => snap(left + ((right - left) * column) / SIDE);
  const y = (row: number) => snap(bottom - ((bottom - top) * row) / SIDE);
  const colorAt = (index: number) => {
    const iterations = work[index] ?? NaN;
    if (iterations === Infinity) return '';
    return (
      colors[Math.round(SHADES_PER_DECADE * Math.log10(Math.max(iterations, 1)))] ??
      palette.get('rule')
    );
  };

  // The whole area is hatched, and the cells within budget cover that.
  const hatching: number[] = [];
  const height = bottom - top;
  for (let start = left - height; start < right; start += 7) {
    const [from, to] = [Math.max(start, left), Math.min(start + height, right)];
    hatching.push(MOVE, from, bottom - (from - start), 0, LINE, to, bottom - (to - start), 0);
  }
  surface.fillRectangle(left, top, right - left, height, palette.get('paper'));
  surface.stroke(hatching, palette.get('muted'), 1, 0.7, []);

  for (let row = 0; row < SIDE; row++) {
    for (let [from, to] = [0, 1]; to <= SIDE; to++) {
      const color = colorAt(row * SIDE + from);
      if (to < SIDE && colorAt(row * SIDE + to) === color) continue;
      if (color)
        surface.fillRectangle(x(from), y(row + 1), x(to) - x(from), y(row) - y(row + 1), color);
      from = to;
    }
  }
}

/** A ring that shows on any cell. */
export function paintRing(surface: Surface, [x, y]: Page.Pair): void {
  const ring = [CIRCLE, x, y, 6];
  surface.stroke(ring, '#000000', 1, 4, []);
  surface.stroke(ring, '#ffffff', 1, 2, []);
}
