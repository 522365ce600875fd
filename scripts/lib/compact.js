// Makes the wasm module small, and cuts the first view's module and its later parts out of it.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runBuildTool } from './rust.js';
import { root, run, tool } from './shell.js';

const WHOLE = 'pkg/tikhonov_lab_bg.wasm';
const BINDINGS = 'pkg/tikhonov_lab.js';
const PLANE = 'target/plane.wasm';
/** The same before it is optimised, with its functions' names. */
const NAMED_PLANE = 'target/plane-named.wasm';

const HASH_LENGTH = 16;
const HASHED_NAME = /__wbg_\w+?_[0-9a-f]{16}/g;

/**
 * Flags for the crate itself, and for linking it. The kernels ask for their own inlining and SIMD,
 * and elsewhere those only add to the size.
 * `opt-level = "s"` is no smaller, and makes the dense products ten times slower.
 */
export const COMPACT_CODE = [
  // With this, a generic function's name has its type arguments, which `PARTS` can match.
  '-Csymbol-mangling-version=v0',
  '-Copt-level=2',
  '-Cno-vectorize-slp',
  '-Cllvm-args=-unroll-runtime=false',
  '-Cllvm-args=-unroll-threshold=100',
  '-Cllvm-args=-inline-threshold=30',
  '-Cllvm-args=-inlinehint-threshold=100',
];

/** Inlining a large function into its only caller makes code that compresses worse. */
const OPTIMISER_FLAGS = ['--low-memory-unused', '--one-caller-inline-max-function-size=20'];

/** The exports that the plane has no use for. */
const HEAVY_EXPORTS =
  /^(readMatrix|solve|regularizationPath|page(Prepare|Facts|PictureOutline|Equation|Curves|Spectrum.*)|(__wbg_)?page(table|data|spectrum|picture|film)_.*)$/;

/**
 * What the plane loads only when it is needed: Rust modules, or exports that begin with these words.
 * All that only they use goes with them. www/plane/engine-parts.ts must load each in time.
 */
const PARTS = {
  'target/exact.wasm': ['::active_set::', '::exact::', '::polyhedron::'],
  'target/panels.wasm': [
    'pagelab_parseInequalities',
    'pagelab_relief',
    'pagelab_shaken',
    'pagelab_theory',
    'pageFigure',
    'pagesweep_',
    'stepper_',
  ],
};

/** What only objectives on pictures use. The plane sends those to their own view, so this is left out. */
const PICTURES = ['::picture::', 'rustfft::', '<rustfft::'];

/** @param {string} path */
const read = (path) => readFileSync(join(root, path));

/**
 * @param {string} program
 * @param {string[]} args
 */
const binaryen = (program, ...args) =>
  run([...tool(`binaryen/bin/${program}`), '--quiet', ...args], {}, { stdout: 'ignore' });

/** Writes a copy of the module without the heavy exports, and without all that only they use. */
function cutPlaneModule() {
  const exports = WebAssembly.Module.exports(new WebAssembly.Module(read(WHOLE)));
  const kept = exports.filter(({ name }) => !HEAVY_EXPORTS.test(name));
  const roots = kept.map(({ name }) => ({ name, export: name, root: true }));
  writeFileSync(join(root, 'target/plane.json'), JSON.stringify(roots));
  binaryen('wasm-metadce', WHOLE, '--debuginfo', '-f', 'target/plane.json', '-o', NAMED_PLANE);
}

/**
 * Functions with like names have like code, which compresses better side by side.
 * @param {string} module
 */
function optimise(module) {
  const sorting = ['--reorder-functions-by-name', '--strip-debug'];
  binaryen('wasm-opt', module, '-O2', ...OPTIMISER_FLAGS, ...sorting, '-o', module);
  // Without the names, a second round finds more.
  const strip = ['--strip-producers', '--strip-target-features'];
  binaryen('wasm-opt', module, '-O3', ...OPTIMISER_FLAGS, ...strip, '-o', module);
}

/**
 * Each import's name ends in a hash, which does not compress. In the module and in its bindings, a
 * count of the same length takes its place.
 */
function numberImports() {
  const names = WebAssembly.Module.imports(new WebAssembly.Module(read(WHOLE))).map(
    ({ name }) => name,
  );
  const stemOf = (/** @type {string} */ name) => name.slice(0, -HASH_LENGTH);
  const numbered = (/** @type {string} */ name) => {
    const count = names.filter((other) => stemOf(other) === stemOf(name)).indexOf(name);
    return count < 0 ? name : stemOf(name) + String(count).padStart(HASH_LENGTH, '0');
  };
  for (const path of [WHOLE, BINDINGS]) {
    const text = read(path).toString('latin1').replace(HASHED_NAME, numbered);
    writeFileSync(join(root, path), text, 'latin1');
  }
}

export function compactModules() {
  numberImports();
  cutPlaneModule();
  // The optimiser inlines and merges functions, so this goes first, while each has its own name.
  runBuildTool('split', NAMED_PLANE, 'target/unused.wasm', ...PICTURES);
  for (const [part, names] of Object.entries(PARTS))
    runBuildTool('split', NAMED_PLANE, part, ...names);
  copyFileSync(join(root, NAMED_PLANE), join(root, PLANE));
  [WHOLE, PLANE, ...Object.keys(PARTS)].forEach(optimise);
}
