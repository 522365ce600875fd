// Format, lint, types, and the Rust, API and browser tests.
import { build } from './lib/build.js';
import {
  ensureCargoTool,
  ensureChromium,
  ensureFirefox,
  ensureWasmToolchain,
} from './lib/setup.js';
import { run, runNodeTests, say, tool } from './lib/shell.js';

await build();
ensureCargoTool('fmt', 'rustfmt');
ensureCargoTool('clippy', 'clippy');
ensureChromium();
ensureFirefox();

say('Format');
run(['cargo', 'fmt', '--all', '--check']);
run([...tool('prettier/bin/prettier.cjs'), '--check', '--log-level=warn', '.']);

say('Lint');
const strictly = ['--', '--deny', 'warnings'];
const wasm = ensureWasmToolchain();
run(['cargo', 'clippy', '--locked', '--workspace', '--all-targets', ...strictly]);
run([wasm.cargo, 'clippy', '--lib', ...wasm.args, ...strictly], wasm.env);
run([...tool('eslint/bin/eslint.js'), '--max-warnings=0']);

say('Types');
run(tool('typescript/bin/tsc'));

say('Rust tests');
run(['cargo', 'test', '--locked']);
run(['cargo', 'run', '--locked', '--quiet', '--example', 'custom']);

say('API tests');
runNodeTests('tests/api');

say('Browser tests');
runNodeTests('tests/browser');
