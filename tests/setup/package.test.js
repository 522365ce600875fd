// The package as a project that has installed it sees it, and the checkout as Windows makes it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/lib/shell.js';
import { typeErrorsIn } from '../support/package-types.js';
import { scratchFolder } from '../support/scratch.js';

const read = (folder, path) => readFileSync(join(folder, path), 'utf8');
const manifest = JSON.parse(read(root, 'package.json'));
const project = scratchFolder({ 'package.json': '{ "type": "module" }' });
const installed = join(project, 'node_modules/tikhonov-lab');
for (const name of ['package.json', ...manifest.files])
  cpSync(join(root, name), join(installed, name), { recursive: true });

function solveAfter(loading) {
  const solving = `const objective = { kind: 'leastSquares', a: [[2]], b: [6] };
    console.log(solve({ objective, set: { kind: 'whole' }, method: 'gpm' }).x[0].toFixed(6));`;
  const args = ['--input-type=module', '--eval', `${loading};${solving}`];
  return Number(execFileSync(process.execPath, args, { cwd: project }));
}

test('the types pass for es2022, with the DOM library and without', () => {
  assert.deepEqual(typeErrorsIn(project), []);
});

test('the module can be loaded by hand, as the manual says', () => {
  const [, example] = /```js\s+([^]*?)```/.exec(read(root, 'docs/programming/install.md'));
  assert.equal(solveAfter(example), 3);
});

test('the entries for a development server need no wasm file beside them', () => {
  rmSync(join(installed, 'pkg/tikhonov_lab_bg.wasm'));
  const entry = (name) => `'./node_modules/tikhonov-lab/${manifest.exports[name].development}'`;
  assert.equal(solveAfter(`import { solve } from ${entry('.')}`), 3);
  const byHand = `import init, { solve } from ${entry('./pkg/tikhonov_lab.js')}; await init()`;
  assert.equal(solveAfter(byHand), 3);
});

test("a checkout with Windows' settings changes no line ends", () => {
  const files = {
    'npm/cli.js': '#!/usr/bin/env node\n',
    'docs/api.md': 'one\ntwo\n',
    'tests/fixtures/saved.csv': '1,2\r\n3,4\r\n',
  };
  const folder = scratchFolder({ ...files, '.gitattributes': read(root, '.gitattributes') });
  // Under a git hook, the GIT_ variables would point at the project's own repository.
  const options = { cwd: folder, env: { PATH: process.env.PATH }, stdio: 'ignore' };
  for (const command of ['init', 'add .', 'checkout-index --all --prefix=clone/'])
    execFileSync('git', ['-c', 'core.autocrlf=true', ...command.split(' ')], options);
  for (const [path, text] of Object.entries(files))
    assert.equal(read(folder, `clone/${path}`), text);
});
