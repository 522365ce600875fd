// Workbooks, NumPy and MATLAB files and gzip, from the picker to the answer.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { readProjectFile } from '../support/engine.js';
import { ImportDialog } from '../support/import-dialog.js';
import { pageTest } from '../support/page-test.js';

const DATA = { path: 'data.html' };
const fixture = (name) => readProjectFile(`tests/fixtures/formats/${name}`);

/** What tests/fixtures/formats/make.py writes. */
const PROBLEM = {
  a: [
    [1.5, 0, 2],
    [0, 3, -1],
    [4, 0.25, 0],
    [1, 1, 1],
  ],
  b: [1, 2, 3, 4],
};

const FILES = {
  'sheets.xlsx': fixture('sheets.xlsx'),
  'deflated.npz': fixture('deflated.npz'),
  'version-7.mat': fixture('version-7.mat'),
  'version-6.mat.gz': gzipSync(fixture('version-6.mat')),
  'table.csv.gz': gzipSync(PROBLEM.a.map((row, i) => [...row, PROBLEM.b[i]]).join('\n')),
};

for (const [name, bytes] of Object.entries(FILES)) {
  pageTest(`${name} gives A and b with no choice to make`, DATA, async (lab) => {
    const dialog = await ImportDialog.open(lab);
    await dialog.pick(bytes, 'A', name);
    assert.deepEqual(await dialog.problem(), PROBLEM);
  });
}

pageTest('A and b come from two NumPy files', DATA, async (lab) => {
  const dialog = await ImportDialog.open(lab);
  await dialog.pick(fixture('by-column.npy'), 'A', 'A.npy');
  await dialog.pick(fixture('vector.npy'), 'b', 'b.npy');
  assert.deepEqual(await dialog.problem(), PROBLEM);
});

pageTest('another sheet can be chosen', DATA, async (lab) => {
  const dialog = await ImportDialog.open(lab);
  await dialog.pick(fixture('sheets.xlsx'), 'A', 'sheets.xlsx');
  await lab.choose('Sheet for A', 'Cover');
  assert.match(await dialog.cell(1, 1).innerText(), /Made-up doses/);
});

pageTest('a MATLAB 7.3 file gets advice on saving it', DATA, async (lab) => {
  const header = Buffer.alloc(640, ' ');
  header.write('MATLAB 7.3 MAT-file, Platform: GLNXA64, HDF5 schema 1.00 .');
  header.write('\x00\x02IM', 124, 'latin1');
  await (await ImportDialog.open(lab)).pick(header, 'A', 'new.mat');
  assert.match(await lab.text('#source-A'), /7\.3.*'-v7'/s);
});

pageTest('the code for a format is fetched only when such a file arrives', DATA, async (lab) => {
  const dialog = await ImportDialog.open(lab);
  const scripts = [];
  lab.page.context().on('request', (request) => scripts.push(request.url()));
  const fetched = () => ['workbook', 'mat5', 'npz'].filter((name) => scripts.join().includes(name));
  await dialog.pick('1,2\n3,4');
  assert.deepEqual(fetched(), []);
  await dialog.pick(fixture('sheets.xlsx'), 'A', 'sheets.xlsx');
  assert.deepEqual(fetched(), ['workbook']);
});
