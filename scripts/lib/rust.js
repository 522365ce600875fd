// Finds a Rust that is new enough, and one that can compile for the browser.
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { aptAdvice, installWithApt } from './apt.js';
import { attempt, fail, findProgram, output, pathFolders, root, say } from './shell.js';
import { isAtLeast } from './versions.js';

export const WASM_TARGET = 'wasm32-unknown-unknown';

const LEAST_RUST = /^rust-version = "(.*)"/m.exec(
  readFileSync(join(root, 'Cargo.toml'), 'utf8'),
)[1];
/** The Rust that the project is developed with. Each new Clippy has new lints. */
const LINTED_RUST = '1.95';
const DEBIAN_RUST = ['rustc-web', 'cargo-web', 'rust-web-src', 'rust-web-clippy', 'lld-22'];
/** Debian's compiler has a folder of its own, or it and the native one would rebuild each other's work. */
const DEBIAN_FOLDER = 'target/debian';
/** Behind some firewalls rustup waits for ever. In milliseconds. */
const DOWNLOAD_LIMIT = 120_000;

/**
 * @typedef {{ cargo: string, rustc: string, version: string, env: NodeJS.ProcessEnv }} Rust
 * @typedef {Rust & { args: string[], targetDir: string }} WasmRust
 */

const searchedFolders = () => [
  ...pathFolders(),
  join(process.env.CARGO_HOME ?? join(homedir(), '.cargo'), 'bin'),
];
const findRustup = () => findProgram(['rustup'], searchedFolders());

/**
 * The cargo in a folder, tied to the compiler beside it, whichever comes first on PATH.
 * @param {string} folder
 * @returns {Rust | undefined}
 */
function rustIn(folder) {
  const [cargo, rustc] = ['cargo', 'rustc'].map((name) => findProgram([name], [folder]));
  const version = cargo && rustc && /\d+\.\d+\.\d+/.exec(output([rustc, '--version']) ?? '')?.[0];
  if (!version) return undefined;
  const env = { PATH: [folder, ...pathFolders()].join(delimiter), RUSTC: rustc };
  return { cargo, rustc, version, env };
}

/** rustup's own, which Homebrew's rustup does not put on PATH. */
function rustupRust() {
  const rustup = findRustup();
  const rustc = rustup && output([rustup, 'which', 'rustc']);
  return rustc ? rustIn(dirname(rustc)) : undefined;
}

const everyRust = () =>
  [...[...new Set(searchedFolders())].map(rustIn), rustupRust()].filter(Boolean);

/** @param {Rust | undefined} rust */
const isNewEnough = (rust) => rust !== undefined && isAtLeast(rust.version, LEAST_RUST);

/** @param {Rust} rust */
function hasWasmTarget({ rustc }) {
  const libraries = output([rustc, '--print', 'target-libdir', '--target', WASM_TARGET]);
  return libraries !== undefined && existsSync(libraries);
}

/**
 * @param {Rust} rust
 * @param {string} folder
 * @param {string[]} more
 * @returns {WasmRust}
 */
function aimedAtWasm(rust, folder, ...more) {
  const targetDir = join(root, folder);
  const args = ['--locked', '--target', WASM_TARGET, '--target-dir', targetDir, ...more];
  return { ...rust, targetDir, args };
}

function withInstalledTarget() {
  const rust = everyRust().filter(isNewEnough).find(hasWasmTarget);
  return rust && aimedAtWasm(rust, 'target');
}

/** Debian ships no current standard library for wasm, so it is compiled from source. */
function withDebianRust() {
  const query = ['dpkg-query', '--show', '--showformat=${db:Status-Status}\n', ...DEBIAN_RUST];
  const states = output(query)?.split('\n');
  if (!states?.every((state) => state === 'installed')) return undefined;
  const files = output(['dpkg-query', '--listfiles', 'cargo-web'])?.split('\n');
  const cargo = files?.find((file) => file.endsWith('/bin/cargo'));
  const rust = cargo ? rustIn(dirname(cargo)) : undefined;
  if (!isNewEnough(rust)) return undefined;
  const env = {
    ...rust.env,
    RUSTC_BOOTSTRAP: '1',
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: 'wasm-ld-22',
  };
  return aimedAtWasm({ ...rust, env }, DEBIAN_FOLDER, '-Zbuild-std=std,panic_abort');
}

