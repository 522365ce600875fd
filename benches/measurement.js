// From the scenario of a decay to the answer at a chosen ε, beside DeerLab; and how good that choice is.
import { memory, outsideData, solve } from '../tests/support/engine.js';
import { gaussianVector, seededRandom } from '../tests/support/random.js';
import { summaryOf } from '../tests/support/simulations.js';
import { nativePeer } from './peers.js';
import { fastest, table } from './report.js';

function scenarioOf(s, b, from, to, n = 100) {
  const [kernel, grid] = [
    { kind: 'formula', text: 'exp(-s/t)' },
    { from, to, n, scale: 'log' },
  ];
  return {
    objective: { kind: 'measurement', kernel, s, b, grid },
    set: { kind: 'orthant' },
    regularizer: { kind: 'smooth', order: 2, length: n / Math.PI },
    method: 'exact',
    stop: { eps: 'auto' },
  };
}

function madeUp(readings, cells) {
  const s = Array.from({ length: readings }, (_, i) => (4 * (i + 1)) / readings);
  const noise = gaussianVector(seededRandom(1), readings);
  const b = s.map((at, i) => Math.exp(-at / 0.05) + Math.exp(-at / 0.7) + 0.005 * noise[i]);
  return scenarioOf(s, b, 1e-3, 10, cells);
}

function timed(Problem, scenario, repeats) {
  const { s, grid } = scenario.objective;
  const time = fastest(() => solve(scenario), repeats);
  const megabytes = Math.round(memory.buffer.byteLength / 1e6);
  return {
    Problem,
    Readings: s.length,
    Cells: grid.n,
    ms: Math.round(time),
    'Memory, MB': megabytes,
  };
}

const small = madeUp(300, 100);
const rows = [timed('A made-up decay', small, 30)];
const peer = nativePeer('decay', small.objective.s, small.objective.b, solve(small).t);
rows.push({
  ...rows[0],
  Problem: '… by DeerLab’s snlls',
  ms: Math.round(peer.time),
  'Memory, MB': '',
});
const rock = outsideData('measured/rock-echoes.txt')?.toString().trim().split('\n').map(Number);
if (rock)
  rows.push(
    timed(
      'A rock’s echoes',
      scenarioOf(
        rock.map((_, i) => 0.108 * (i + 1)),
        rock,
        0.11,
        7500,
      ),
      5,
    ),
  );
rows.push(
  timed('A made-up decay', madeUp(2000, 1024), 1),
  timed('A made-up decay', madeUp(231_480, 100), 1),
);
table('A measured curve', rows);
table('The rule auto, and the range of an area', [summaryOf(40)]);
