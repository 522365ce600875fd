// Running other programs.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** @typedef {{ stdout?: 'inherit' | 'ignore', timeout?: number }} Manner */

/** @param {string} message */
export function say(message) {
  console.error(`» ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * The parts that the command line names, or all of them.
 * @param {string[]} parts
 */
export function chosenFrom(parts) {
  const chosen = process.argv.slice(2);
  const unknown = chosen.find((name) => !parts.includes(name));
  if (unknown) fail(`There is no part "${unknown}". Choose from: ${parts.join(', ')}`);
  return chosen.length > 0 ? chosen : parts;
}

/**
 * Runs a command in the project's folder with its output shown. Returns whether it succeeded.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 * @param {Manner} [manner]
 */
export function attempt([program, ...args], env = {}, { stdout = 'inherit', timeout } = {}) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === 'win32' && program === 'npm';
  const options = { cwd: root, env: { ...process.env, ...env }, shell, timeout };
  return (
    spawnSync(program, args, { ...options, stdio: ['inherit', stdout, 'inherit'] }).status === 0
  );
}

/**
 * As `attempt`, but a failure ends the script.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 * @param {Manner} [manner]
 */
export function run(command, env, manner) {
  if (!attempt(command, env, manner)) fail(`This failed: ${command.join(' ')}`);
}

/**
 * What a command prints, or undefined if it fails.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 */
export function output([program, ...args], env = {}) {
  const options = { cwd: root, env: { ...process.env, ...env }, encoding: 'utf8' };
  const result = spawnSync(program, args, options);
  return result.status === 0 ? result.stdout.trim() : undefined;
}

export function pathFolders() {
  return (process.env.PATH ?? '').split(delimiter).filter(Boolean);
}

/**
 * The path of the first of these programs that is in one of the folders.
 * @param {string[]} names
 * @param {string[]} [folders]
 */
export function findProgram(names, folders = pathFolders()) {
  const ending = process.platform === 'win32' ? '.exe' : '';
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name + ending)))
    .find(existsSync);
}

/**
 * The command that starts a script of an installed npm package.
 * @param {string} path within node_modules
 */
export function tool(path) {
  return [process.execPath, join(root, 'node_modules', path)];
}

/**
 * @param {string} folder
 * @param {number} [concurrency] how many of its files run at once
 */
export function runNodeTests(folder, concurrency = 1) {
  const files = readdirSync(join(root, folder)).map((name) => join(folder, name));
  run([
    process.execPath,
    '--test',
    '--test-reporter=spec',
    `--test-concurrency=${concurrency}`,
    ...files,
  ]);
}
