// What the page draws on, over or beside the engine's pictures: a canvas or an SVG.
import type { Page } from '../engine.ts';

export interface Surface extends Page.Surface {
  fillRectangle(left: number, top: number, width: number, height: number, color: string): void;
  /** Strokes SVG path data, moved to `at`. */
  strokeSymbol(data: string, at: Page.Pair, color: string, opacity: number, width: number): void;
}

export type Target = HTMLCanvasElement | Surface;

/** The kinds of a path's pieces. */
export const [MOVE, LINE, CLOSE, CIRCLE] = [0, 1, 2, 3];

export function* piecesOf(
  path: Page.Path,
): Generator<[kind: number, x: number, y: number, radius: number]> {
  for (let i = 0; i < path.length; i += 4)
    yield [path[i] ?? 0, path[i + 1] ?? 0, path[i + 2] ?? 0, path[i + 3] ?? 0];
}

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  return context;
}

export const cssFont = (size: number, isItalic: boolean, family: string): string =>
  `${isItalic ? 'italic ' : ''}${size}px ${family}`;

export const alignmentOf = (
  anchor: Page.Anchor,
): Pick<CanvasTextDrawingStyles, 'textAlign' | 'textBaseline'> =>
  anchor === 'baseline'
    ? { textAlign: 'left', textBaseline: 'alphabetic' }
    : { textAlign: anchor, textBaseline: 'middle' };

class CanvasSurface implements Surface {
  readonly width: number;
  readonly height: number;
  readonly #context: CanvasRenderingContext2D;
  readonly #family: string;

  constructor(canvas: HTMLCanvasElement, scale: number, family: string) {
    this.width = canvas.width / scale;
    this.height = canvas.height / scale;
    this.#family = family;
    this.#context = Object.assign(contextOf(canvas), { lineCap: 'round', lineJoin: 'round' });
    this.#context.setTransform(scale, 0, 0, scale, 0, 0);
  }

  #withPen(color: string, opacity: number, width: number, dash: Iterable<number> = []) {
    this.#context.setLineDash([...dash]);
    return Object.assign(this.#context, {
      strokeStyle: color,
      globalAlpha: opacity,
      lineWidth: width,
    });
  }

  #withPaint(color: string, opacity: number) {
    this.#context.fillStyle = color;
    this.#context.globalAlpha = opacity;
    return this.#context;
  }

  #trace(path: Page.Path): void {
    const context = this.#context;
    context.beginPath();
    for (const [kind, x, y, radius] of piecesOf(path)) {
      if (kind === CLOSE) context.closePath();
      else if (kind === LINE) context.lineTo(x, y);
      else context.moveTo(x + radius, y);
      if (kind === CIRCLE) context.arc(x, y, radius, 0, 2 * Math.PI);
    }
  }

  stroke(
    path: Page.Path,
    color: string,
    opacity: number,
    width: number,
    dash: Iterable<number>,
  ): void {
    this.#trace(path);
    this.#withPen(color, opacity, width, dash).stroke();
  }

  fill(path: Page.Path, color: string, opacity: number): void {
    this.#trace(path);
    this.#withPaint(color, opacity).fill();
  }

  fillRectangle(left: number, top: number, width: number, height: number, color: string): void {
    this.#withPaint(color, 1).fillRect(left, top, width, height);
  }

  strokeSymbol(data: string, at: Page.Pair, color: string, opacity: number, width: number): void {
    this.#context.save();
    this.#context.translate(...at);
    this.#withPen(color, opacity, width).stroke(new Path2D(data));
    this.#context.restore();
  }

  setFont(size: number, isItalic: boolean): void {
    this.#context.font = cssFont(size, isItalic, this.#family);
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
    Object.assign(this.#context, alignmentOf(anchor));
    if (outline) this.#withPen(color, opacity, outline).strokeText(text, x, y);
    else this.#withPaint(color, opacity).fillText(text, x, y);
  }

  textWidth(text: string): number {
    return this.#context.measureText(text).width;
  }
}

/** `scale` is a canvas's pixels to a CSS pixel, and `family` is its typeface. */
export const surfaceOf = (target: Target, scale: number, family: string): Surface =>
  target instanceof HTMLCanvasElement ? new CanvasSurface(target, scale, family) : target;
