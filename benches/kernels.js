// The methods and their kernels in wasm under Node, each beside its peer.
import { Stepper, distance, example, readProjectFile, solve } from '../tests/support/engine.js';
import { gaussianVector, seededRandom } from '../tests/support/random.js';
import { nativePeer, scriptPeer } from './peers.js';
import { fastest, table } from './report.js';

const random = seededRandom(1);
const gaussian = (length) => gaussianVector(random, length);
const whole = (count) => Math.round(count).toLocaleString('en');

/** The state at the first w_l within `accuracy` of `goal`, or at the end of the run. */
function reach(scenario, goal, accuracy, maxIterations = 1e6) {
  const stepper = new Stepper({ ...scenario, stop: { maxIterations } });
  for (let record; (record = stepper.step());) {
    if (record.kind === 'level' && distance(record.x, goal) <= accuracy) break;
  }
  const state = stepper.state();
  stepper.free();
  return state;
}

const SETTINGS = [1, 10, 100].flatMap((eps0) =>
  [0.1, 0.5, 0.9].flatMap((nu) =>
    [0.1, 0.5, 1].flatMap((sigma) => [0.1, 0.5].map((beta) => ({ eps0, nu, sigma, beta }))),
  ),
);
const TUNING_LIMIT = 20_000;

/** Our method keeps its defaults, and the paper's also gets the best of many settings. */
function workRow(title, id, [ours, peer], key, goal, accuracy) {
  const work = (method, params, limit) => {
    const state = reach({ ...example(id), method, params }, goal, accuracy, limit);
    return state.status === 'running' ? state[key] : Infinity;
  };
  const shown = (count, limit) =>
    count < Infinity ? whole(count) : `not in ${whole(limit)} iterations`;
  const tuned = SETTINGS.reduce(
    (best, params) => Math.min(best, work(peer, params, Math.min(best, TUNING_LIMIT))),
    Infinity,
  );
  const own = work(ours, {});
  return {
    Work: title,
    'Ours, by default': `${ours}: ${shown(own, 1e6)}`,
    [`Peer, best of ${SETTINGS.length} settings`]: `${peer}: ${shown(tuned, TUNING_LIMIT)}`,
    'Peer, by default': shown(work(peer, {}), 1e6),
  };
}
table('Work in the plane', [
  workRow(
    'Gradients to 1e-6, interior',
    'plain',
    ['accelerated', 'gprm'],
    'gradients',
    [0.8, 1.6],
    1e-6,
  ),
  workRow(
    'Iterations to 1e-4, on an edge',
    'edge',
    ['pairwise', 'cgrm'],
    'iterations',
    [1.5, 1.25],
    1e-4,
  ),
]);

/** A `gpm` iteration is one gradient and a few vector operations. */
function timeIteration(a, b, count) {
  const stepper = new Stepper({
    objective: { kind: 'leastSquares', a, b },
    set: { kind: 'whole' },
    method: 'gpm',
  });
  const time = fastest(() => stepper.run(count), 7) - fastest(() => stepper.state(), 3);
  if (stepper.state().status !== 'running') throw new Error('The timed run ended early.');
  stepper.free();
  return time / count;
}

/** The machine's speed drifts, so the three take turns, and each keeps its best time. */
function gradientRow(n) {
  const [a, count] = [{ rows: n, cols: n, data: gaussian(n * n) }, Math.floor(4e7 / n ** 2)];
  const rounds = [0, 1, 2].map(() => [
    timeIteration(a, gaussian(n), count),
    scriptPeer('gradient', { n, count }).time,
    nativePeer('gradient', n),
  ]);
  const [wasm, plain, native] = [0, 1, 2].map((i) => Math.min(...rounds.map((round) => round[i])));
  const rate = (time) => ((4 * n * n) / time / 1e6).toFixed(1);
  return {
    n,
    Wasm: rate(wasm),
    OpenBLAS: rate(native),
    JavaScript: rate(plain),
  };
}
table('Dense gradient Aᵀ(Ax − b), n×n: GFLOP/s', [256, 1024].map(gradientRow));

const ITERATIONS = 500_000;
const long = {
  ...example('plain'),
  method: 'gprm',
  params: { eps0: 1, nu: 0.5, sigma: 1, beta: 0.5, theta: 0.5 },
  stop: { maxIterations: ITERATIONS },
};
const onFormula = { ...long, objective: { kind: 'formula', text: 'sqrt(1 + (x + 2y - 4)^2)' } };

function gprmRow(Objective, scenario, peer) {
  const turns = [0, 1, 2].map(() => [
    { time: fastest(() => solve(scenario), 9), ...solve(scenario) },
    scriptPeer(peer, { scenario, iterations: ITERATIONS }),
  ]);
  const [ours, theirs] = turns[0];
  if (ours.iterations !== theirs.iterations || distance(ours.x, theirs.x) > 1e-6)
    throw new Error('The two runs of gprm did different work.');
  const rate = (i) => ITERATIONS / Math.min(...turns.map((turn) => turn[i].time)) / 1000;
  return { Objective, Wasm: rate(0).toFixed(1), JavaScript: rate(1).toFixed(1) };
}
table('`gprm` in the plane: million iterations a second', [
  gprmRow('Least squares', long, 'gprm'),
  gprmRow(`The formula \`${onFormula.objective.text}\``, onFormula, 'formula'),
]);

/** Each size gets a module of its own, so that its memory can be read. */
async function sparseCost(nonzeros, n) {
  const rowIndices = Uint32Array.from({ length: nonzeros }, (_, k) => (k * n) / nonzeros);
  const a = {
    rows: n,
    cols: n,
    data: gaussian(nonzeros),
    rowIndices,
    colIndices: rowIndices.map(() => n * random()),
  };
  const engine = await import(`../pkg/tikhonov_lab.js?${Math.random()}`);
  const { memory } = engine.initSync({ module: readProjectFile('pkg/tikhonov_lab_bg.wasm') });
  const before = memory.buffer.byteLength;
  new engine.Stepper({
    objective: { kind: 'leastSquares', a, b: gaussian(n) },
    set: { kind: 'whole' },
    method: 'gpm',
  }).run(1);
  return {
    nonzeros,
    n,
    bytes: memory.buffer.byteLength - before,
    time: timeIteration(a, gaussian(n), 2e7 / nonzeros),
  };
}
const sparseRows = [];
for (const sizes of [
  [
    [1e4, 1e3],
    [1e5, 1e4],
  ],
  [
    [1e5, 5e3],
    [1e6, 5e3],
  ],
  [
    [1e5, 1e4],
    [1e6, 1e5],
  ],
]) {
  const [small, large] = [await sparseCost(...sizes[0]), await sparseCost(...sizes[1])];
  const both = (show) => `${show(small)} → ${show(large)}`;
  const growth = [large.bytes / small.bytes, large.time / small.time];
  sparseRows.push({
    Nonzeros: both((cost) => whole(cost.nonzeros)),
    n: both((cost) => whole(cost.n)),
    'Wasm memory, MB': both((cost) => (cost.bytes / 1e6).toFixed(1)),
    'ms an iteration': both((cost) => cost.time.toFixed(2)),
    Growth: growth.map((factor) => `${factor.toFixed(1)}×`).join(', '),
  });
}
table('Sparse n×n, with entries in random columns: memory and time', sparseRows);
