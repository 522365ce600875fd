// `readMatrix` on tables of text, beside NumPy's reader of plain ones.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/lib/shell.js';
import { readMatrix } from '../tests/support/engine.js';
import { nativePeer } from './peers.js';
import { fastest, table } from './report.js';

const COLUMNS = 20;
const BYTES_A_CELL = 13;

function tableOf(megabytes) {
  const cell = (at) => (100 + 50 * Math.sin(at)).toFixed(BYTES_A_CELL - 5);
  const line = (_, i) => Array.from({ length: COLUMNS }, (_, j) => cell(i * COLUMNS + j)).join(';');
  return Array.from({ length: (megabytes * 1e6) / (COLUMNS * BYTES_A_CELL) }, line).join('\n');
}

function row(megabytes) {
  const [text, path] = [tableOf(megabytes), join(root, 'target/table.csv')];
  writeFileSync(path, text);
  const time = (bytes) => fastest(() => readMatrix(bytes), 3).toFixed(0);
  return {
    MB: megabytes,
    'Decimal points': time(Buffer.from(text)),
    'Decimal commas': time(Buffer.from(text.replaceAll('.', ','))),
    'numpy.loadtxt, points': nativePeer('table', path).time.toFixed(0),
  };
}

table(`Reading a table of ${COLUMNS} columns: ms`, [1, 10, 100].map(row));
