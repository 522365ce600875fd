// `exact` and `polyhedron` through the built module.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import {
  GALLERY,
  Stepper,
  assertNear,
  distance,
  example,
  outsideData,
  regularizationPath,
  solve,
} from '../support/engine.js';
import { METHODS } from '../support/fuzz.js';

const settle = (scenario) => solve({ ...scenario, method: 'exact', stop: { tolerance: 1e-6 } });
const fit = (a, b, set = { kind: 'whole' }) => ({ objective: { kind: 'leastSquares', a, b }, set });

function assertSettledAt({ status, reason, x }, goal, context = '') {
  assert.equal(status, 'settled', `${context}: ${reason}`);
  assertNear(x, goal, 1e-6 * Math.hypot(...goal) + 1e-14, context);
}

function recordsOf(scenario) {
  const [stepper, records] = [new Stepper(scenario), []];
  for (let record; (record = stepper.step());) records.push(record);
  return records;
}

test('a line through calendar years is found, with its rank and its conditioning', () => {
  const years = Array.from({ length: 20 }, (_, i) => 2000 + i);
  const state = settle(
    fit(
      years.map((year) => [1, year]),
      years.map((year) => 0.25 * year - 480),
    ),
  );
  assertSettledAt(state, [-480, 0.25]);
  assert.deepEqual([state.rank, state.rankInDoubt, state.unique], [2, false, true]);
  // Two unit columns at an angle θ have the condition number cot(θ/2).
  const cosine = 2009.5 / Math.sqrt(2009.5 ** 2 + 399 / 12);
  const ratio = state.condition * Math.tan(Math.acos(cosine) / 2);
  assert.ok(ratio > 0.5 && ratio < 2, String(ratio));
  assert.ok(state.estimate <= 1e-6);
});

test('a repeated column shares its weight, at any scale, and the answer is not unique', () => {
  for (const scale of [1e-9, 1, 1e9]) {
    const a = [1, 2, 4].map((t) => [scale, t, t]);
    const state = settle(fit(a, [5, 7, 11]));
    assertSettledAt(state, [3 / scale, 1, 1]);
    assert.deepEqual([state.rank, state.unique], [2, false]);
  }
});

test('other methods report no rank', () => {
  const state = solve({ ...example('segment'), stop: { maxIterations: 5 } });
  for (const key of ['rank', 'rankInDoubt', 'condition', 'unique']) assert.ok(!(key in state), key);
});

const isServed = ({ objective, set, regularizer }) =>
  objective.kind !== 'formula' &&
  set.kind !== 'ellipse' &&
  (regularizer?.kind ?? 'quadratic') === 'quadratic';

for (const { id, scenario } of GALLERY.filter(({ scenario }) => isServed(scenario))) {
  const { minNorm } = regularizationPath(scenario, []);
  if (!minNorm) continue;
  test(`on ${id}, each level ends on the path, and the last pass at x*ₙ`, () => {
    const records = recordsOf({ ...scenario, method: 'exact', stop: { tolerance: 1e-6 } });
    const last = records.pop();
    assert.deepEqual([last.kind, last.eps, last.delta], ['level', 0, 0]);
    assertNear(last.x, minNorm, 1e-6);
    const levels = records.filter(({ kind, eps }) => kind === 'level' && eps > 1e-6);
    const { points } = regularizationPath(
      scenario,
      levels.map(({ eps }) => eps),
    );
    assert.ok(levels.length > 0);
    levels.forEach(({ x, level }, i) => assertNear(x, points[i], 1e-6, `level ${level}`));
    records.forEach(({ kind, x, y, step, residual }, i) => {
      const from = records[i - 1]?.x;
      if (kind !== 'inner' || !from) return;
      assertNear(residual, distance(y, from), 1e-12);
      assert.ok(step >= 0 && step <= 1);
      assertNear(
        x,
        from.map((entry, j) => entry + step * (y[j] - entry)),
        1e-9,
      );
    });
  });
}

