// Seeded mutations of good binary files. Opening one may fail, but only with a Refusal.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { compressed, fixture, mat, open, unzip, words, zip } from './formats.js';

const WORDS = [0, 1, 2, 3, 5, 8, 14, 15, 17, 255, 0x10001, 1e6, 2 ** 31 - 1, 2 ** 31, -1];
const DOUBLES = [0.5, -1, 1e6, 1e300, NaN, Infinity];
const VALUES = [
  ...['', '0', '1', '-1', '60', '1e999', '2958465.999999999', '99999999999', 'A1', 'XFD1048576'],
  ...['s', 'b', 'e', 'str', 'inlineStr', 'hidden', '../..', '[h]', '&#0;', '&#x110000;', '_x0009_'],
  ...['constructor', '__proto__', '<c/>', '<row/>', '<c><v>1</v></c>', '<![CDATA[\t]]>', '<!--'],
];
const SPARSE = ['csr', 'csc', 'coo', 'dia', 'bsr', 'coo-vector', 'csr-vector'];

const fixtures = (names, ending) => names.map((name) => fixture(`${name}.${ending}`));
const NPY = fixtures(['by-row', 'by-column', 'scalar', 'version-3', 'records'], 'npy');
const MAT = fixtures(['version-4', 'version-6', 'struct', 'struct'], 'mat');
const [NPZ, XLSX] = [
  fixtures(['stored', ...SPARSE], 'npz'),
  fixtures(['cells', 'inline', 'sheets'], 'xlsx'),
];
const [ARRAYS, BOOKS] = await Promise.all([NPZ, XLSX].map((list) => Promise.all(list.map(unzip))));
const PACKED = [...NPZ, ...XLSX, fixture('types.mat'), gzipSync(NPY[0])];

function mutatedBytes(mutator, original) {
  let bytes = Buffer.from(original);
  for (let edits = 1 + mutator.below(3); edits > 0 && bytes.length > 0; edits--) {
    const at = mutator.below(bytes.length);
    const cut = (length) => Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + length)]);
    mutator.pick([
      () => (bytes[at] ^= 1 << mutator.below(8)),
      () => (bytes[at] = mutator.below(256)),
      () => words(mutator.pick(WORDS)).copy(bytes, at & ~3),
      () => words(mutator.below(9)).copy(bytes, at & ~3),
      () => Buffer.from(Float64Array.of(mutator.pick(DOUBLES)).buffer).copy(bytes, at & ~7),
      () => (bytes = cut(mutator.pick([1, 8, bytes.length]))),
    ])();
  }
  return bytes;
}

/** Changes one match of `pattern`, if there is any. */
function replacedOnce(mutator, bytes, pattern, values) {
  const text = bytes.toString('latin1');
  const match = mutator.pick([...text.matchAll(pattern)]);
  if (!match) return bytes;
  const [start, end] = [match.index, match.index + match[0].length];
  return Buffer.from(text.slice(0, start) + mutator.pick(values) + text.slice(end), 'latin1');
}

/** Edits of the header that keep its length get past the first checks. */
const mutatedArray = (mutator, bytes) =>
  mutator.pick([
    () => mutatedBytes(mutator, bytes),
    () => Buffer.concat([bytes.subarray(0, 128), mutatedBytes(mutator, bytes.subarray(128))]),
    () => replacedOnce(mutator, bytes, /\d/g, [...'0123489']),
    () => replacedOnce(mutator, bytes, /False|<[fi]/g, ['True ', '>i', '<f', '<u', '<c']),
  ])();

const mutatedXml = (mutator, bytes) =>
  mutator.pick([
    () => Buffer.from(mutator.text(String(bytes))),
    () => replacedOnce(mutator, bytes, /(?<==")[^"]*|(?<=>)[^<]*/g, VALUES),
    () => replacedOnce(mutator, bytes, /<[^>]*\/>|<(\w+)[^>]*>[^<]*<\/\1>| \w+="[^"]*"/g, ['']),
  ])();

/** Packed anew, so that the checksums hold and the change reaches the reader behind them. */
function mutatedArchive(mutator, archives, pattern, mutate) {
  const members = { ...mutator.pick(archives) };
  for (let edits = 1 + mutator.below(2); edits > 0; edits--) {
    const name = mutator.pick(Object.keys(members).filter((name) => pattern.test(name)));
    if (mutator.below(30) === 0) delete members[name];
    else members[name] = mutate(mutator, members[name]);
  }
  return zip(members);
}

/** For each format, how to make a file. */
export const FORMATS = {
  npy: (mutator) => mutatedArray(mutator, mutator.pick(NPY)),
  npz: (mutator) => mutatedArchive(mutator, ARRAYS, /./, mutatedArray),
  mat(mutator) {
    const bytes = mutatedBytes(mutator, mutator.pick(MAT));
    return mutator.below(5) ? bytes : mat(compressed(bytes.subarray(128)));
  },
  xlsx: (mutator) => mutatedArchive(mutator, BOOKS, /sheet|rels|book|Strings|styles/, mutatedXml),
  packed: (mutator) => mutatedBytes(mutator, mutator.pick(PACKED)),
};

function checkMatrix({ rows, cols, data, rowIndices, colIndices }, size) {
  assert.deepEqual([rows, cols], size);
  assert.ok(size.every((side) => Number.isInteger(side) && side >= 1 && side <= 1e6));
  if (!rowIndices) return assert.equal(data.length, rows * cols);
  assert.deepEqual([rowIndices.length, colIndices.length], [data.length, data.length]);
  assert.ok(rowIndices.every((i) => i < rows) && colIndices.every((j) => j < cols));
}

function checkSheet(bytes) {
  const lines = new TextDecoder('utf-8', { fatal: true }).decode(bytes).split('\n').filter(Boolean);
  const rows = lines.map((line) => line.split('\t'));
  assert.ok(new Set(rows.map((cells) => cells.length)).size <= 1, 'the lines differ in width');
  for (const cell of rows.flat())
    assert.match(cell, /^(|TRUE|FALSE|-?[\d.]+(e[+-]\d+)?|"([^"\p{Cc}]|"")+")$/u);
}

/** Returns whether the whole file was accepted. */
export async function tryFile(format, file) {
  try {
    const { kind, parts } = await open(file);
    assert.ok(parts.length > 0, 'it has no parts');
    for (const { size, load } of parts) {
      const { bytes, matrix } = await load();
      if (kind === 'variable') checkMatrix(matrix, size);
      else if (kind === 'sheet') checkSheet(bytes);
    }
    return true;
  } catch (error) {
    if (error.name === 'Refusal') return false;
    throw new Error(`${format}: ${error.message} on ${file.toString('base64')}`, { cause: error });
  }
}
