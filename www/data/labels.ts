// The user's names on a chart. They are plain text, and never typeset.
import type { Page } from '../shared/engine.ts';
import type { Palette } from '../shared/model/palette.ts';
import { LINE, MOVE } from '../shared/ui/surface.ts';
import type { Surface } from '../shared/ui/surface.ts';

/** In pixels. A name is cut short to the first rather than left out, and never wider than the second. */
const [LEAST_ROOM, MOST_ROOM] = [44, 90];
const NAME_GAP = 5;
/** The room that names need is judged by so many of them. */
const MAX_MEASURED = 24;
/** Names go on one line, or in turn on two: the font's size, and each line's depth under the axis. */
const ONE_LINE = { size: 13, depths: [13] };
const TWO_LINES = { size: 11, depths: [7, 16.5] };

/** Cut to fit `width` in the surface's present font. Its end stays, since long names often begin alike. */
export function fittedName(surface: Surface, name: string, width: number): string {
  const letters = Array.from(name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '));
  const cutTo = (kept: number) =>
    [
      ...letters.slice(0, Math.ceil(kept / 2)),
      '…',
      ...letters.slice(letters.length - Math.floor(kept / 2)),
    ].join('');
  let text = letters.length > 60 ? cutTo(60) : letters.join('');
  for (
    let kept = Math.min(letters.length - 1, 59);
    kept > 0 && surface.textWidth(text) > width;
    kept--
  )
    text = cutTo(kept);
  return text;
}

/** Under a chart of so many evenly spaced things. If they are too many, evenly spaced ones are named. */
export function writeNamesUnder(
  surface: Surface,
  [[left], [right, bottom]]: Page.Bounds,
  length: number,
  nameOf: (index: number) => string,
  palette: Palette,
  namesAll = false,
): void {
  const slot = (right - left) / length;
  if (!(slot > 0)) return;
  surface.setFont(13, false);
  const measured = Math.min(length, MAX_MEASURED);
  const widths = Array.from({ length: measured }, (_, k) =>
    surface.textWidth(nameOf(Math.floor(((k + 0.5) * length) / measured)).slice(0, 60)),
  );
  const room = Math.min(Math.max(...widths) + NAME_GAP, MOST_ROOM);
  const isAll = namesAll || 2 * slot >= Math.min(room, LEAST_ROOM);
  const { size, depths } = isAll && slot < room ? TWO_LINES : ONE_LINE;
  const step = isAll ? 1 : Math.min(Math.ceil(room / slot), length);
  surface.setFont(size, false);
  for (let i = Math.floor(step / 2); i < length; i += step) {
    const [x, line] = [left + (i + 0.5) * slot, i % depths.length];
    const width = Math.min(step * depths.length * slot - NAME_GAP + 1, 2 * (surface.width - x) - 4);
    const text = fittedName(surface, nameOf(i), width);
    if (step > 1 && width < room - NAME_GAP) break;
    surface.write(text, x, bottom + (depths[line] ?? 0), 'center', palette.get('ink'), 1, 0);
    if (step > 1 || line > 0) {
      const tick = [MOVE, x, bottom - 3, 0, LINE, x, bottom + 3, 0];
      surface.stroke(tick, palette.get('muted'), 1, 1, []);
    }
  }
}

/** Moves rising heights as little as it takes to keep them `gap` apart, between `from` and `to`. */
export function spread(heights: number[], gap: number, from: number, to: number): number[] {
  // Names that touch form a block, centred on where they would be.
  const blocks: { top: number; size: number }[] = [];
  const within = (top: number, size: number) =>
    Math.max(Math.min(top, to - (size - 1) * gap), from);
  for (const height of heights) {
    let [top, size] = [height, 1];
    for (let above; (above = blocks.at(-1));) {
      if (within(above.top, above.size) + above.size * gap <= within(top, size)) break;
      top = (above.top * above.size + (top - above.size * gap) * size) / (above.size + size);
      size += above.size;
      blocks.pop();
    }
    blocks.push({ top, size });
  }
  return blocks.flatMap(({ top, size }) =>
    Array.from({ length: size }, (_, i) => within(top, size) + i * gap),
  );
}
