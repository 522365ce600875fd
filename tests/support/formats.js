// The page's readers of binary formats, loaded in Node, and ways to make files for them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from '@zip.js/zip.js';
import { build } from 'vite';
import { scratchFolder } from './scratch.js';

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

// Bundled, since `importPagePart` cannot serve an import() that comes later.
const outDir = scratchFolder({});
await build({
  configFile: false,
  logLevel: 'error',
  build: {
    outDir,
    minify: false,
    lib: { entry: pathOf('../../www/shared/formats/open.ts'), formats: ['es'] },
    rolldownOptions: { output: { entryFileNames: 'open.mjs', chunkFileNames: '[name].mjs' } },
  },
});
export const READER = pathToFileURL(join(outDir, 'open.mjs')).href;
const { openFile } = await import(READER);

export const open = (bytes) => openFile(new Blob([bytes]));

export const fixture = (name) => readFileSync(pathOf(`../fixtures/formats/${name}`));

/** The file's kind and notes, and what each part holds, by its name: text, or a matrix. */
export async function loadAll(bytes) {
  const { kind, parts, notes } = await open(bytes);
  const contents = [];
  for (const { name, load } of parts) {
    const { bytes, matrix } = await load();
    contents.push([name, matrix ?? new TextDecoder().decode(bytes)]);
  }
  return { kind, notes, parts: Object.fromEntries(contents) };
}

export function rowsOf({ rows, cols, data, rowIndices, colIndices }) {
  const table = Array.from({ length: rows }, () => Array(cols).fill(0));
  data.forEach((value, at) => {
    if (rowIndices) table[rowIndices[at]][colIndices[at]] += value;
    else table[Math.floor(at / cols)][at % cols] = value;
  });
  return table;
}

export const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

export function npy(descr, shape, body = Buffer.alloc(0)) {
  const header = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape},), }\n`;
  const start = Buffer.from([0x93, ...Buffer.from('NUMPY'), 1, 0, header.length, 0]);
  return Buffer.concat([start, Buffer.from(header), body]);
}

/** A .mat file's element: its type, its length, and its bytes in whole eights. */
export function element(type, ...pieces) {
  const body = Buffer.concat(pieces);
  return Buffer.concat([words(type, body.length), body, Buffer.alloc(-body.length & 7)]);
}

export const matArray = (flags, shape, name, ...rest) =>
  element(
    14,
    element(6, words(flags, 0)),
    element(5, words(...shape)),
    element(1, Buffer.from(name)),
    ...rest,
  );

export function compressed(array) {
  const packed = deflateSync(array, { level: 1 });
  return Buffer.concat([words(15, packed.length), packed]);
}

export const mat = (...elements) =>
  Buffer.concat([fixture('version-6.mat').subarray(0, 128), ...elements]);

/** An archive of these members, by their names. `stated` gives false sizes for some. */
export function zip(members, stated = {}) {
  const [bodies, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(members)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(bytes, { level: 1 });
    const checksum = gzipSync(bytes, { level: 0 }).subarray(-8).readUint32LE();
    const size = stated[path] ?? bytes.length;
    const common = Buffer.concat([
      Buffer.from([20, 0, 0, 0, 8, 0]),
      words(0x210000, checksum, packed.length, size, name.length),
    ]);
    bodies.push(Buffer.concat([words(0x04034b50), common, name, packed]));
    directory.push(words(0x02014b50), Buffer.from([20, 0]), common, Buffer.alloc(10));
    directory.push(words(offset), name);
    offset += bodies.at(-1).length;
  }
  const list = Buffer.concat(directory);
  const end = words(0x06054b50, 0, bodies.length * 0x10001, list.length, offset);
  return Buffer.concat([...bodies, list, end, Buffer.alloc(2)]);
}

export async function unzip(bytes) {
  const reader = new ZipReader(new Uint8ArrayReader(new Uint8Array(bytes)), {
    useWebWorkers: false,
  });
  const members = {};
  for (const entry of await reader.getEntries())
    members[entry.filename] = Buffer.from(await entry.getData(new Uint8ArrayWriter()));
  return members;
}

const WORKBOOK = await unzip(fixture('cells.xlsx'));
export const SHEET = 'xl/worksheets/sheet1.xml';

/** A workbook whose one sheet, Cells, has these rows of XML. */
export const workbook = (rows, others = {}, stated = {}) =>
  zip(
    { ...WORKBOOK, [SHEET]: `<worksheet><sheetData>${rows}</sheetData></worksheet>`, ...others },
    stated,
  );
