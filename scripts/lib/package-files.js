// Adds to pkg/ what only the npm package needs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.js';

/** The page's own engines, and the loaders, whose generated types need the DOM library. */
const NOT_PUBLIC = /^(page|init|SyncInit|__wbg)/i;

/** @param {string} name */
const inPackage = (name) => join(root, 'pkg', name);

async function publicTypes() {
  // Imported here because set-up may only just have installed it.
  const { default: ts } = await import('typescript');
  const text = readFileSync(inPackage('tikhonov_lab.d.ts'), 'utf8');
  const file = ts.createSourceFile('all.d.ts', text, ts.ScriptTarget.Latest);
  const kept = file.statements.filter(({ name }) => name && !NOT_PUBLIC.test(name.text));
  // The reference is for `Stepper[Symbol.dispose]`, which no target's own library has yet.
  const reference = '/// <reference lib="esnext.disposable" />\n';
  return `${reference}${kept.map((statement) => statement.getFullText(file)).join('')}\n`;
}

export async function writePackageFiles() {
  writeFileSync(inPackage('api.d.ts'), await publicTypes());
  const module = readFileSync(inPackage('tikhonov_lab_bg.wasm'), 'base64');
  writeFileSync(inPackage('base64.js'), `export default '${module}';\n`);
}
