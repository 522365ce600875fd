// The checks that `npm run check` and `npm test` share.
import { ensureCargoTool, ensureWasmToolchain, lintLevel } from './rust.js';
import { ensureNode, ensureNodeModules } from './setup.js';
import { run, say, tool } from './shell.js';

/**
 * @param {import('./rust.js').Rust} rust
 * @param {string[]} args
 */
export const runCargo = ({ cargo, env }, ...args) => run([cargo, ...args], env);

export function checkFormat() {
  ensureNode('eslint');
  ensureNodeModules();
  const formatter = ensureCargoTool('fmt');
  say('Format');
  runCargo(formatter, 'fmt', '--all', '--check');
  const options = ['--check', '--cache', '--end-of-line=auto', '--log-level=warn'];
  run([...tool('prettier/bin/prettier.cjs'), ...options, '.']);
}

/**
 * The types need the module's bindings, so this follows a build.
 * @param {string[]} eslintOptions
 */
export function checkLintAndTypes(...eslintOptions) {
  const [linter, wasm] = [
    ensureCargoTool('clippy'),
    ensureCargoTool('clippy', [ensureWasmToolchain()]),
  ];
  say('Lint');
  runCargo(linter, 'clippy', '--locked', '--workspace', '--all-targets', ...lintLevel(linter));
  runCargo(wasm, 'clippy', '--lib', ...wasm.args, ...lintLevel(wasm));
  run([...tool('eslint/bin/eslint.js'), '--max-warnings=0', ...eslintOptions]);
  say('Types');
  run(tool('typescript/bin/tsc'));
}
