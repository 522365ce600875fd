// A surface that adds what is drawn on it to an SVG, so that an export is the very picture on screen.
import type { Page } from '../engine.ts';
import type { Size } from '../model/camera.ts';
import { create, createSvg } from '../ui/dom.ts';
import { CIRCLE, CLOSE, MOVE, alignmentOf, contextOf, cssFont, piecesOf } from '../ui/surface.ts';
import type { Surface } from '../ui/surface.ts';
import { TextFlow, short } from './svg-text.ts';
import type { Attributes } from './svg-text.ts';

const TEXT_ANCHORS = { baseline: 'start', left: 'start', center: 'middle', right: 'end' };

/** The built style sheet shortens colours to #rgb. They are written in full, as the engine's are. */
const paint = (kind: 'fill' | 'stroke', color: string, opacity: number): Attributes => ({
  [kind]: color.replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3'),
  ...(opacity < 1 && { [`${kind}-opacity`]: short(opacity) }),
});

function pen(
  color: string,
  opacity: number,
  width: number,
  dash: Iterable<number> = [],
): Attributes {
  const dashes = [...dash].join(' ');
  return {
    fill: 'none',
    ...paint('stroke', color, opacity),
    'stroke-width': short(width),
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
    ...(dashes && { 'stroke-dasharray': dashes }),
  };
}

function pathData(path: Page.Path): string {
  const pieces = Array.from(piecesOf(path), ([kind, x, y, radius]) => {
    const point = (offset: number) => `${short(x + offset)} ${short(y)}`;
    if (kind === CLOSE) return 'Z';
    if (kind !== CIRCLE) return (kind === MOVE ? 'M' : 'L') + point(0);
    const half = `A${short(radius)} ${short(radius)} 0 0 1 `;
    return `M${point(radius)}${half}${point(-radius)}${half}${point(radius)}Z`;
  });
  return pieces.join('');
}

export class SvgSurface implements Surface {
  readonly width: number;
  readonly height: number;
  readonly element: SVGElement;
  readonly #family: string;
  /** Measures text; nothing is drawn on it. */
  readonly #ruler = contextOf(create('canvas'));
  readonly #letters = new TextFlow();
  readonly #outlines = new TextFlow();
  #font = { size: 0, isItalic: false };

  constructor({ left, top, width, height }: Size & { left: number; top: number }, family: string) {
    this.width = width;
    this.height = height;
    this.element = createSvg('svg', { x: left, y: top, width, height });
    this.#family = family;
  }

  #add(tag: string, attributes: Attributes): SVGElement {
    return this.element.appendChild(createSvg(tag, attributes));
  }

  stroke(
    path: Page.Path,
    color: string,
    opacity: number,
    width: number,
    dash: Iterable<number>,
  ): void {
    if (path.length > 0)
      this.#add('path', { d: pathData(path), ...pen(color, opacity, width, dash) });
  }

  fill(path: Page.Path, color: string, opacity: number): void {
    if (path.length > 0) this.#add('path', { d: pathData(path), ...paint('fill', color, opacity) });
  }

  fillRectangle(x: number, y: number, width: number, height: number, color: string): void {
    this.#add('rect', { x, y, width, height, ...paint('fill', color, 1) });
  }

  strokeSymbol(d: string, at: Page.Pair, color: string, opacity: number, width: number): void {
    const transform = `translate(${at.map(short).join(' ')})`;
    this.#add('path', { d, ...pen(color, opacity, width), transform });
  }

  setFont(size: number, isItalic: boolean): void {
    this.#font = { size, isItalic };
    this.#ruler.font = cssFont(size, isItalic, this.#family);
  }

  write(
    text: string,
    x: number,
    y: number,
    anchor: Page.Anchor,
    color: string,
    opacity: number,
    outline: number,
  ): void {
    const { size, isItalic } = this.#font;
    const ruler = Object.assign(this.#ruler, alignmentOf(anchor));
    const { width, alphabeticBaseline } = ruler.measureText(text);
    const font = {
      'font-family': this.#family,
      'font-size': short(size),
      'font-style': isItalic ? 'italic' : 'normal',
    };
    const look = outline ? pen(color, opacity, outline) : paint('fill', color, opacity);
    (outline ? this.#outlines : this.#letters).add(
      {
        text,
        x,
        baseline: y - alphabeticBaseline,
        width,
        size,
        anchor: TEXT_ANCHORS[anchor],
        font,
      },
      (attributes) => this.#add('text', { ...attributes, ...look }),
    );
  }

  textWidth(text: string): number {
    return this.#ruler.measureText(text).width;
  }
}
