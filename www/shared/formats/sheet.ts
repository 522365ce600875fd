// The cells of one sheet of a workbook, and the strings that its sheets share.
import { dateText } from './dates.ts';
import type { Clock } from './dates.ts';
import { GridText, quoted } from './grid-text.ts';
import { MAX_DENSE, grouped } from './limits.ts';
import { Refusal, damaged } from './opened.ts';
import { readXml } from './xml.ts';
import type { Attributes } from './xml.ts';
import type { Member } from './zip.ts';

/** What a sheet needs from the rest of its workbook. */
export interface Book {
  /** Already quoted. */
  strings: string[];
  /** For each style that shows a date or a time. */
  clocks: Map<number, Clock>;
  isFrom1904: boolean;
  /** A program that cannot work formulas out saves them as 0, and asks Excel to do it. */
  awaitsCalculation: boolean;
}

/** Cells and strings that a sheet may have: its numbers, and a label for each row and column. */
const MAX_CELLS = MAX_DENSE + 1_100_000;

const tooMany = () => new Refusal(`A sheet may hold at most ${grouped(MAX_DENSE)} numbers`);

/** Excel writes a control character as _x000D_. */
const textCell = (text: string) =>
  quoted(
    text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
  );

/** Gathers a string's runs of text, without the guides to their pronunciation. */
class Runs {
  text = '';
  private isGuide = false;

  open(name: string, parent: string | undefined): void {
    if (name === 't') this.isGuide = parent === 'rPh';
  }

  add(text: string): void {
    if (!this.isGuide) this.text += text;
  }
}

export async function readStrings(member: Member): Promise<string[]> {
  const [strings, runs]: [string[], Runs] = [[], new Runs()];
  await readXml(member, {
    open: (name, _, parent) => runs.open(name, parent),
    text(text, parent) {
      if (parent === 't') runs.add(text);
    },
    close(name) {
      if (name !== 'si') return;
      if (strings.push(textCell(runs.text)) > MAX_CELLS) throw tooMany();
      runs.text = '';
    },
  });
  return strings;
}

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw damaged('workbook');
  return Number(text);
}

/** The row and the column of an address such as AB12. */
function placeOf(address: string): [number, number] {
  let [column, at] = [0, 0];
  for (let code; (code = address.charCodeAt(at)) >= 65 && code <= 90; at++)
    column = 26 * column + code - 64;
  return [wholeNumber(address.slice(at)), column];
}

function cellText({ t: type, s: style }: Attributes, value: string, book: Book): string {
  if (value.trim() === '') return '';
  if (type === 's') {
    const text = book.strings[wholeNumber(value.trim())];
    if (text === undefined) throw damaged('workbook');
    return text;
  }
  if (type === 'b') return ['1', 'true'].includes(value.trim()) ? 'TRUE' : 'FALSE';
  const number = type === undefined || type === 'n' ? Number(value) : NaN;
  if (!Number.isFinite(number)) return textCell(value);
  const clock = book.clocks.get(Number(style ?? 0));
  const date = clock && dateText(number, clock, book.isFrom1904);
  // The shortest digits that give the same number.
  return date ? quoted(date) : String(number);
}

export async function readSheet(
  member: Member,
  book: Book,
  calculated?: Set<number>,
): Promise<Uint8Array> {
  const [grid, runs] = [new GridText(), new Runs()];
  let [row, column, count] = [0, 0, 0];
  /** The columns in which a formula has 0 for its value, and those in which one has anything else. */
  const [zeros, values] = [new Set<number>(), new Set<number>()];
  let [cell, formula]: [Attributes?, string?] = [];

  function endCell(attributes: Attributes): void {
    const value = runs.text;
    const isUnknown =
      value === ''
        ? attributes.t !== 'str'
        : value === '0' && book.awaitsCalculation && !calculated?.has(column);
    if (formula !== undefined && value !== '') (value === '0' ? zeros : values).add(column);
    const text =
      formula !== undefined && isUnknown
        ? quoted(`not calculated: =${formula}`)
        : cellText(attributes, value, book);
    if (text === '') return;
    if (++count > MAX_CELLS) throw tooMany();
    grid.add(row, column, text);
  }

  await readXml(member, {
    open(name, attributes, parent) {
      if (name === 'c' && parent === 'row') {
        cell = attributes();
        [row, column] = cell.r === undefined ? [row, column + 1] : placeOf(cell.r);
        runs.text = '';
        formula = undefined;
      } else if (name === 'row' && parent === 'sheetData') {
        const { r } = attributes();
        [row, column] = [r === undefined ? row + 1 : wholeNumber(r), 0];
      } else if (name === 'f') formula = '';
      else runs.open(name, parent);
    },
    text(text, parent) {
      if (!cell) return;
      if (parent === 'v' && cell.t !== 'inlineStr') runs.text += text;
      else if (parent === 't') runs.add(text);
      else if (parent === 'f') formula = text;
    },
    close(name) {
      if (name !== 'c' || !cell) return;
      endCell(cell);
      cell = undefined;
    },
  });
  // A program that saved other values in a column has worked out its zeros too.
  const isTooWary =
    book.awaitsCalculation && !calculated && [...zeros].some((at) => values.has(at));
  return isTooWary ? readSheet(member, book, values) : grid.bytes();
}
