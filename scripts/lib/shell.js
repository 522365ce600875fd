// Running other programs.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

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
 * Runs a command in the project's folder with its output shown. Returns whether it succeeded.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 * @param {'inherit' | 'ignore'} [stdout]
 */
export function attempt([program, ...args], env = {}, stdout = 'inherit') {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === 'win32' && program === 'npm';
  const options = { cwd: root, env: { ...process.env, ...env }, shell };
  return (
    spawnSync(program, args, { ...options, stdio: ['inherit', stdout, 'inherit'] }).status === 0
  );
}

/**
 * As `attempt`, but a failure ends the script.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 * @param {'inherit' | 'ignore'} [stdout]
 */
export function run(command, env, stdout) {
  if (!attempt(command, env, stdout)) fail(`This failed: ${command.join(' ')}`);
}

/**
 * What a command prints, or undefined if it fails.
 * @param {string[]} command
 */
export function output([program, ...args]) {
  const result = spawnSync(program, args, { cwd: root, encoding: 'utf8' });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/**
 * The path of the first of these programs that is on PATH.
 * @param {string[]} names
 */
export function findProgram(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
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
