// The corner of a matrix as it was read, or the top of a file that was not.
import type { MatrixFile } from '../../shared/engine.ts';
import { forEachEntry } from '../../shared/model/matrix.ts';
import { count, plainNumber, roundTo } from '../../shared/text/numbers.ts';
import { create } from '../../shared/ui/dom.ts';

const [ROWS, COLUMNS] = [5, 9];

const upTo = (length: number, most: number) =>
  Array.from({ length: Math.min(length, most) }, (_, i) => i);

function entryAt(matrix: MatrixFile): (i: number, j: number) => number {
  if (!matrix.rowIndices) return (i, j) => matrix.data[i * matrix.cols + j] ?? 0;
  const corner = new Float64Array(ROWS * COLUMNS);
  forEachEntry(matrix, (i, j, value) => {
    if (i < ROWS && j < COLUMNS) corner[i * COLUMNS + j] = (corner[i * COLUMNS + j] ?? 0) + value;
  });
  return (i, j) => corner[i * COLUMNS + j] ?? 0;
}

export function matrixPreview(matrix: MatrixFile): HTMLElement[] {
  const { rows, cols, columnNames, rowNames, notes } = matrix;
  const [columns, at] = [upTo(cols, COLUMNS), entryAt(matrix)];
  const head = create(
    'tr',
    {},
    create('td'),
    ...columns.map((j) => create('th', { scope: 'col' }, columnNames?.[j] || String(j + 1))),
  );
  const body = upTo(rows, ROWS).map((i) =>
    create(
      'tr',
      {},
      create('th', { scope: 'row' }, rowNames?.[i] || String(i + 1)),
      ...columns.map((j) => create('td', {}, plainNumber(roundTo(at(i, j), 8)))),
    ),
  );
  const sparse = matrix.rowIndices ? `, sparse with ${count(matrix.data.length)} entries` : '';
  return [
    create('table', { class: 'named' }, create('thead', {}, head), create('tbody', {}, ...body)),
    create(
      'p',
      { class: 'hint' },
      `Read as ${count(rows)} × ${count(cols)}${sparse}. ${notes.join(' ')}`,
    ),
  ];
}

export async function textPreview(file: Blob): Promise<HTMLElement> {
  const text = await file
    .slice(0, 2000)
    .text()
    .catch(() => '');
  const lines = text
    .replaceAll('\0', '')
    .split(/\r\n?|\n/)
    .slice(0, ROWS);
  return create('pre', {}, lines.map((line) => line.slice(0, 120)).join('\n'));
}
