// Lays cells out as text with tabs, so that a line is a row of the sheet and a cell keeps its column.
import { checkUnpacked } from './limits.ts';
import { damaged } from './opened.ts';

const [LAST_ROW, LAST_COLUMN] = [1_048_576, 16_384];

/** On one line and in quotes, so that it can pass for no comment and no separator. */
export function quoted(text: string): string {
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
  return line && `"${line.replaceAll('"', '""')}"`;
}

export class GridText {
  private readonly lines: { row: number; width: number; text: string }[] = [];
  private cells: string[] = [];
  private row = 0;
  private characters = 0;
  /** Even one column is followed by a tab, which shows the reader what the separator is. */
  private width = 2;

  /** Cells come in reading order. Rows and columns count from 1. */
  add(row: number, column: number, cell: string): void {
    if (row > this.row) this.endLine();
    const isInOrder = row >= Math.max(1, this.row) && column > this.cells.length;
    if (!isInOrder || row > LAST_ROW || column > LAST_COLUMN) throw damaged('workbook');
    this.row = row;
    this.width = Math.max(this.width, column);
    this.characters += cell.length;
    checkUnpacked(this.characters + (this.lines.length + 1) * this.width);
    while (this.cells.length < column - 1) this.cells.push('');
    this.cells.push(cell);
  }

  private endLine(): void {
    const { row, cells } = this;
    if (cells.length > 0) this.lines.push({ row, width: cells.length, text: cells.join('\t') });
    this.cells = [];
  }

  /** Every line is as wide as the widest, so that a last cell that is empty counts as missing. */
  bytes(): Uint8Array {
    this.endLine();
    const padded = this.lines.map(({ row, width, text }, at) => {
      const skipped = row - 1 - (this.lines[at - 1]?.row ?? 0);
      return '\n'.repeat(skipped) + text + '\t'.repeat(this.width - width);
    });
    padded.push('');
    const bytes = new TextEncoder().encode(padded.join('\n'));
    checkUnpacked(bytes.length);
    return bytes;
  }
}
