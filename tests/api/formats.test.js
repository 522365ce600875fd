// Files that NumPy, SciPy and spreadsheet libraries wrote: see tests/fixtures/formats/make.py.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { readJson, readMatrix, readProjectFile } from '../support/engine.js';
import * as files from '../support/formats.js';

const { SHEET, compressed, element, fixture, loadAll, mat, matArray } = files;
const { npy, open, rowsOf, unzip, words, workbook, zip } = files;

const table = (text) => text.split(';').map((row) => row.trim().split(' ').map(Number));
const A = table('1.5 0 2; 0 3 -1; 4 0.25 0; 1 1 1');
const b = table('1; 2; 3; 4');
const WIDE = table('1 2 0 0 0 3; 0 4 5 0 0 0; 0 0 0 6 0 7; 8 0 0 0 9 0');
const EXTREMES = {
  i1: [-128, 127],
  u1: [0, 255],
  i2: [-32768, 32767],
  u2: [0, 65535],
  i4: [-(2 ** 31), 2 ** 31 - 1],
  u4: [0, 2 ** 32 - 1],
  i8: [-(2 ** 63), 2 ** 63],
  u8: [0, 2 ** 64],
  f4: [-(2 ** 128 - 2 ** 104), 2 ** 128 - 2 ** 104],
  f8: [-Number.MAX_VALUE, Number.MAX_VALUE],
};

async function matricesOf(bytes) {
  const { parts } = await loadAll(bytes);
  const read = (part) => rowsOf(typeof part === 'string' ? readMatrix(Buffer.from(part)) : part);
  return Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, read(part)]));
}

const refuses = (bytes, message) => assert.rejects(loadAll(bytes), { message });
const sheetText = async (...args) => (await loadAll(workbook(...args))).parts.Cells;

const RIGHT = {
  'by-row.npy': { array: A },
  'by-column.npy': { array: A },
  'version-3.npy': { array: A },
  'vector.npy': { array: b },
  'scalar.npy': { array: [[2.5]] },
  'stored.npz': { A, b },
  'deflated.npz': { A, b },
  ...Object.fromEntries(
    ['csr', 'csc', 'coo', 'dia', 'bsr'].map((name) => [`${name}.npz`, { matrix: WIDE }]),
  ),
  'coo-vector.npz': { matrix: WIDE[0].map((value) => [value]) },
  'csr-vector.npz': { matrix: WIDE[0].map((value) => [value]) },
  'version-4.mat': { A, S: WIDE },
  'version-6.mat': { A, b },
  'version-7.mat': { A, b },
  'struct.mat': { 'Problem.A': WIDE, 'Problem.b': b, 'Problem.aux.c': A },
};

for (const [name, right] of Object.entries(RIGHT)) {
  test(`${name} opens rightly, and in gzip too`, async () => {
    assert.deepEqual(await matricesOf(fixture(name)), right);
    assert.deepEqual(await matricesOf(gzipSync(fixture(name))), right);
    assert.deepEqual(
      (await open(fixture(name))).parts.map(({ size }) => size),
      Object.values(right).map((rows) => [rows.length, rows[0].length]),
    );
  });
}

test('text is handed on as it is, even if it begins like another format', async () => {
  for (const text of ['', '1,2\n3,4\n', 'MATLAB results\n1 2\n', 'PK,PD\n1,2\n', 'X\n1\n2\n'])
    for (const bytes of [
      Buffer.from(text),
      gzipSync(text),
      Buffer.from(text.repeat(9), 'utf16le'),
    ]) {
      const { kind, parts, notes } = await open(bytes);
      assert.deepEqual([kind, parts.length, notes], ['text', 1, []]);
      const right = bytes[0] === 0x1f ? Buffer.from(text) : bytes;
      assert.deepEqual(Buffer.from((await parts[0].load()).bytes), right);
    }
});

test('every real type of NumPy is read in either byte order', async () => {
  const right = { bool: [[1, 0]], halves: [[2 ** -24], [-0.333251953125], [Infinity], [NaN]] };
  for (const [type, ends] of Object.entries({ ...EXTREMES, f2: [-65504, 65504] }))
    right[`little_${type}`] = right[`big_${type}`] = [ends, [1, 0]];
  assert.deepEqual(await matricesOf(fixture('types.npz')), right);
});

