// The user's names on a chart. They are plain text, and never typeset.
import type { Surface } from '../shared/ui/surface.ts';

/** Cut short to fit `width` in the surface's present font. */
export function fittedName(surface: Surface, name: string, width: number): string {
  const letters = Array.from(name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')).slice(0, 60);
  let text = letters.join('');
  for (let kept = letters.length - 1; kept > 0 && surface.textWidth(text) > width; kept--)
    text = `${letters.slice(0, kept).join('')}…`;
  return text;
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
