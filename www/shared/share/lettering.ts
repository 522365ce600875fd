// Titles and legends for exported figures.
import { SYMBOLS } from '../model/key.ts';
import type { KeyEntry } from '../model/key.ts';
import type { Palette } from '../model/palette.ts';
import { spansOf } from '../text/spans.ts';
import { SvgPath } from './svg-recorder.ts';

const FONT_SIZE = 15;
export const LINE_HEIGHT = 22;
const SYMBOL_WIDTH = 30;
const ENTRY_GAP = 10;
/** A program that ignores an SVG's embedded font may use one that is this much wider. */
const WIDEST_TYPEFACE = 1.3;
/** How far each kind of script is lowered, in font sizes. */
const DROPS = { sub: 0.22, sup: -0.38, none: 0 };

export class Lettering {
  readonly #context: CanvasRenderingContext2D;
  readonly #palette: Palette;

  constructor(canvas: HTMLCanvasElement, scale: number, palette: Palette) {
    const context = canvas.getContext('2d');
    if (!context) throw new Error('This browser cannot draw on a canvas.');
    this.#context = Object.assign(context, {
      lineCap: 'round',
      lineJoin: 'round',
      fillStyle: palette.get('paper'),
    });
    this.#palette = palette;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.scale(scale, scale);
  }

  /** Goes through the text from `left`, calling `write` for each span. Returns where it ends. */
  #walk(
    text: string,
    left: number,
    write?: (span: string, left: number, drop: number) => void,
  ): number {
    for (const { text: span, isItalic, script, isStacked } of spansOf(text)) {
      const size = script === 'none' ? FONT_SIZE : 0.75 * FONT_SIZE;
      this.#context.font = `${isItalic ? 'italic ' : ''}${size}px ${this.#palette.get('font')}`;
      write?.(span, left, (span === '*' ? 0.6 : 1) * DROPS[script] * FONT_SIZE);
      if (!isStacked) left += this.#context.measureText(span).width;
    }
    return left;
  }

  /** The width that the text may take in any typeface. */
  roomFor(text: string): number {
    return WIDEST_TYPEFACE * this.#walk(text, 0);
  }

  write(text: string, left: number, baseline: number): void {
    this.#context.fillStyle = this.#palette.get('ink');
    this.#walk(text, left, (span, x, drop) => this.#context.fillText(span, x, baseline + drop));
  }

  writeCentered(text: string, middle: number, baseline: number): void {
    this.write(text, middle - this.#walk(text, 0) / 2, baseline);
  }

  /** The entries in lines no wider than `width`, each with its own width. */
  wrap(key: KeyEntry[], width: number): [KeyEntry, number][][] {
    const lines: [KeyEntry, number][][] = [];
    let room = 0;
    for (const entry of key) {
      const needed = SYMBOL_WIDTH + this.roomFor(entry.text) + ENTRY_GAP;
      if (needed > room) {
        lines.push([]);
        room = width;
      }
      lines.at(-1)?.push([entry, needed]);
      room -= needed;
    }
    return lines;
  }

  writeLegend(key: KeyEntry[], width: number, top: number): void {
    const context = this.#context;
    this.wrap(key, width).forEach((line, index) => {
      const baseline = top + (index + 0.75) * LINE_HEIGHT;
      let left = (width + ENTRY_GAP - line.reduce((sum, [, needed]) => sum + needed, 0)) / 2;
      for (const [{ text, color, symbol }, needed] of line) {
        context.save();
        context.translate(left, baseline - 10.5);
        for (const { path, width: lineWidth, opacity = 1 } of SYMBOLS[symbol]) {
          Object.assign(context, {
            lineWidth,
            globalAlpha: opacity,
            strokeStyle: this.#palette.get(color),
          }).stroke(new SvgPath(path));
        }
        context.restore();
        this.write(text, left + SYMBOL_WIDTH, baseline);
        left += needed;
      }
    });
  }
}