test('every real class of MATLAB is read', async () => {
  const right = { bool: [[1, 0]], mask: WIDE.map((row) => row.map((value) => +(value > 4))) };
  for (const [type, ends] of Object.entries(EXTREMES)) right[type] = [ends, [1, 0]];
  assert.deepEqual(await matricesOf(fixture('types.mat')), right);
});

test("MATLAB's own habits: narrow doubles, logical bytes called doubles, and objects", async () => {
  const narrow = matArray(6, [1, 2], 'A', element(2, Buffer.from([3, 200])));
  const places = [element(5, words(1, 0)), element(5, words(0, 1, 2))];
  const mask = matArray(0x205, [2, 2], 'M', ...places, element(9, Buffer.from([1, 1])));
  const names = ['T', 'MCOS', 'table'].map((name) => element(1, Buffer.from(name)));
  const object = element(14, element(6, words(17, 0)), ...names);
  const insides = matArray(9, [1, 1], '', element(2, Buffer.from([0])));
  const file = mat(...[narrow, mask, object, insides].map(compressed));
  assert.deepEqual(await matricesOf(file), { A: [[3, 200]], M: table('0 1; 1 0') });
  assert.match((await open(file)).notes[0], /: T is a table, a string or another object\.$/);
});

test('.mat files with the high byte first are read', async () => {
  const high = (...values) => words(...values).swap32();
  const value = Buffer.from(Float64Array.of(-2.5).buffer).swap64();
  const name = Buffer.from('A\0\0\0');
  const version4 = Buffer.concat([high(1000, 1, 1, 0, 4), name, value]);
  const start = [Buffer.alloc(124, ' '), Buffer.from('\x01\0MI')];
  const array = [high(14, 56, 6, 8, 6, 0, 5, 8, 1, 1, 0x10001), name, high(9, 8), value];
  for (const file of [version4, Buffer.concat([...start, ...array])])
    assert.deepEqual(await matricesOf(file), { A: [[-2.5]] });
});

test('variables of one name are told apart', async () => {
  const one = (value) => matArray(6, [1, 1], 'x', element(5, words(value)));
  assert.deepEqual(await matricesOf(mat(one(1), one(2))), { x: [[1]], 'x (2)': [[2]] });
});

test('a sparse matrix stays sparse', async () => {
  const { matrix } = (await loadAll(fixture('huge-sparse.npz'))).parts;
  assert.deepEqual(
    [matrix.rows, matrix.cols, ...matrix.rowIndices, ...matrix.colIndices, ...matrix.data],
    [1e6, 1e6, 999_999, 5, 7],
  );
});

test('a note names what is left out', async () => {
  const notes = async (bytes) => (await open(bytes)).notes;
  assert.deepEqual(await notes(fixture('deflated.npz')), [
    'Some variables are left out: names is text; z is complex; none is empty.',
  ]);
  assert.deepEqual(await notes(fixture('struct.mat')), [
    'Some variables are left out: Problem.title is text; cells is a cell array; z is complex; ' +
      'cube is an array of 3 dimensions.',
  ]);
  assert.deepEqual(await notes(fixture('sheets.xlsx')), [
    'Hidden sheets are left out: Secret.',
    'Empty sheets are left out: Blank.',
  ]);
  const twice = Buffer.concat([fixture('by-row.npy'), fixture('vector.npy')]);
  assert.match((await notes(twice))[0], /goes on after its first array/);
  assert.deepEqual(await notes(fixture('by-row.npy')), []);
});

test('each visible sheet is a part, and one without numbers comes last', async () => {
  const { kind, parts } = await loadAll(gzipSync(fixture('sheets.xlsx')));
  assert.deepEqual([kind, ...Object.keys(parts)], ['sheet', 'A', 'b', 'R&D', 'Cover']);
  assert.deepEqual(rowsOf(readMatrix(Buffer.from(parts.A))), A);
  const column = readMatrix(Buffer.from(parts.b));
  assert.deepEqual([rowsOf(column), column.columnNames], [b, ['dose in mg']]);
  assert.equal(parts['R&D'], '2\t"not calculated: =A1*2"\n');
});

