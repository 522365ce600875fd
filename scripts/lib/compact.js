// Makes the wasm module small, and splits the first view's module into what it needs at once and later.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runBuildTool } from './rust.js';
import { fail, root, runBeside, tool } from './shell.js';

const WHOLE = 'pkg/tikhonov_lab_bg.wasm';
const BINDINGS = 'pkg/tikhonov_lab.js';
/** Where the first view's module is compiled to. It is given the whole module's bindings. */
export const FIRST_VIEW = 'target/first-view/pkg';
const PLANE = 'target/plane.wasm';
/** The same before it is optimised, with its functions' names. */
const NAMED_PLANE = 'target/plane-named.wasm';

const HASH_LENGTH = 16;
const IMPORT_NAME = /__(?:wbg_\w+?|wbindgen_[a-z]+)_[0-9a-f]{16}/g;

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

/**
 * What the plane loads only when it is needed: functions with these words in their names.
 * All that only they use goes with them. www/plane/engine-parts.ts must load each in time.
 */
const PARTS = {
  'target/exact.wasm': ['::active_set::', '::exact::', '::polyhedron::'],
  // The methods and the kinds of f, D and φ that www/plane/parts-needed.ts asks this part for.
  'target/extras.wasm': [
    '::accelerated::',
    '>::along_face',
    '::pairwise::',
    '>::pairwise_move',
    '::objective::formula',
    '::plane_fast_path::formula::',
    '::objective::quadratic',
    '::objective::read::{closure',
    '>::from_entries',
    '::regularizer::formula',
    '::regularizer::quadratic',
    '::regularizer::smooth',
    '::set::ball',
    '::set::bounds',
    '::set::ellipse',
    '::Ellipse as ',
    '::set::halfplanes',
    '::set::l1_ball',
    '::set::read_intervals',
    '::set::simplex',
  ],
  'target/panels.wasm': [
    'pagelab_parseInequalities',
    'pagelab_relief',
    'pagelab_shaken',
    // Only what that returns makes a cloud.
    '::held::Cloud> as ',
    'pagelab_theory',
    '::Theory>::of',
    'pageFigure',
    'pagesweep_',
    'stepper_',
  ],
};

/** @param {string} path */
const read = (path) => readFileSync(join(root, path));

/** @param {string[]} args */
const wasmOpt = (...args) => runBeside([...tool('binaryen/bin/wasm-opt'), '--quiet', ...args]);

/**
 * Functions with like names have like code, which compresses better side by side.
 * @param {string} module
 */
async function optimise(module) {
  const sorting = ['--reorder-functions-by-name', '--strip-debug'];
  await wasmOpt(module, '-O2', ...OPTIMISER_FLAGS, ...sorting, '-o', module);
  // Without the names, a second round finds more.
  const strip = ['--strip-producers', '--strip-target-features'];
  await wasmOpt(module, '-O3', ...OPTIMISER_FLAGS, ...strip, '-o', module);
}

/**
 * What each import in a file of bindings does: its name, or for one that is only numbered, its comment.
 * @param {string} path
 */
function importsIn(path) {
  const text = String(read(path));
  const casts = text.matchAll(/(__wbindgen_[a-z]+_[0-9a-f]{16}): function.*\n\s*(\/\/.*)/g);
  const meanings = new Map([...casts].map(([, name, comment]) => [name, comment]));
  return new Map(text.match(IMPORT_NAME)?.map((name) => [name, meanings.get(name) ?? name]));
}

/**
 * Each import's name ends in a hash, which does not compress. In both modules and in the bindings, a
 * count of the same length takes its place.
 */
function numberImports() {
  const whole = importsIn(BINDINGS);
  const stemOf = (/** @type {string} */ name) => name.slice(0, -HASH_LENGTH);
  const numbered = new Map(
    [...whole].map(([name, meaning]) => {
      const count = [...whole.keys()]
        .filter((other) => stemOf(other) === stemOf(name))
        .indexOf(name);
      return [meaning, stemOf(name) + String(count).padStart(HASH_LENGTH, '0')];
    }),
  );
  /** @type {(from: string, to: string, meanings: Map<string, string>) => void} */
  const rename = (from, to, meanings) => {
    const renamed = (/** @type {string} */ name) => {
      const meaning = meanings.get(name);
      return meaning ? (numbered.get(meaning) ?? fail(`The bindings lack ${meaning}.`)) : name;
    };
    const text = read(from).toString('latin1').replace(IMPORT_NAME, renamed);
    writeFileSync(join(root, to), text, 'latin1');
  };
  rename(
    `${FIRST_VIEW}/tikhonov_lab_bg.wasm`,
    NAMED_PLANE,
    importsIn(`${FIRST_VIEW}/tikhonov_lab.js`),
  );
  for (const path of [WHOLE, BINDINGS]) rename(path, path, whole);
}

export async function compactModules() {
  numberImports();
  runBuildTool('silence', NAMED_PLANE);
  // The optimiser inlines and merges functions, so this goes first, while each has its own name.
  for (const [part, names] of Object.entries(PARTS))
    runBuildTool('split', NAMED_PLANE, part, ...names);
  copyFileSync(join(root, NAMED_PLANE), join(root, PLANE));
  await Promise.all([WHOLE, PLANE, ...Object.keys(PARTS)].map(optimise));
}
