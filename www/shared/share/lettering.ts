// Titles and legends for exported figures.
import { SYMBOLS } from '../model/key.ts';
import type { KeyEntry } from '../model/key.ts';
import type { Palette } from '../model/palette.ts';
import { spansOf } from '../text/spans.ts';
import { surfaceOf } from '../ui/surface.ts';
import type { Surface, Target } from '../ui/surface.ts';

const FONT_SIZE = 15;
export const LINE_HEIGHT = 22;
const SYMBOL_WIDTH = 30;
const ENTRY_GAP = 10;
/** A program that ignores an SVG's embedded font may use one that is this much wider. */
const WIDEST_TYPEFACE = 1.3;
/** How far each kind of script is lowered, in font sizes. */
const DROPS = { sub: 0.22, sup: -0.38, none: 0 };

export class Lettering {
  readonly #surface: Surface;
  readonly #palette: Palette;

  /** Clears the target, unless told not to. */
  constructor(target: Target, scale: number, palette: Palette, clears = true) {
    const surface = surfaceOf(target, scale, palette.get('font'));
    if (clears) surface.fillRectangle(0, 0, surface.width, surface.height, palette.get('paper'));
    this.#surface = surface;
    this.#palette = palette;
  }

  /** Goes through the text from `left`, calling `write` for each span. Returns where it ends. */
  #walk(
    text: string,
    left: number,
    write?: (span: string, left: number, drop: number) => void,
  ): number {
    for (const { text: span, isItalic, script, isStacked } of spansOf(text)) {
      const size = script === 'none' ? FONT_SIZE : 0.75 * FONT_SIZE;
      this.#surface.setFont(size, isItalic);
      write?.(span, left, (span === '*' ? 0.6 : 1) * DROPS[script] * FONT_SIZE);
      if (!isStacked) left += this.#surface.textWidth(span);
    }
    return left;
  }

  /** The width that the text may take in any typeface. */
  roomFor(text: string): number {
    return WIDEST_TYPEFACE * this.#walk(text, 0);
  }

  write(text: string, left: number, baseline: number): void {
    const ink = this.#palette.get('ink');
    this.#walk(text, left, (span, x, drop) =>
      this.#surface.write(span, x, baseline + drop, 'baseline', ink, 1, 0),
    );
  }

  widthOf(text: string): number {
    return this.#walk(text, 0);
  }

  /** Writes over a picture, in a colour of the style sheet and with a rim of paper. */
  writeLabel(text: string, left: number, baseline: number, color: string): void {
    const [own, paper] = [this.#palette.get(color), this.#palette.get('paper')];
    this.#walk(text, left, (span, x, drop) =>
      this.#surface.write(span, x, baseline + drop, 'baseline', paper, 0.7, 3),
    );
    this.#walk(text, left, (span, x, drop) =>
      this.#surface.write(span, x, baseline + drop, 'baseline', own, 1, 0),
    );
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
    this.wrap(key, width).forEach((line, index) => {
      const baseline = top + (index + 0.75) * LINE_HEIGHT;
      let left = (width + ENTRY_GAP - line.reduce((sum, [, needed]) => sum + needed, 0)) / 2;
      for (const [{ text, color, symbol }, needed] of line) {
        const stroke = this.#palette.get(color);
        for (const { path, width: lineWidth, opacity = 1 } of SYMBOLS[symbol])
          this.#surface.strokeSymbol(path, [left, baseline - 10.5], stroke, opacity, lineWidth);
        this.write(text, left + SYMBOL_WIDTH, baseline);
        left += needed;
      }
    });
  }
}