for (const name of ['cells.xlsx', 'inline.xlsx']) {
  test(`each kind of cell in ${name} keeps its value and its place`, async () => {
    const lines = (await loadAll(fixture(name))).parts.Cells.split('\n');
    assert.deepEqual(
      lines.map((line) => line.split('\t')),
      [
        [''],
        [''],
        ['', '"#1"', '"a ""b"" c d"', '"𝑥 < 1 & é"', '"CO2"'],
        ['', '0.1234567890123456', '0.125', '-1e-300', 'TRUE'],
        [''],
        ['', '42', '"#DIV/0!"', '"text"', '"not calculated: =B4"'],
        ['', '"2024-03-01"', '"2024-03-01 14:30:00"', '"09:05:01.250"', '"36:00:00"'],
        ['', '', 'FALSE', '', ''],
        [''],
      ],
    );
  });
}

test('a formula that Excel worked out as 0 is 0, and all 17 digits count', async () => {
  const members = await unzip(fixture('cells.xlsx'));
  const saved = String(members['xl/workbook.xml']).replace(' fullCalcOnLoad="1"', '');
  const row = '<row><c><f>1-1</f><v>0</v></c><c><v>0.30000000000000004</v></c></row>';
  assert.equal(await sheetText(row, { 'xl/workbook.xml': saved }), `0\t${0.1 + 0.2}\n`);
});

test('sheets as other programs write them: prefixes, no addresses, guides and references', async () => {
  const guided = '<x:is><x:t>&#x1D465;</x:t><x:rPh><x:t>guide</x:t></x:rPh></x:is>';
  const rows = `<x:row r="2"><x:c t="inlineStr">${guided}</x:c><x:c/><x:c>\n<x:v> 1E3 </x:v></x:c>
    </x:row><x:row><x:c r="B3" t="d"><x:v><![CDATA[2024-03-01]]></x:v></x:c></x:row>`;
  assert.equal(await sheetText(rows), '\n"𝑥"\t\t1000\n\t"2024-03-01"\t\n');
});

