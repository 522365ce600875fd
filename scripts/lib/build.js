// Builds pkg/, the wasm module with its bindings, and dist/, the site.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { FONT_PACKAGE, buildFonts } from './fonts.js';
import { writePackageFiles } from './package-files.js';
import { WASM_TARGET, ensureWasmToolchain, nativeRust } from './rust.js';
import { ensureNodeModules } from './setup.js';
import { root, run, say, tool } from './shell.js';

/** The notices of the libraries that are bundled into the site. */
const LICENCES = {
  twgl: 'twgl.js/LICENSE.md',
  'zip-js': '@zip.js/zip.js/LICENSE',
  saxen: 'saxen/LICENSE',
  mediabunny: 'mediabunny/LICENSE',
  'fast-png': 'fast-png/LICENSE',
  katex: 'katex/LICENSE',
  signals: '@preact/signals-core/LICENSE',
  'idb-keyval': 'idb-keyval/LICENCE',
};

/**
 * Writes pkg/. A `quick` module takes a fraction of the time to build, and runs somewhat slower.
 * @param {'release' | 'quick'} profile
 */
export function buildModule(profile) {
  const [{ cargo, args, env, targetDir }, native] = [ensureWasmToolchain(), nativeRust()];
  say('Compiling the wasm module (the first time takes a few minutes)');
  // Panic messages name source files; the builder's home folder has no place in them.
  const flags = ['-Ctarget-feature=+simd128', `--remap-path-prefix=${homedir()}=~`];
  const library = ['--profile', profile, '--lib', '--crate-type', 'cdylib'];
  run([cargo, 'rustc', ...library, ...args], {
    ...env,
    CARGO_ENCODED_RUSTFLAGS: flags.join('\x1f'),
  });
  const compiled = join(targetDir, WASM_TARGET, profile, 'tikhonov_lab.wasm');
  run(
    [native.cargo, 'run', '--locked', '--quiet', '--package', 'bindgen', '--', compiled, 'pkg'],
    native.env,
  );
  const module = 'pkg/tikhonov_lab_bg.wasm';
  if (profile === 'release')
    run([...tool('binaryen/bin/wasm-opt'), '--quiet', '-O3', module, '-o', module]);

  // wasm-bindgen types the raw exports' object parameters as `any`.
  for (const name of ['tikhonov_lab.d.ts', 'tikhonov_lab_bg.wasm.d.ts']) {
    const path = join(root, 'pkg', name);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/(?<=: |=> |\[)any\b/g, 'unknown'));
  }
}

export async function build() {
  ensureNodeModules();
  buildModule('release');
  await writePackageFiles();
  say('Bundling the site');
  await buildFonts();
  run([...tool('vite/bin/vite.js'), 'build', '--logLevel', 'warn']);
  copyFileSync(join(FONT_PACKAGE, 'LICENSE'), join(root, 'dist/font-licence.txt'));
  for (const [name, path] of Object.entries(LICENCES))
    copyFileSync(join(root, 'node_modules', path), join(root, `dist/${name}-licence.txt`));
}
