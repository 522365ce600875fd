// Format, lint, types, and the Rust, set-up, API and browser tests.
import { build } from './lib/build.js';
import { checkFormat, checkLintAndTypes, runCargo } from './lib/checks.js';
import { nativeRust } from './lib/rust.js';
import { ensureChromium, ensureFirefox, ensureRsvgConvert } from './lib/setup.js';
import { runNodeTests, say } from './lib/shell.js';

checkFormat();
await build();
ensureChromium();
ensureFirefox();
ensureRsvgConvert();
checkLintAndTypes();

const native = nativeRust();
say('Rust tests');
runCargo(native, 'test', '--locked');
if (process.env.TIKHONOV_TEST_DATA)
  runCargo(native, 'test', '--locked', '--test=native', '--', '--ignored', '--skip=never_falsely');
runCargo(native, 'run', '--locked', '--quiet', '--example', 'custom');

say('Set-up and package tests');
runNodeTests('tests/setup');

say('API tests');
runNodeTests('tests/api', 2);

say('Browser tests');
runNodeTests('tests/browser', 2);
