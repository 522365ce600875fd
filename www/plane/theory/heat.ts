// Paints a map's cells into a chart's plotting area.
import type { Page } from '../../shared/engine.ts';
import type { KeyEntry } from '../../shared/model/key.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { count } from '../../shared/text/numbers.ts';
import { SIDE } from './sweep-messages.ts';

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

/** `area` is in the canvas's pixels, and so is `scale` for a line's width. */
export function paintCells(
  context: CanvasRenderingContext2D,
  [[left, top], [right, bottom]]: Page.Bounds,
  scale: number,
  work: Float64Array,
  palette: Palette,
): void {
  const colors = shades(palette);
  const x = (column: number) => Math.round(left + ((right - left) * column) / SIDE);
  const y = (row: number) => Math.round(bottom - ((bottom - top) * row) / SIDE);
  const colorAt = (index: number) => {
    const iterations = work[index] ?? NaN;
    if (iterations === Infinity) return '';
    return (
      colors[Math.round(SHADES_PER_DECADE * Math.log10(Math.max(iterations, 1)))] ??
      palette.get('rule')
    );
  };

  // The whole area is hatched, and the cells within budget cover that.
  context.beginPath();
  const height = bottom - top;
  for (let start = left - height; start < right; start += 7 * scale) {
    const [from, to] = [Math.max(start, left), Math.min(start + height, right)];
    context.moveTo(from, bottom - (from - start));
    context.lineTo(to, bottom - (to - start));
  }
  context.fillStyle = palette.get('paper');
  context.fillRect(left, top, right - left, height);
  Object.assign(context, { strokeStyle: palette.get('muted'), lineWidth: 0.7 * scale }).stroke();

  for (let row = 0; row < SIDE; row++) {
    for (let [from, to] = [0, 1]; to <= SIDE; to++) {
      const color = colorAt(row * SIDE + from);
      if (to < SIDE && colorAt(row * SIDE + to) === color) continue;
      if (color)
        Object.assign(context, { fillStyle: color }).fillRect(
          x(from),
          y(row + 1),
          x(to) - x(from),
          y(row) - y(row + 1),
        );
      from = to;
    }
  }
}

/** A ring that shows on any cell. */
export function paintRing(
  context: CanvasRenderingContext2D,
  [x, y]: Page.Pair,
  scale: number,
): void {
  context.beginPath();
  context.arc(x, y, 6 * scale, 0, 2 * Math.PI);
  Object.assign(context, { strokeStyle: '#000000', lineWidth: 4 * scale }).stroke();
  Object.assign(context, { strokeStyle: '#ffffff', lineWidth: 2 * scale }).stroke();
}
