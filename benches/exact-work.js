// The kinds of work that `exact` is timed on. `scale` multiplies each side of the matrix.
import { gaussianVector, seededRandom } from '../tests/support/random.js';

/** Each kind seeds it afresh, so that its problem is the same when it is run alone. */
let random;
const gaussian = (length) => gaussianVector(random, length);
const gaussianMatrix = (rows, cols) => ({ rows, cols, data: gaussian(rows * cols) });
export const product = ({ rows, cols, data }, x) =>
  Float64Array.from({ length: rows }, (_, i) =>
    x.reduce((sum, entry, j) => sum + entry * data[i * cols + j], 0),
  );

const [ORTHANT, WHOLE] = [{ kind: 'orthant' }, { kind: 'whole' }];
const by = (system, set, rest = { stop: { tolerance: 1e-5 } }) => ({
  objective: { kind: 'leastSquares', ...system },
  set,
  method: 'exact',
  ...rest,
});

/** b = Ax for a random x ≥ 0, of which this `share` is not 0. `entry` takes its place in shares. */
function planted(rows, cols, share, entry = (value) => value) {
  const a = gaussianMatrix(rows, cols);
  a.data = a.data.map((value, at) =>
    entry(value, Math.floor(at / cols) / rows, (at % cols) / cols),
  );
  return {
    a,
    b: product(
      a,
      gaussian(cols).map((size) => (random() < share ? Math.abs(size) : 0)),
    ),
  };
}

const unrelated = (rows, cols) => ({ a: gaussianMatrix(rows, cols), b: gaussian(rows) });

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

const leastNorm = (title, entry) => ({
  title,
  size: [250, 1000],
  hasFirstLevel: true,
  make: (rows, cols) => ({
    scenario: by(planted(rows, cols, 0.5, entry), ORTHANT),
    peer: ['qp', rows, cols],
  }),
});

/** `nnls` finds any minimiser, so only the fits can be compared. */
const nonnegative = (title, size, system) => ({
  title,
  size,
  comparesFit: true,
  make: (rows, cols) => ({
    scenario: by(system(rows, cols), ORTHANT),
    peer: ['anyNonnegative', rows, cols],
  }),
});

const KINDS = {
  gaussian: leastNorm('Least-norm x ≥ 0, Gaussian'),
  rows: leastNorm('The same, rows scaled to 1/100', (value, row) => value * 100 ** -row),
  columns: leastNorm('The same, columns scaled to 1/100', (value, _, col) => value * 100 ** -col),
  sparse: leastNorm('The same, 5% filled', (value) => (random() < 0.05 ? value : 0)),
  shaw: {
    title: 'Noisy Shaw, x ≥ 0, ten levels',
    size: [256, 256],
    make: (n) => ({
      // Ten levels, whichever way the last ε is rounded.
      scenario: by(shaw(n, 0.01), ORTHANT, {
        params: { eps0: 1, nu: 0.1 },
        stop: { finalEps: 1.001e-10 },
      }),
      peer: ['nonnegative', n, 1e-10],
    }),
  },
  many: nonnegative('x ≥ 0, with many exact fits', [750, 1500], (m, n) => planted(m, n, 0.5)),
  one: nonnegative('x ≥ 0, with one sparse exact fit', [750, 1200], (m, n) => planted(m, n, 0.1)),
  none: nonnegative('x ≥ 0, with no exact fit', [750, 1400], unrelated),
  regression: {
    title: 'Regression',
    size: [1000, 500],
    make: (rows, cols) => ({
      scenario: by(unrelated(rows, cols), WHOLE),
      peer: ['regression', rows, cols],
    }),
  },
  path: {
    title: 'The path of the coefficients',
    size: [2000, 1400],
    isPath: true,
    make: (rows, cols) => ({
      scenario: by(unrelated(rows, cols), WHOLE),
      peer: ['decomposition', rows, cols],
    }),
  },
  polyhedron: {
    title: 'With 20 equalities and 80 inequalities',
    size: [300, 200],
    make: (rows, n) => {
      const [system, inside] = [unrelated(rows, n), gaussian(n)];
      const through = (a, slack) => ({ a, b: product(a, inside).map((entry) => entry + slack()) });
      const equalities = through(gaussianMatrix(20, n), () => 0);
      const inequalities = through(gaussianMatrix(80, n), random);
      return {
        scenario: by(system, { kind: 'polyhedron', equalities, inequalities }),
        peer: ['polyhedron', n, rows, 20, 80],
        sides: [equalities, inequalities],
      };
    },
  },
};

export const NAMES = Object.keys(KINDS);
const MOST_PLACES = 1e7;

/** With so many `times` the entries, or as many as `exact` takes. */
export function workOf(name, times = 1) {
  const { size, make, ...kind } = KINDS[name];
  const scale = Math.sqrt(Math.min(times, MOST_PLACES / (size[0] * size[1])));
  const sides = size.map((side) => Math.floor(scale * side));
  random = seededRandom(1);
  return { ...kind, size: sides.join('×'), ...make(...sides) };
}
