// Runs the set-up scripts on a pretended machine, whose only programs are small shell scripts.
// Each writes its call to a log. Installing something leaves a mark: a file in the machine's folder.
import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/shell.js';
import { scratchFolder } from './scratch.js';

/** A Rust in `folder`. It has the wasm target, or rustfmt, if there is such a mark. */
export const rust = (folder, version = '1.95.0', needs = 'true') => ({
  [`${folder}/cargo`]: `[ -e "$M/${folder}/fmt" ] && echo rustfmt`,
  [`${folder}/rustc`]: `${needs} || exit 1
    if [ $1 = --version ]; then echo rustc ${version}; else echo "$M/${folder}/wasm"; fi`,
});

export const RUSTUP_FOLDER = 'home/.cargo/bin';

/** `download` is a command that succeeds, fails or hangs. */
export const rustup = ({ version, download = 'true' } = {}) => ({
  ...rust(RUSTUP_FOLDER, version),
  [`${RUSTUP_FOLDER}/rustup`]: `case $1 in
    which) echo "$M/${RUSTUP_FOLDER}/rustc" ;;
    target) ${download} && : > "$M/${RUSTUP_FOLDER}/wasm" ;;
    component) ${download} && : > "$M/${RUSTUP_FOLDER}/fmt" ;;
  esac`,
});

/** With a conflict, apt does as the real one does: it removes what is in the way, unless forbidden. */
export const debian = ({ hasConflict = false } = {}) => ({
  ...rust('debian/bin', '1.96.0', '[ -e "$M/installed" ]'),
  'bin/dpkg-query': `[ -e "$M/installed" ] || exit 1
    if [ $1 = --show ]; then echo installed; else echo "$M/debian/bin/cargo"; fi`,
  'bin/apt-get': `[ $1 = install ] || exit 0
    case "${hasConflict} $*" in
      true*--no-remove*) exit 100 ;;
      *--simulate*) exit 0 ;;
      true*) : > "$M/removed" ;;
    esac
    case "$*" in *librsvg2-bin*) : > "$M/bin/rsvg-convert" ;; esac
    : > "$M/installed"`,
});

/** The scripts and what they read, with Windows line ends, on which nothing may depend. */
const PROJECT = Object.fromEntries(
  [
    ...readdirSync(join(root, 'scripts/lib')).map((name) => `scripts/lib/${name}`),
    ...['Cargo.toml', 'package.json', 'package-lock.json'],
  ].map((path) => [path, readFileSync(join(root, path), 'utf8').replace(/\r?\n/g, '\r\n')]),
);

/**
 * Evaluates `expression`, in which `rust` and `setup` are the two modules. With `answer`, the user
 * is at a terminal and types that. Paths in the result are relative to the machine's folder.
 */
export function onMachine(programs, expression, { uid = 0, answer, node } = {}) {
  const scripts = Object.entries({ 'bin/cc': '', ...programs })
    .filter(([, body]) => body !== undefined)
    .map(([path, body]) => [path, `#!/bin/sh\necho "\${0##*/} $*" >> "$M/log"\n${body}\n`]);
  const folder = scratchFolder({ ...PROJECT, ...Object.fromEntries(scripts), log: '' });
  const program = `import tty from 'node:tty';
    import * as rust from './scripts/lib/rust.js';
    import * as setup from './scripts/lib/setup.js';
    process.getuid = () => ${uid};
    tty.isatty = () => ${answer !== undefined};
    Object.defineProperty(process.versions, 'node', { value: '${node ?? process.versions.node}' });
    console.log(JSON.stringify(${expression} ?? null));`;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--input-type=module', '--eval', program],
    {
      cwd: folder,
      env: { M: folder, HOME: join(folder, 'home'), PATH: join(folder, 'bin') },
      input: answer,
      encoding: 'utf8',
    },
  );
  const calls = readFileSync(join(folder, 'log'), 'utf8').split('\n');
  const local = (text) => text.replaceAll(`${folder}/`, '');
  return {
    result: status === 0 ? JSON.parse(local(stdout)) : undefined,
    said: local(stderr),
    /** The calls that could change the machine, as the program and its subcommand. */
    changes: calls
      .filter((call) => /^(rustup|apt-get) (?!which|.*--simulate)/.test(call))
      .map((call) => call.split(' ', 2).join(' ')),
    marks: readdirSync(folder).filter((name) => ['installed', 'removed'].includes(name)),
    calls,
  };
}
