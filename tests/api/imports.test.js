// Which of the page's files may import which. Imports of types and lazy imports count too.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';

const WWW = new URL('../../www/', import.meta.url);

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(new URL(file, WWW), 'utf8'));
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => posix.join(posix.dirname(file), fileName));
}

const PAGE = Object.fromEntries(
  readdirSync(WWW, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.replaceAll('\\', '/'))
    .map((file) => [file, importsOf(file)]),
);

/** A file may import from its own folder of `www` and from `shared`. One may import the module, and the worker any view's jobs. */
function forbiddenImports(graph) {
  const folderOf = (file) => file.split('/')[0];
  const isAllowed = (file, target) =>
    [folderOf(file), 'shared'].includes(folderOf(target)) ||
    (file === 'worker.ts' && target.endsWith('-jobs.ts')) ||
    (file === 'shared/engine.ts' && folderOf(target) === '..');
  return Object.entries(graph).flatMap(([file, targets]) =>
    targets.filter((target) => !isAllowed(file, target)).map((target) => `${file} → ${target}`),
  );
}

function cycles(graph) {
  const [found, seen] = [[], new Set()];
  const visit = (file, trail) => {
    if (trail.includes(file)) found.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const target of graph[file] ?? []) visit(target, [...trail, file]);
  };
  for (const file of Object.keys(graph)) visit(file, []);
  return found;
}

test('the shared part imports no view, and no view another', () => {
  assert.deepEqual(forbiddenImports(PAGE), []);
  const faulty = { ...PAGE, 'shared/a.ts': ['plane/app.ts'], 'data/a.ts': ['plane/app.ts'] };
  assert.deepEqual(forbiddenImports(faulty), [
    'shared/a.ts → plane/app.ts',
    'data/a.ts → plane/app.ts',
  ]);
});

test('the page has no import cycles', () => {
  assert.deepEqual(cycles(PAGE), []);
  assert.notDeepEqual(cycles({ ...PAGE, 'shared/model/emitter.ts': ['plane/main.ts'] }), []);
});
