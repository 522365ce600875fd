// The time and the memory that opening a binary file takes, by its size when unpacked.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as files from '../tests/support/formats.js';
import { scratchFolder } from '../tests/support/scratch.js';
import { table } from './report.js';

const { READER, compressed, element, mat, matArray, npy, workbook, zip } = files;

const doubles = (count) => Float64Array.from({ length: count }, (_, at) => Math.sin(at));
const bytesOf = ({ buffer }) => Buffer.from(buffer);
/** Two of them fill the size, since one of 100 MB would be past the limit on entries. */
const halfOf = (size) => npy('<f8', [size / 1600, 100], bytesOf(doubles(size / 16)));

/** Lines, to about that many bytes in all. */
function linesOf(size, line) {
  const lines = [];
  for (let length = 0; length < size; length += lines.at(-1).length)
    lines.push(line(lines.length + 1));
  return lines.join('');
}

function sheetRow(row) {
  const cell = (letter, at) => `<c r="${letter}${row}"><v>${Math.sin(10 * row + at)}</v></c>`;
  return `<row r="${row}">${[...'ABCDEFGHIJ'].map(cell).join('')}</row>`;
}

/** A hundred entries in each column, of twelve bytes each. */
function sparseArray(size, name) {
  const cols = Math.round(size / 1200);
  const rows = Int32Array.from({ length: 100 * cols }, (_, at) => 1000 * (at % 100) + (at % 997));
  const starts = Int32Array.from({ length: cols + 1 }, (_, at) => 100 * at);
  const places = [rows, starts].map((list) => element(5, bytesOf(list)));
  return matArray(5, [1e5, cols], name, ...places, element(9, bytesOf(doubles(rows.length))));
}

const FILES = {
  'Text in gzip': (size) => gzipSync(linesOf(size, (at) => `${at},${Math.sin(at)}\n`)),
  '.npz, deflated': (size) => zip({ 'A.npy': halfOf(size), 'B.npy': halfOf(size) }),
  '.mat 7, sparse': (size) => mat(...['A', 'B'].map((n) => compressed(sparseArray(size / 2, n)))),
  '.xlsx': (size) => workbook(linesOf(size, sheetRow)),
};

/** Runs in a process of its own, so that the peak of memory is the file's. */
async function measure(reader, path) {
  const [{ openFile }, { openAsBlob }] = await Promise.all([import(reader), import('node:fs')]);
  const [start, before] = [performance.now(), process.memoryUsage.rss()];
  let peak = before;
  const sample = () => (peak = Math.max(peak, process.memoryUsage.rss()));
  setInterval(sample, 5).unref();
  const contents = [];
  for (const part of (await openFile(await openAsBlob(path))).parts)
    contents.push(await part.load());
  const seconds = (performance.now() - start) / 1000;
  console.log(`${seconds.toFixed(2)} s, ${Math.round((sample() - before) / 1e6)} MB`);
}

const rows = Object.entries(FILES).map(([File, make]) => {
  const figures = [25, 50, 100].map((megabytes) => {
    const path = join(scratchFolder({ file: make(1e6 * megabytes) }), 'file');
    const script = `(${measure})(...${JSON.stringify([READER, path])})`;
    return [`${megabytes} MB`, String(execFileSync(process.execPath, ['-e', script])).trim()];
  });
  return { File, ...Object.fromEntries(figures) };
});
table('Opening a file and loading all its parts: time, and added memory at the peak', rows);
