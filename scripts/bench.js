// Runs the benchmarks named on the command line, or all of them.
import { cpus, totalmem } from 'node:os';
import { build } from './lib/build.js';
import { fail, run } from './lib/shell.js';

const BENCHMARKS = ['page', 'map', 'kernels', 'data'];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
const unknown = chosen.find((name) => !BENCHMARKS.includes(name));
if (unknown) fail(`There is no benchmark "${unknown}". Choose from: ${BENCHMARKS.join(', ')}`);

await build();
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
// A process each, so that one's heap and compiled code cannot slow the next.
for (const name of chosen) run([process.execPath, `benches/${name}.js`]);
