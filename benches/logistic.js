// A ridge logistic regression, from its scenario to z(ε), beside scikit-learn's solvers at the same accuracy.
import { distance, solve } from '../tests/support/engine.js';
import { gaussianVector, seededRandom } from '../tests/support/random.js';
import { nativePeer, systemsFile } from './peers.js';
import { fastest, table } from './report.js';

const [rows, cols, eps] = [10_000, 200, 1];
const random = seededRandom(1);
const [data, truth] = [gaussianVector(random, rows * cols), gaussianVector(random, cols)];
const b = Float64Array.from({ length: rows }, (_, i) => {
  const u = truth.reduce((sum, entry, j) => sum + entry * data[i * cols + j], 0) / Math.sqrt(cols);
  return Number(random() < 1 / (1 + Math.exp(-2 * u)));
});
const objective = { kind: 'logistic', a: { rows, cols, data }, b };
const scenario = {
  objective,
  set: { kind: 'whole' },
  method: 'accelerated',
  params: { eps0: eps },
  stop: { eps },
};

const { x, gradients } = solve(scenario);
const ours = fastest(() => solve(scenario), 15);
const peer = nativePeer('logistic', systemsFile(objective), rows, cols, eps, 1e-7);
const error = (distance(x, peer.x) / Math.hypot(...x)).toExponential(0);
table('Ridge logistic regression, 10,000×200, to 1e-7', [
  { Solver: `accelerated: ${gradients} gradients, error ${error}`, ms: Math.round(ours) },
  ...Object.entries(peer.times).map(([name, time]) => ({
    Solver: `scikit-learn, ${name}`,
    ms: Math.round(time),
  })),
]);
