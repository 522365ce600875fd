// Text for the SVG surface. Spans that were drawn end to end become one flowing <text>, so that
// they cannot overprint in a program that swaps the embedded font for a wider one.
import { createSvg } from '../ui/dom.ts';

export type Attributes = Record<string, string | number>;

export const short = (length: number): number => Math.round(length * 100) / 100;

interface Span {
  text: string;
  x: number;
  baseline: number;
  width: number;
  size: number;
  anchor: string;
  font: Attributes;
}

/** Whether `next` begins where `last` ends or, as a subscript under a star does, where it begins. */
function continues(last: Span, next: Span): boolean {
  const starts = [last.x + last.width, ...(last.text === '*' ? [last.x] : [])];
  return (
    [last, next].every(({ anchor }) => anchor === 'start') &&
    Math.abs(next.baseline - last.baseline) < Math.max(last.size, next.size) &&
    starts.some((x) => Math.abs(next.x - x) < 0.01)
  );
}

export class TextFlow {
  #open: { line: SVGElement; last: Span } | undefined;

  /** `begin` adds an empty <text> to the picture, for a span that continues no other. */
  add(span: Span, begin: (attributes: Attributes) => SVGElement): void {
    // A space at either end of a text would be dropped.
    const text = span.text.replaceAll(' ', '\u00a0');
    if (this.#open && continues(this.#open.last, span)) {
      const { line, last } = this.#open;
      const [dx, dy] = [short(span.x - last.x - last.width), short(span.baseline - last.baseline)];
      line.append(createSvg('tspan', { ...span.font, ...(dx && { dx }), ...(dy && { dy }) }, text));
      this.#open.last = span;
    } else {
      const line = begin({
        x: short(span.x),
        y: short(span.baseline),
        'text-anchor': span.anchor,
        // Without this, librsvg trims even no-break spaces from the ends of spans.
        'xml:space': 'preserve',
        ...span.font,
      });
      line.append(text);
      this.#open = { line, last: span };
    }
  }
}
