// Runs the benchmarks named on the command line, or all of them.
import { cpus, totalmem } from 'node:os';
import { build } from './lib/build.js';
import { chosenFrom, run } from './lib/shell.js';

const chosen = chosenFrom([
  'page',
  'relief',
  'map',
  'kernels',
  'exact',
  'measurement',
  'logistic',
  'data',
  'pictures',
  'photographs',
  'reading',
  'formats',
]);

await build();
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
// A process each, so that one's heap and compiled code cannot slow the next.
for (const name of chosen) run([process.execPath, `benches/${name}.js`]);
