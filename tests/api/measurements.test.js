// A measured curve, from its scenario to a chosen ε and the range of an area.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Stepper,
  assertNear,
  distance,
  rangeOf,
  readJson,
  regularizationPath,
  solve,
} from '../support/engine.js';
import { simulated, summaryOf } from '../support/simulations.js';

const assertClose = (found, wanted, share, context) =>
  assertNear(found, wanted, share * Math.hypot(...[wanted].flat()), context);

for (const { name, scenario, eps, points, misfits, freedom, autoEps, range } of readJson(
  'tests/cases/measurements.json',
))
  test(`the reference measurement ${name}`, () => {
    const path = regularizationPath(scenario, eps);
    eps.forEach((last, k) => {
      assertClose(path.points[k], points[k], 1e-5, `z(${last})`);
      assertClose(path.misfits[k], misfits[k], 1e-5, 'misfit');
      assertClose(path.freedom[k], freedom[k], 1e-5, 'freedom');
      const state = solve({ ...scenario, method: 'exact', stop: { eps: last } });
      assert.deepEqual([state.status, state.eps], ['done', last]);
      assertClose(state.x, points[k], 1e-5, `the run to ${last}`);
    });
    assertClose(
      solve({ ...scenario, method: 'exact', stop: { eps: 'auto' } }).eps,
      autoEps,
      1e-5,
      'auto',
    );
    if (!range) return;
    const { least, greatest } = rangeOf(scenario, range.weights, { noise: range.noise });
    assertClose([least, greatest], range.want, 2e-3, 'range');
  });

test('over all kernels, auto is near the best ε, and the ranges hold the true area', () => {
  const { median, withinTwice, held } = summaryOf(5);
  assert.ok(median <= 1.15 && withinTwice >= 0.93 && held >= 0.9, `${[median, withinTwice, held]}`);
});

test('the noise is estimated, and the background is found with the cells', () => {
  const { scenario, noise } = simulated('derivative', 0.01, 1);
  const b = scenario.objective.b.map((value) => value + 3);
  const state = solve({ ...scenario, objective: { ...scenario.objective, b } });
  assertClose(state.noise, noise, 0.15);
  assertNear(state.background, [3], 3 * noise);
  assertNear(state.t.slice(0, 2), [1 / 128, 3 / 128], 1e-15);
});

test('every two-level method ends on exactly the ε that is given, near z(ε)', () => {
  const scenario = {
    objective: { kind: 'leastSquares', a: [[1, 2]], b: [4] },
    set: { kind: 'ball', center: 0, radius: 5 },
  };
  const z = [4, 8].map((entry) => entry / 5.0123);
  for (const [method, reach] of [
    ['exact', 1e-12],
    ['accelerated', 1e-3],
    ['gprm', 0.1],
    ['cgrm', 0.1],
  ]) {
    const { status, eps, x } = solve({ ...scenario, method, stop: { eps: 0.0123 } });
    assert.deepEqual([status, eps], ['done', 0.0123], method);
    assertNear(x, z, reach, method);
  }
});

test('the order of the readings does not matter, and one that is left out is as if it were gone', () => {
  const { scenario } = simulated('decay', 0.01, 2);
  const { s, b } = scenario.objective;
  const xOf = (changes) =>
    solve({ ...scenario, objective: { ...scenario.objective, ...changes }, stop: { eps: 1e-6 } }).x;
  assertClose(xOf({ s: s.toReversed(), b: b.toReversed() }), xOf({}), 1e-8);
  assertClose(xOf({ leftOut: [[0, s[9]]] }), xOf({ s: s.slice(10), b: b.slice(10) }), 1e-8);
  const twice = { s: [...s, ...s], b: [...b, ...b], deviations: Math.SQRT2 };
  assertClose(xOf(twice), xOf({}), 1e-8);
  assert.ok(distance(xOf({ leftOut: [[0, s[99]]] }), xOf({})) > 1e-3);
});

test('without bounds on x, nothing limits an area', () => {
  const { scenario, truth } = simulated('decay', 0.01, 3);
  const weights = truth.map((_, j) => Number(j < 30));
  assert.deepEqual(rangeOf({ ...scenario, set: { kind: 'whole' } }, weights), {
    least: -Infinity,
    greatest: Infinity,
  });
});

test('bad input is refused with its field and its cause', () => {
  const good = {
    kind: 'measurement',
    kernel: { kind: 'formula', text: 'exp(-s/t)' },
    s: [1, 2, 3, 4],
    b: [4, 3, 2, 1],
    grid: { from: 0, to: 4, n: 2 },
  };
  const many = new Float64Array(30_000);
  for (const [changes, field, cause] of [
    [{ kernel: { kind: 'formula', text: '1/(s-t)' } }, 'kernel', /not finite at s = 1 and t = 1$/],
    [{ grid: { from: 2, to: 2, n: 8 } }, 'grid.to', /empty/],
    [
      { grid: { from: 0, to: 2, n: 8, scale: 'log' } },
      'grid.from',
      /greater than 0 on a log scale/,
    ],
    [{ grid: { from: 0, to: 2, n: 1025 } }, 'grid.n', /2 to 1024/],
    [{ deviations: [1, 1, 0, 1] }, 'deviations[2]', /greater than 0/],
    [{ leftOut: [[2, 3]] }, 's', /too few readings in use: 2/],
    [{ background: ['t'] }, 'background[0]', /s alone/],
    [{ kernel: { kind: 'impedance' } }, 'imaginary', /required/],
    [{ s: many, b: many, grid: { from: 0, to: 2, n: 1000 } }, 'grid.n', /25 million/],
  ])
    assert.throws(
      () => new Stepper({ objective: { ...good, ...changes }, set: { kind: 'orthant' } }),
      { field: `objective.${field}`, message: cause },
    );
});
