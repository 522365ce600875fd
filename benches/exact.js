// `exact` in wasm under Node, beside native peers on the same problems. Set-up is always timed.
import { distance, solve } from '../tests/support/engine.js';
import { gaussianVector, seededRandom } from '../tests/support/random.js';
import { nativePeer, systemsFile } from './peers.js';
import { fastest, table } from './report.js';

const ACCURACY = 1e-6;
const ROUNDS = 3;

/** Each benchmark seeds it afresh, so that its problem is the same when it is run alone. */
let random;
const gaussian = (length) => gaussianVector(random, length);
const gaussianMatrix = (rows, cols) => ({ rows, cols, data: gaussian(rows * cols) });
const product = ({ rows, cols, data }, x) =>
  Float64Array.from({ length: rows }, (_, i) =>
    x.reduce((sum, entry, j) => sum + entry * data[i * cols + j], 0),
  );
const errorOf = (x, goal) => distance(x, goal) / Math.hypot(...goal);
const milliseconds = (time) => time.toLocaleString('en', { maximumSignificantDigits: 3 });

function timed(scenario, repeats) {
  let state;
  return { time: fastest(() => (state = solve(scenario)), repeats), ...state };
}

/** The machine's speed drifts, so the solvers take turns, and each keeps its best time. */
function inTurns(round) {
  const rounds = Array.from({ length: ROUNDS }, round);
  const best = (name) => rounds.map((each) => each[name]).sort((a, b) => a.time - b.time)[0];
  return Object.fromEntries(Object.keys(rounds[0]).map((name) => [name, best(name)]));
}

const timesOf = (results) =>
  Object.fromEntries(Object.entries(results).map(([name, { time }]) => [name, milliseconds(time)]));

/** Returns the greatest relative distance from the peers' answers. */
function requireAgreement({ status, reason, x }, ending, peers) {
  if (status !== ending) throw new Error(`exact ended as ${status}: ${reason}.`);
  const error = Math.max(...peers.map((peer) => errorOf(x, peer.x)));
  if (!(error <= ACCURACY)) throw new Error(`exact differs from its peer by ${error}.`);
  return error.toExponential(0);
}

const settling = (objective, set) => ({
  objective: { kind: 'leastSquares', ...objective },
  set,
  method: 'exact',
  stop: { tolerance: ACCURACY },
});

function regression() {
  const [rows, cols] = [1000, 500];
  const system = { a: gaussianMatrix(rows, cols), b: gaussian(rows) };
  const file = systemsFile(system);
  const { exact, ...peers } = inTurns(() => ({
    exact: timed(settling(system, { kind: 'whole' }), 3),
    ...nativePeer('regression', file, rows, cols),
  }));
  const ratio = exact.time / peers['numpy.linalg.lstsq'].time;
  table('Regression, Gaussian 1000×500, until settled: ms', [
    {
      ...timesOf({ exact, ...peers }),
      Difference: requireAgreement(exact, 'settled', Object.values(peers)),
      'exact over NumPy': `${ratio.toFixed(1)}×`,
    },
  ]);
}

/** The lab's Shaw problem, written out so that a peer can have the same numbers. */
function shaw(n, noise) {
  const width = Math.PI / n;
  const points = Array.from({ length: n }, (_, i) => (i + 0.5) * width - Math.PI / 2);
  const kernel = (s, t) => {
    const u = Math.PI * (Math.sin(s) + Math.sin(t));
    return ((Math.cos(s) + Math.cos(t)) * (u === 0 ? 1 : Math.sin(u) / u)) ** 2;
  };
  const solution = (t) => 2 * Math.exp(-6 * (t - 0.8) ** 2) + Math.exp(-2 * (t + 0.5) ** 2);
  const entries = points.flatMap((s) => points.map((t) => width * kernel(s, t)));
  const a = { rows: n, cols: n, data: Float64Array.from(entries) };
  const truth = points.map((t) => Math.sqrt(width) * solution(t));
  const [clean, error] = [product(a, truth), gaussian(n)];
  const size = (noise * Math.hypot(...clean)) / Math.hypot(...error);
  return { a, b: clean.map((entry, i) => entry + size * error[i]) };
}

function shawRow(noise) {
  const n = 256;
  const system = shaw(n, noise);
  const file = systemsFile(system);
  const by = (method) => ({
    objective: { kind: 'leastSquares', ...system },
    set: { kind: 'orthant' },
    method,
    // Ten levels, whichever way the last ε is rounded.
    params: { eps0: 1, nu: 0.1 },
    stop: { finalEps: 1.001e-10 },
  });
  const { exact, accelerated, ...peers } = inTurns(() => ({
    exact: timed(by('exact'), 3),
    accelerated: timed(by('accelerated'), 1),
    ...nativePeer('nonnegative', file, n, 1e-10),
  }));
  const ratio = accelerated.time / exact.time;
  const ending = accelerated.status === 'done' ? '' : `, ${accelerated.status}`;
  return {
    Noise: `${100 * noise}%`,
    ...timesOf({ exact, accelerated, ...peers }),
    'exact’s difference': requireAgreement(exact, 'done', Object.values(peers)),
    'accelerated’s': errorOf(accelerated.x, peers['SciPy, nnls'].x).toExponential(0) + ending,
    'accelerated over exact': `${ratio.toFixed(1)}×`,
  };
}

function polyhedron() {
  const [rows, n, equations, sides] = [300, 200, 20, 80];
  const system = { a: gaussianMatrix(rows, n), b: gaussian(rows) };
  const inside = gaussian(n);
  const through = (a, slack) => ({ a, b: product(a, inside).map((entry) => entry + slack()) });
  const equalities = through(gaussianMatrix(equations, n), () => 0);
  const inequalities = through(gaussianMatrix(sides, n), random);
  const file = systemsFile(system, equalities, inequalities);
  const { exact, Clarabel } = inTurns(() => ({
    exact: timed(settling(system, { kind: 'polyhedron', equalities, inequalities }), 5),
    ...nativePeer('polyhedron', file, n, rows, equations, sides),
  }));
  table('Least squares, Gaussian 300×200, with 20 equalities and 80 inequalities: ms', [
    {
      ...timesOf({ exact, Clarabel }),
      Active: Clarabel.active,
      Difference: requireAgreement(exact, 'settled', [Clarabel]),
      'exact over Clarabel': `${(exact.time / Clarabel.time).toFixed(1)}×`,
    },
  ]);
}

const BENCHMARKS = {
  regression,
  shaw: () => table('Shaw, n = 256, x ≥ 0, down to ε = 1e-10: ms', [0, 0.01].map(shawRow)),
  polyhedron,
};
const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(BENCHMARKS)) {
  random = seededRandom(1);
  BENCHMARKS[name]();
}
