// Format, lint, types, and the Rust, set-up, API and browser tests.
import { build } from './lib/build.js';
import { ensureCargoTool, ensureWasmToolchain, lintLevel, nativeRust } from './lib/rust.js';
import { ensureChromium, ensureFirefox, ensureNode, ensureRsvgConvert } from './lib/setup.js';
import { run, runNodeTests, say, tool } from './lib/shell.js';

/**
 * @param {import('./lib/rust.js').Rust} rust
 * @param {string[]} args
 */
const runCargo = ({ cargo, env }, ...args) => run([cargo, ...args], env);

ensureNode('eslint');
await build();
const [formatter, linter] = [ensureCargoTool('fmt'), ensureCargoTool('clippy')];
const [native, wasm] = [nativeRust(), ensureCargoTool('clippy', [ensureWasmToolchain()])];
ensureChromium();
ensureFirefox();
ensureRsvgConvert();

say('Format');
runCargo(formatter, 'fmt', '--all', '--check');
run([
  ...tool('prettier/bin/prettier.cjs'),
  '--check',
  '--end-of-line=auto',
  '--log-level=warn',
  '.',
]);

say('Lint');
runCargo(linter, 'clippy', '--locked', '--workspace', '--all-targets', ...lintLevel(linter));
runCargo(wasm, 'clippy', '--lib', ...wasm.args, ...lintLevel(wasm));
run([...tool('eslint/bin/eslint.js'), '--max-warnings=0']);

say('Types');
run(tool('typescript/bin/tsc'));

say('Rust tests');
runCargo(native, 'test', '--locked');
runCargo(native, 'run', '--locked', '--quiet', '--example', 'custom');

say('Set-up and package tests');
runNodeTests('tests/setup');

say('API tests');
runNodeTests('tests/api', 2);

say('Browser tests');
runNodeTests('tests/browser', 2);
