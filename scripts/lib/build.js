// Builds pkg/, the wasm module with its bindings, and dist/, the site.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { COMPACT_CODE, FIRST_VIEW, compactModules } from './compact.js';
import { FONT_PACKAGE, buildFonts } from './fonts.js';
import { writePackageFiles } from './package-files.js';
import { WASM_TARGET, ensureWasmToolchain, runBuildTool } from './rust.js';
import { ensureNodeModules } from './setup.js';
import { root, run, runBeside, say, tool } from './shell.js';

/** The notices of the libraries that are bundled into the site. */
const LICENCES = {
  twgl: 'twgl.js/LICENSE.md',
  'zip-js': '@zip.js/zip.js/LICENSE',
  saxen: 'saxen/LICENSE',
  mediabunny: 'mediabunny/LICENSE',
  katex: 'katex/LICENSE',
};

/**
 * Compiles the crate in a folder of its own, and returns the module's path.
 * @param {import('./rust.js').WasmRust} rust
 * @param {string} folder
 * @param {string[]} options
 */
async function compile({ cargo, args, env, targetDir }, folder, ...options) {
  // Panic messages name source files; the builder's home folder has no place in them.
  const flags = ['-Ctarget-feature=+simd128', `--remap-path-prefix=${homedir()}=~`];
  const CARGO_ENCODED_RUSTFLAGS = flags.join('\x1f');
  const library = ['--release', '--lib', '--crate-type', 'cdylib'];
  const aimed = args.map((arg) => (arg === targetDir ? folder : arg));
  await runBeside([cargo, 'rustc', ...library, ...aimed, '--', ...COMPACT_CODE, ...options], {
    ...env,
    CARGO_ENCODED_RUSTFLAGS,
  });
  return join(folder, WASM_TARGET, 'release/tikhonov_lab.wasm');
}

async function buildModule() {
  const rust = ensureWasmToolchain();
  say('Compiling the wasm module (the first time takes a few minutes)');
  const [whole, firstView] = await Promise.all([
    compile(rust, rust.targetDir),
    compile(rust, join(rust.targetDir, 'first-view'), '--cfg=first_view'),
  ]);

  rmSync(join(root, 'pkg'), { recursive: true, force: true });
  runBuildTool('bindgen', whole, 'pkg');
  runBuildTool('bindgen', firstView, FIRST_VIEW);
  await compactModules();

  // wasm-bindgen types the raw exports' object parameters as `any`.
  for (const name of ['tikhonov_lab.d.ts', 'tikhonov_lab_bg.wasm.d.ts']) {
    const path = join(root, 'pkg', name);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/(?<=: |=> |\[)any\b/g, 'unknown'));
  }
}

export async function build() {
  ensureNodeModules();
  await buildModule();
  await writePackageFiles();
  say('Bundling the site');
  await buildFonts();
  run([...tool('vite/bin/vite.js'), 'build', '--logLevel', 'warn']);
  copyFileSync(join(FONT_PACKAGE, 'LICENSE'), join(root, 'dist/font-licence.txt'));
  for (const [name, path] of Object.entries(LICENCES))
    copyFileSync(join(root, 'node_modules', path), join(root, `dist/${name}-licence.txt`));
}
