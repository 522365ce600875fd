// Builds pkg/, the wasm module with its bindings, and dist/, the site.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { FONT_PACKAGE, buildFonts } from './fonts.js';
import { writePackageFiles } from './package-files.js';
import { WASM_TARGET, ensureWasmToolchain, nativeRust } from './rust.js';
import { ensureNodeModules } from './setup.js';
import { root, run, say, tool } from './shell.js';

/** The kernels ask for their own inlining and SIMD. Elsewhere those only add an eighth to the size. */
const COMPACT_CODE = [
  '-Cno-vectorize-slp',
  '-Cllvm-args=-unroll-runtime=false',
  '-Cllvm-args=-inline-threshold=100',
];

/** The exports that the plane has no use for. */
const HEAVY_EXPORTS =
  /^(readMatrix|solve|regularizationPath|page(Facts|Equation|Curves)|pagedata_.*)$/;

/**
 * The first view downloads a copy of the module without those, and without all that only they use.
 * @param {string} module
 */
function buildPlaneModule(module) {
  const exports = WebAssembly.Module.exports(
    new WebAssembly.Module(readFileSync(join(root, module))),
  );
  const kept = exports.filter(({ name }) => !HEAVY_EXPORTS.test(name));
  const roots = kept.map(({ name }) => ({ name, export: name, root: true }));
  writeFileSync(join(root, 'target/plane.json'), JSON.stringify(roots));
  run(
    [
      ...tool('binaryen/bin/wasm-metadce'),
      module,
      '--quiet',
      '-f',
      'target/plane.json',
      '-o',
      'target/plane.wasm',
    ],
    {},
    { stdout: 'ignore' },
  );
}

function buildModule() {
  const { cargo, args, env, targetDir } = ensureWasmToolchain();
  say('Compiling the wasm module (the first time takes a few minutes)');
  // Panic messages name source files; the builder's home folder has no place in them.
  const flags = [
    '-Ctarget-feature=+simd128',
    `--remap-path-prefix=${homedir()}=~`,
    ...COMPACT_CODE,
  ];
  const CARGO_ENCODED_RUSTFLAGS = flags.join('\x1f');
  run([cargo, 'build', '--release', '--lib', ...args], { ...env, CARGO_ENCODED_RUSTFLAGS });

  rmSync(join(root, 'pkg'), { recursive: true, force: true });
  const compiled = join(targetDir, WASM_TARGET, 'release/tikhonov_lab.wasm');
  const native = nativeRust();
  run(
    [native.cargo, 'run', '--locked', '--quiet', '--package', 'bindgen', '--', compiled, 'pkg'],
    native.env,
  );
  const module = 'pkg/tikhonov_lab_bg.wasm';
  run([
    ...tool('binaryen/bin/wasm-opt'),
    '-O2',
    '--low-memory-unused',
    '--strip-debug',
    module,
    '-o',
    module,
  ]);
  buildPlaneModule(module);

  // wasm-bindgen types the raw exports' object parameters as `any`.
  for (const name of ['tikhonov_lab.d.ts', 'tikhonov_lab_bg.wasm.d.ts']) {
    const path = join(root, 'pkg', name);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/(?<=: |=> |\[)any\b/g, 'unknown'));
  }
}

export async function build() {
  ensureNodeModules();
  buildModule();
  await writePackageFiles();
  say('Bundling the site');
  await buildFonts();
  run([...tool('vite/bin/vite.js'), 'build', '--logLevel', 'warn']);
  copyFileSync(join(FONT_PACKAGE, 'LICENSE'), join(root, 'dist/font-licence.txt'));
}