test('a format makes a date only if it shows one', async () => {
  const shown = (code, value) =>
    sheetText(`<row><c><v>${value}</v></c></row>`, {
      'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${code}'/></numFmts>
        <cellXfs><xf numFmtId="164"/></cellXfs></styleSheet>`,
    });
  for (const code of ['General', '0.00E+00', '0.0 m', '0\\ \\m\\s', '[$-409][Red]"days" @', '0_s'])
    assert.equal(await shown(code, 59), '59\t\n', code);
  const dates = { 59: '"1900-02-28"', 60: '"1900-02-29"', 61: '"1900-03-01"', '-1': '-1' };
  for (const [value, text] of Object.entries(dates))
    assert.equal(await shown('[$-F800]dddd, mmmm dd;@', value), `${text}\t\n`);
});

test('a long sheet is whole, wherever its pieces end', async () => {
  const numbers = Array.from({ length: 20_000 }, (_, at) => at / 7);
  const row = (value) => `<row x="a>b"><c t="str"><v>é𝑥</v></c><c><v>${value}</v></c></row>`;
  const right = numbers.map((value) => `"é𝑥"\t${value}\n`).join('');
  assert.ok((await sheetText(numbers.map(row).join(''))) === right);
});

test('what cannot be read gets a message that says what to do', async () => {
  // Early releases wrote 7.0 in the text of a file of version 7.3.
  const version73 = Buffer.from('MATLAB 7.0 MAT-file'.padEnd(124) + '\0\x02IM');
  for (const [bytes, message] of [
    [fixture('complex.npy'), /complex.*a\.real/],
    [fixture('objects.npy'), /pickled.*astype\(float\)/],
    [fixture('records.npy'), /records.*structured_to_unstructured/],
    [fixture('long-double.npy'), /long double.*astype\(float\)/],
    [fixture('cube.npy'), /3 dimensions.*reshape/],
    [npy('<f8', [0, 3]), /is empty/],
    [zip({ 'z.npy': fixture('complex.npy') }), /no matrix of real numbers: z is complex$/],
    [version73, /save\('name\.mat', '-v7'\)/],
    [gzipSync(version73), /version 7\.3/],
    [fixture('old.xls'), /\(\.xls\).*Save it as \.xlsx/],
    [fixture('open.ods'), /\.ods\. Save it as \.xlsx/],
    [zip({ 'xl/workbook.bin': '' }), /\.xlsb/],
    [zip({ 'data.csv': '1,2' }), /zip archive.*Unpack it/],
    [zip({}), /nothing in it/],
    [gzipSync('a.mtx'.padEnd(257, '\0') + 'ustar\0'), /tar archive/],
    [gzipSync(gzipSync('1')), /twice/],
    [workbook(''), /no visible sheet/],
  ])
    await refuses(bytes, message);
});

test('a file that is cut short is refused', async () => {
  const names = ['by-row.npy', 'stored.npz', 'version-4.mat', 'version-7.mat', 'struct.mat'];
  for (const bytes of [...[...names, 'cells.xlsx'].map(fixture), gzipSync(fixture('cells.xlsx'))])
    for (const length of [30, 101, bytes.length - 9])
      await refuses(bytes.subarray(0, length), /damaged.*cut short/);
});

test('a changed byte is caught wherever the format has a checksum', async () => {
  const stored = fixture('stored.npz');
  stored[stored.indexOf(Buffer.from(Float64Array.of(0.25).buffer))] ^= 1;
  const [version7, packed] = [fixture('version-7.mat'), gzipSync('1,2\n', { level: 0 })];
  version7[version7.length - 1] ^= 1;
  packed[packed.indexOf('1,2')] ^= 2;
  for (const bytes of [stored, version7, packed]) await refuses(bytes, /damaged/);
});

test('indices and cells that are out of place are refused', async () => {
  const sparse = (rows, starts) =>
    mat(matArray(5, [2, 2], 'S', ...[rows, starts, [1, 1]].map((v) => element(5, words(...v)))));
  assert.deepEqual(await matricesOf(sparse([0, 1], [0, 1, 2])), { S: table('1 0; 0 1') });
  const cell = (address) => `<c r="${address}"><v>1</v></c>`;
  for (const bytes of [
    sparse([0, 2], [0, 1, 2]),
    sparse([0, -1], [0, 1, 2]),
    sparse([0, 1], [0, 2, 1]),
    sparse([0, 1], [0, 1, 2e9]),
    workbook(`<row>${cell('B1')}${cell('A1')}</row>`),
    workbook(`<row>${cell('A2')}</row><row>${cell('B1')}</row>`),
    workbook(`<row>${cell('A999999999')}</row>`),
    workbook(`<row>${cell('ZZZZZZ1')}</row>`),
    workbook('<row><c t="s"><v>99</v></c></row>'),
    workbook(`<row>${cell('A1')}`),
  ])
    await refuses(bytes, /damaged/);
});

test('the limits on a matrix hold to the entry', async () => {
  const bytes = (...shape) => npy('|u1', shape, Buffer.alloc(shape[0] * shape[1], 1));
  assert.equal((await loadAll(bytes(1e6, 9))).parts.array.data.length, 9e6);
  await refuses(bytes(3000, 3001), /at most 9,000,000 entries, not 3000×3001/);
  await refuses(bytes(1, 1e6 + 1), /at most 1,000,000 rows or columns/);
  const diagonals = (...offsets) =>
    zip({
      'format.npy': npy('|S3', [], Buffer.from('dia')),
      'shape.npy': npy('<i4', [2], words(1e6, 1e6)),
      'offsets.npy': npy('<i4', [offsets.length], words(...offsets)),
      'data.npy': bytes(offsets.length, 1e6),
    });
  assert.equal((await loadAll(diagonals(0, 1, 2, 3, 4, 999_990))).parts.matrix.data.length, 5e6);
  await refuses(diagonals(0, 1, 2, 3, 4, 999_989), /at most 5,000,000 entries/);
});

test('a variable that is too large does not keep the others from opening', async () => {
  const large = matArray(6, [1, 1e6 + 1], 'x', element(2, Buffer.alloc(1e6 + 1)));
  const { parts } = await open(Buffer.concat([fixture('version-7.mat'), compressed(large)]));
  assert.deepEqual(rowsOf((await parts[0].load()).matrix), A);
  await assert.rejects(parts[2].load(), /at most 1,000,000/);
});

test('a small file that unpacks past the limit is refused', async () => {
  const tooLarge = /at most 250 MB when it is unpacked/;
  await refuses(gzipSync(Buffer.alloc(250e6 + 1), { level: 1 }), tooLarge);
  const tenth = compressed(matArray(6, [5000, 5000], 'x', element(2, Buffer.alloc(25e6))));
  await refuses(mat(...Array(10).fill(tenth)), tooLarge);
  await refuses(zip({ 'a.npy': '', 'b.npy': '' }, { 'a.npy': 2e8, 'b.npy': 2e8 }), tooLarge);
  await refuses(workbook('', {}, { [SHEET]: 3e8 }), tooLarge);
  // Gaps, and one string used again and again, grow only as the sheet is laid out.
  await refuses(
    workbook('<row><c r="XFD1"><v>1</v></c></row>' + '<row><c><v>1</v></c></row>'.repeat(2e4)),
    tooLarge,
  );
  const strings = { 'xl/sharedStrings.xml': `<sst><si><t>${'x'.repeat(3e4)}</t></si></sst>` };
  await refuses(workbook(`<row>${'<c t="s"><v>0</v></c>'.repeat(1e4)}</row>`, strings), tooLarge);
});

test('a header that lies is refused', async () => {
  const vector = npy('|u1', [1e6], Buffer.alloc(1e6));
  for (const bytes of [
    npy('<f8', [1e9, 1e9], Buffer.alloc(8)),
    npy('<f8', [-1, -1], Buffer.alloc(8)),
    zip({ 'a.npy': vector }, { 'a.npy': 200 }),
    zip({ 'a.npy': vector }, { 'a.npy': 2e6 }),
    workbook('<row><c><v>1</v></c></row>'.repeat(1e4), {}, { [SHEET]: 2e4 }),
    mat(words(14, 4e9)),
    mat(matArray(6, [3000, 3000], 'A', element(9, Buffer.alloc(8)))),
  ])
    await refuses(bytes, /damaged/);
});

test('endless nesting, tags and lists are refused', async () => {
  await refuses(workbook('<a>'.repeat(100) + '</a>'.repeat(100)), /damaged/);
  await refuses(workbook(`<row x="${'x'.repeat(2e6)}"/>`), /damaged/);
  const one = matArray(6, [1, 1], 'x', element(2, Buffer.from([1])));
  await refuses(mat(...Array(5001).fill(one)), /at most 5,000 sheets or variables/);
  let nested = one;
  for (let depth = 0; depth < 20; depth++)
    nested = matArray(2, [1, 1], 's', element(5, words(2)), element(1, Buffer.from('f\0')), nested);
  await refuses(mat(nested), /nested too deeply/);
});

test('the forms open rightly', async () => {
  const binary = readJson('tests/cases/forms/expected.json').filter(({ file }) =>
    /\.(np[yz]|mat|xlsx|gz)$/.test(file),
  );
  assert.equal(binary.length, 6);
  for (const { file, right } of binary) {
    const [first, second] = Object.values(
      (await loadAll(readProjectFile(`tests/cases/forms/${file}`))).parts,
    );
    const rows = rowsOf(typeof first === 'string' ? readMatrix(Buffer.from(first)) : first);
    // The sheet has b as its last column.
    const last = file.endsWith('.xlsx') ? rows.map((row) => row.pop()) : second?.data;
    assert.deepEqual(rows, rowsOf(right), file);
    if (/and-b|xlsx/.test(file)) assert.deepEqual([...last], b.flat(), file);
  }
});