/**
 * @param {'target' | 'component'} kind
 * @param {string} name
 * @param {number} [timeout]
 */
function addWithRustup(kind, name, timeout = DOWNLOAD_LIMIT) {
  if (!isNewEnough(rustupRust())) return false;
  say(`Installing ${name} with rustup, for up to ${timeout / 1000} seconds`);
  return attempt([findRustup(), kind, 'add', name], {}, { timeout });
}

/**
 * Ends the script with what is there and what to do, naming only commands that the user has.
 * @param {string} need
 * @param {string} addition the arguments with which rustup adds it
 * @returns {never}
 */
function failFor(need, addition) {
  const found = everyRust().map(({ version, rustc }) => `Found Rust ${version} at ${rustc}.`);
  const [rustup, own] = [findProgram(['rustup']) ? 'rustup' : findRustup(), rustupRust()];
  const renewal = `${rustup} update stable && ${rustup} default stable && `;
  const advice = rustup
    ? `Run: ${isNewEnough(own) ? '' : renewal}${rustup} ${addition}`
    : 'Install Rust from https://rustup.rs, which can stand beside any other, and run this again.';
  fail([`Rust ${LEAST_RUST} or later is needed, with ${need}.`, ...found, advice].join('\n'));
}

/** Even a build for wasm links programs that run on this machine. Windows has its own linker. */
function ensureLinker() {
  if (process.platform === 'win32' || findProgram(['cc'])) return;
  const packages = ['gcc', 'libc6-dev'];
  if (installWithApt(packages)) return;
  const advice = aptAdvice(packages) ?? "Install your system's C compiler.";
  fail(`Rust needs cc, a C compiler, to link. ${advice}`);
}

/**
 * A cargo that can compile for the browser, with the arguments and environment that make it do so.
 * @param {number} [downloadLimit] how long rustup may take, in milliseconds
 * @returns {WasmRust}
 */
export function ensureWasmToolchain(downloadLimit) {
  const toolchain =
    withInstalledTarget() ??
    // Where rustup has failed once, every later build would wait for it again.
    (existsSync(join(root, DEBIAN_FOLDER)) ? withDebianRust() : undefined) ??
    (addWithRustup('target', WASM_TARGET, downloadLimit) ? withInstalledTarget() : undefined) ??
    withDebianRust() ??
    (installWithApt(DEBIAN_RUST) ? withDebianRust() : undefined) ??
    failFor(`the ${WASM_TARGET} target`, `target add ${WASM_TARGET}`);
  ensureLinker();
  return toolchain;
}

/** The first Rust that is new enough, for what runs on this machine. */
export function nativeRust() {
  return everyRust().find(isNewEnough) ?? ensureWasmToolchain();
}

/**
 * The first of these Rusts that has a cargo subcommand, which is installed if none has it.
 * @template {Rust} T
 * @param {'fmt' | 'clippy'} subcommand
 * @param {T[]} [rusts]
 * @returns {T}
 */
export function ensureCargoTool(subcommand, rusts = everyRust().filter(isNewEnough)) {
  const [component, debian] =
    subcommand === 'fmt' ? ['rustfmt', 'rustfmt-web'] : ['clippy', 'rust-web-clippy'];
  const find = () => rusts.find(({ cargo, env }) => output([cargo, subcommand, '--version'], env));
  return (
    find() ??
    (addWithRustup('component', component) ? find() : undefined) ??
    (withDebianRust() && installWithApt([debian]) ? find() : undefined) ??
    failFor(component, `component add ${component}`)
  );
}

/**
 * Clippy's last arguments. Its findings are errors in the version that the project is developed
 * with, and only warnings in any other.
 * @param {{ version: string }} rust
 */
export function lintLevel({ version }) {
  return version.startsWith(`${LINTED_RUST}.`)
    ? ['--', '--deny', 'warnings']
    : ['--', '--cap-lints', 'warn'];
}
