// The problem's formulas, set in lines above a figure.
import type { Palette } from '../model/palette.ts';
import { create } from '../ui/dom.ts';
import { contextOf } from '../ui/surface.ts';
import { LINE_HEIGHT, Lettering } from './lettering.ts';
import type { Layer } from './sheet.ts';

const PADDING = 8;
const SEPARATOR = ';   ';

/** The pieces between which a line may break, each with dollar signs of its own. */
function wordsOf(text: string): string[] {
  return text
    .split('$')
    .flatMap((part, index) =>
      index % 2 === 0
        ? part.split(/(?<= )/)
        : part.split(/(?<=[ +·−/])(?![^{]*\})(?! )/).map((word) => `$${word}$`),
    );
}

/** A part starts a new line unless it fits whole. One that needs more than `most` lines is cut short. */
function linesOf(statement: string[], fits: (line: string) => boolean, most: number): string[] {
  const lines: string[] = [];
  for (const part of statement) {
    const joined = lines.length > 0 && `${lines.at(-1) ?? ''}${SEPARATOR}${part}`;
    if (joined && fits(joined)) {
      lines.splice(-1, 1, joined);
      continue;
    }
    let [line, used] = ['', 1];
    for (const word of wordsOf(part)) {
      if (line === '' || fits(line + word)) line += word;
      else if (used++ === most) {
        line += ' …';
        break;
      } else {
        lines.push(line);
        line = word;
      }
    }
    lines.push(line);
  }
  return lines;
}

/** For pixels alone, `isTight` leaves no room for a wider typeface, and cuts long parts sooner. */
export function headingOf(
  statement: string[],
  width: number,
  palette: Palette,
  isTight = false,
): Layer {
  const ruler = new Lettering(create('canvas'), 1, palette);
  const fits = (line: string) =>
    (isTight ? ruler.widthOf(line) : ruler.roomFor(line)) <= width - 4 * PADDING;
  const lines = linesOf(statement, fits, isTight ? 2 : 6);
  return {
    left: 0,
    top: 0,
    width,
    height: lines.length * LINE_HEIGHT + 2 * PADDING,
    draw: (target, scale) => {
      const lettering = new Lettering(target, scale, palette);
      lines.forEach((line, index) =>
        lettering.writeCentered(line, width / 2, PADDING + (index + 0.75) * LINE_HEIGHT),
      );
    },
  };
}

/** A copy of a finished picture, with the formulas above it. */
export function underHeading(
  picture: HTMLCanvasElement,
  statement: string[],
  palette: Palette,
): HTMLCanvasElement {
  const scale = 1.75;
  const heading = headingOf(statement, picture.width / scale, palette);
  const top = Math.ceil(heading.height * scale);
  const whole = Object.assign(create('canvas'), {
    width: picture.width,
    height: top + picture.height,
  });
  heading.draw(whole, scale);
  const context = contextOf(whole);
  context.resetTransform();
  context.drawImage(picture, 0, top);
  return whole;
}
