// A table as a file that a spreadsheet opens safely.

/** A spreadsheet would take text that begins with one of these for a formula. */
const csvCell = (cell: string | number) =>
  typeof cell === 'number'
    ? String(cell)
    : `"${cell.replace(/^\s*[=+\-@＝＋－＠]/, "'$&").replaceAll('"', '""')}"`;

export function csvOf(rows: (string | number)[][]): Blob {
  const lines = rows.map((cells) => `${cells.map(csvCell).join()}\r\n`);
  // The byte-order mark makes a spreadsheet read the names as UTF-8.
  return new Blob([lines.some((line) => /[^\0-~]/.test(line)) ? '\ufeff' : '', lines.join('')], {
    type: 'text/csv',
  });
}
