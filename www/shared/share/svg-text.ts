// Text for the SVG recorder. Spans that were drawn end to end become one flowing <text>, so that
// they cannot overprint in a program that swaps the embedded font for a wider one.
import { createSvg } from '../ui/dom.ts';

export type Attributes = Record<string, string | number>;

export const short = (length: number): number => Math.round(length * 100) / 100;

const ANCHORS: Partial<Record<CanvasTextAlign, string>> = {
  center: 'middle',
  end: 'end',
  right: 'end',
};

interface Span {
  text: string;
  x: number;
  baseline: number;
  width: number;
  size: number;
  anchor: string;
  font: Attributes;
}

function spanOf(context: CanvasRenderingContext2D, text: string, x: number, y: number): Span {
  const [, italic, size = '', family = ''] =
    /^(italic )?.*?([\d.]+)px (.*)$/.exec(context.font) ?? [];
  const { width, alphabeticBaseline } = context.measureText(text);
  return {
    // A space at either end of a text would be dropped.
    text: text.replaceAll(' ', '\u00a0'),
    x,
    baseline: y - alphabeticBaseline,
    width,
    size: Number(size),
    anchor: ANCHORS[context.textAlign] ?? 'start',
    font: { 'font-family': family, 'font-size': size, 'font-style': italic ? 'italic' : 'normal' },
  };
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

/** Returns a stand-in for `fillText` or `strokeText`. `begin` adds an empty <text> to the picture. */
export function textRecorder(
  context: CanvasRenderingContext2D,
  begin: (attributes: Attributes) => SVGElement,
): (text: string, x: number, y: number) => void {
  let open: { line: SVGElement; last: Span } | undefined;
  return (text, x, y) => {
    const span = spanOf(context, text, x, y);
    if (open && continues(open.last, span)) {
      const { line, last } = open;
      const [dx, dy] = [short(x - last.x - last.width), short(span.baseline - last.baseline)];
      line.append(
        createSvg('tspan', { ...span.font, ...(dx && { dx }), ...(dy && { dy }) }, span.text),
      );
      open.last = span;
    } else {
      const line = begin({
        x: short(x),
        y: short(span.baseline),
        'text-anchor': span.anchor,
        // Without this, librsvg trims even no-break spaces from the ends of spans.
        'xml:space': 'preserve',
        ...span.font,
      });
      line.append(span.text);
      open = { line, last: span };
    }
  };
}
