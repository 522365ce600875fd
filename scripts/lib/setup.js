// Finds, or installs, what the build and the tests need.
import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { attempt, fail, findProgram, output, root, run, say } from './shell.js';

export const WASM_TARGET = 'wasm32-unknown-unknown';

const DEBIAN_RUST = ['rustc-web', 'cargo-web', 'rust-web-src', 'rust-web-clippy', 'lld-22'];

/**
 * Installs Debian packages, if this is root on a system whose apt offers them.
 * @param {string[]} packages
 */
function installWithApt(packages) {
  if (process.getuid?.() !== 0 || !findProgram(['apt-get'])) return false;
  say(`Installing ${packages.join(', ')} with apt`);
  const install = ['apt-get', 'install', '--yes', '--no-install-recommends', ...packages];
  attempt(['apt-get', 'update', '-qq']);
  return attempt(install, { DEBIAN_FRONTEND: 'noninteractive' });
}

export function ensureNodeModules() {
  const installed = join(root, 'node_modules/.package-lock.json');
  const wantedSince = statSync(join(root, 'package-lock.json')).mtimeMs;
  if (existsSync(installed) && statSync(installed).mtimeMs >= wantedSince) return;
  say('Installing the npm packages');
  run(['npm', 'ci', '--include=dev', '--ignore-scripts']);
}

function ensureCargo() {
  process.env.PATH += delimiter + join(homedir(), '.cargo', 'bin');
  if (output(['cargo', '--version']) || installWithApt(DEBIAN_RUST)) return;
  fail('Rust is needed. Install it from https://rustup.rs and run this again.');
}

/**
 * @param {'fmt' | 'clippy'} subcommand
 * @param {string} component
 */
export function ensureCargoTool(subcommand, component) {
  const isThere = () => output(['cargo', subcommand, '--version']) !== undefined;
  if (isThere()) return;
  say(`Installing ${component}`);
  const debian = subcommand === 'fmt' ? 'rustfmt-web' : 'rust-web-clippy';
  if (!attempt(['rustup', 'component', 'add', component])) installWithApt([debian]);
  if (!isThere()) fail(`${component} is needed. Run: rustup component add ${component}`);
}

function hasWasmTarget() {
  const libraries = output(['rustc', '--print', 'target-libdir', '--target', WASM_TARGET]);
  return libraries !== undefined && existsSync(libraries);
}

function hasDebianRust() {
  const states = output([
    'dpkg-query',
    '--show',
    '--showformat=${db:Status-Status}\n',
    ...DEBIAN_RUST,
  ]);
  return states?.split('\n').every((state) => state === 'installed') ?? false;
}

/**
 * A cargo that can compile for the browser, with the arguments and environment that make it do so.
 * @returns {{ cargo: string, args: string[], env: NodeJS.ProcessEnv, targetDir: string }}
 */
export function ensureWasmToolchain() {
  ensureCargo();
  const toolchain = (/** @type {string} */ folder, /** @type {string[]} */ ...more) => {
    const targetDir = join(root, folder);
    return {
      targetDir,
      args: ['--locked', '--target', WASM_TARGET, '--target-dir', targetDir, ...more],
    };
  };
  const standard = { cargo: 'cargo', env: {}, ...toolchain('target') };
  if (hasWasmTarget()) return standard;

  if (hasDebianRust() || installWithApt(DEBIAN_RUST)) {
    // Debian ships no current standard library for wasm, so it is compiled from source. This
    // compiler has a folder of its own, or it and the native one would rebuild each other's work.
    const env = {
      PATH: `/usr/bin${delimiter}${process.env.PATH}`,
      RUSTC: '/usr/bin/rustc',
      RUSTC_BOOTSTRAP: '1',
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: 'wasm-ld-22',
    };
    return {
      cargo: '/usr/bin/cargo',
      env,
      ...toolchain('target/debian', '-Zbuild-std=std,panic_abort'),
    };
  }
  say(`Installing Rust's ${WASM_TARGET} target`);
  if (attempt(['rustup', 'target', 'add', WASM_TARGET])) return standard;
  fail(`Rust's wasm target is needed. Run: rustup target add ${WASM_TARGET}`);
}

/**
 * The path of a browser, which is installed if it is missing.
 * @param {string} variable the environment variable that can name it
 * @param {string[]} names on PATH; the first is its Debian package too
 * @param {string[]} places where it is on macOS and Windows
 */
function ensureBrowser(variable, names, places) {
  const find = () => process.env[variable] ?? findProgram(names) ?? places.find(existsSync);
  if (!find()) installWithApt([names[0], 'fonts-dejavu-core']);
  return (
    find() ??
    fail(`A browser is needed. Run: sudo apt-get install ${names[0]} (or set ${variable})`)
  );
}

export function ensureChromium() {
  return ensureBrowser(
    'CHROMIUM_PATH',
    ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
    [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
  );
}

export function ensureFirefox() {
  return ensureBrowser(
    'FIREFOX_PATH',
    ['firefox-esr', 'firefox'],
    [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
  );
}

/** The path of a Python that has the benchmarks' native peers. */
export function ensurePeers() {
  const folder = join(root, 'target/peers');
  const python = join(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  const packages = ['numpy', 'scipy', 'clarabel', 'osqp'];
  if (output([python, '-c', `import ${packages.join()}`]) !== undefined) return python;
  say(`Installing ${packages.join(', ')} in ${folder}`);
  const create = () => attempt(['python3', '-m', 'venv', folder]);
  if (!create() && !(installWithApt(['python3-venv']) && create()))
    fail('Python 3 is needed. Run: sudo apt-get install python3-venv');
  run([python, '-m', 'pip', 'install', '--quiet', ...packages]);
  return python;
}