test('what exact does not serve is refused, and the message names accelerated', () => {
  const wide = { rows: 1, cols: 1501, data: new Float64Array(1501).fill(1) };
  for (const [changes, code] of [
    [{ objective: { kind: 'formula', text: 'exp(x) + y^2' } }, 'needsStructure'],
    [{ set: { kind: 'ellipse', center: [0, 0], radii: [1, 2] } }, 'needsStructure'],
    [{ regularizer: { kind: 'smooth', length: 1, edge: 0.1 } }, 'needsStructure'],
    [{ ...fit(wide, [1]), set: { kind: 'simplex', sum: 1 } }, 'tooLarge'],
  ]) {
    assert.throws(() => settle({ ...fit([[1, 2]], [4]), ...changes }), {
      code,
      field: 'method',
      message: /accelerated/,
    });
  }
});

/** The nearest point to (1, 1, 0) of the simplex with x₁ ≤ ¼ is (¼, ¾, 0). */
const SHARES = fit(
  { rows: 3, cols: 3, data: Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1) },
  [1, 1, 0],
  {
    kind: 'polyhedron',
    equalities: { a: [[1, 1, 1]], b: [1] },
    inequalities: {
      a: { rows: 1, cols: 3, data: Float64Array.of(4, 0, 0) },
      b: Float64Array.of(1),
    },
    lower: 0,
    upper: [null, Infinity, 5],
  },
);

for (const method of METHODS) {
  test(`${method} keeps to a polyhedron, and nears its minimiser`, () => {
    const records = recordsOf({ ...SHARES, method, stop: { finalEps: 1e-3, maxIterations: 3000 } });
    for (const { x } of records) {
      assertNear(x[0] + x[1] + x[2], 1, 1e-9);
      assert.ok(x[0] <= 0.25 + 1e-9 && Math.min(...x) >= -1e-9, String(x));
    }
    assertNear(records.at(-1).x, [0.25, 0.75, 0], 0.02);
  });
}

test('constraints that repeat, or meet at the answer, change nothing', () => {
  const a = [1, 2, 3].flatMap((k) => [
    [k, 0, 0],
    [k, 0, -k],
    [0, -k, 0],
  ]);
  const inequalities = { a, b: [1, 2, 3].flatMap((k) => [k / 4, k / 4, (-3 * k) / 4]) };
  const equalities = { a: [1, 2].map((k) => [k, k, k]), b: [1, 2] };
  const state = settle({ ...SHARES, set: { ...SHARES.set, inequalities, equalities } });
  assertSettledAt(state, [0.25, 0.75, 0]);
});

test('an empty polyhedron, and an f that falls without end, are named', () => {
  const empty = { ...SHARES, set: { ...SHARES.set, lower: 0.3 } };
  assert.throws(() => settle(empty), { code: 'emptySet', message: /empty/ });

  const open = {
    objective: { kind: 'quadratic', q: [0, 1, 2].map((i) => [+(i === 0), 0, 0]), c: [0, -1, 0] },
    set: { kind: 'polyhedron', inequalities: { a: [[0, 1, -1]], b: [0] } },
  };
  for (const method of ['exact', 'gprm', 'accelerated']) {
    const { status, reason } = solve({ ...open, method, stop: { tolerance: 1e-6 } });
    assert.equal(status, 'diverged', method);
    assert.match(reason, /unbounded below/);
  }
  assert.throws(() => new Stepper({ ...open, method: 'cgrm' }), { code: 'needsBoundedSet' });
});

const gravity = outsideData('gravity.json.gz');
test(
  'a wide problem with a condition of 1e13 is right or unsettled',
  { skip: !gravity && 'TIKHONOV_TEST_DATA is not set' },
  () => {
    const { scenario, minNorm } = JSON.parse(gunzipSync(gravity));
    const { x, estimate } = settle(scenario);
    assertNear([...x], minNorm, estimate * Math.hypot(...minNorm));
  },
);

for (const file of ['ordinary.json', 'polyhedra.json', 'real.json']) {
  const text = outsideData(file);
  test(`exact settles ${file}`, { skip: !text && 'TIKHONOV_TEST_DATA is not set' }, async (t) => {
    for (const { name, scenario, minNorm } of JSON.parse(text)) {
      await t.test(name, () => {
        const state = settle(scenario);
        if (name === 'nnls-condition-5e13' && state.status === 'precisionLimit') return;
        assertSettledAt(state, minNorm);
      });
    }
  });
}
