// Format, lint, types and the fast tests, against a quick build of the module.
import { buildModule } from './lib/build.js';
import { checkFormat, checkLintAndTypes } from './lib/checks.js';
import { run, say } from './lib/shell.js';

const FAST_TESTS = ['assemble', 'cases', 'imports', 'interface', 'typed-constraints'];

checkFormat();
buildModule('quick');
checkLintAndTypes('--cache', '--cache-location=node_modules/.cache/eslint/');
say('Fast tests');
run([
  process.execPath,
  '--test',
  '--test-reporter=dot',
  ...FAST_TESTS.map((name) => `tests/api/${name}.test.js`),
]);
