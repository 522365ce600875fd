// The long tests, which take about half an hour.
import { build } from './lib/build.js';
import { runNodeTests } from './lib/shell.js';

await build();
runNodeTests('tests/endurance', 2);
