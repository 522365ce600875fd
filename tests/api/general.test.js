// Any smooth f, any schedule, and a typed method.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  GALLERY,
  Stepper,
  assertNear,
  distance,
  example,
  readJson,
  regularizationPath,
  solve,
} from '../support/engine.js';
import { EXERCISES } from '../support/exercises.js';
import { gaussianVector, seededRandom } from '../support/random.js';

const set = { kind: 'whole' };
const settling = { method: 'accelerated', stop: { tolerance: 1e-6 } };

for (const { name, scenario, eps, points, minNorm, fStar } of readJson(
  'tests/cases/general-paths.json',
))
  test(`the path of ${name}, on whose end accelerated settles`, () => {
    const path = regularizationPath(scenario, eps);
    points.forEach((point, k) => assertNear(path.points[k], point, 1e-6, `z(${eps[k]})`));
    assertNear([...path.minNorm, path.fStar], [...minNorm, fStar], 1e-6);
    const { status, x } = solve({ ...scenario, ...settling });
    assert.equal(status, 'settled');
    assertNear(x, minNorm, 1e-6 * Math.hypot(...minNorm));
  });

test('each gradient agrees with differences of the values', () => {
  const random = seededRandom(28);
  for (const dim of [2, 3, 7, 13, 100]) {
    const a = Array.from({ length: 9 }, () =>
      gaussianVector(random, dim).map((entry) => entry / Math.sqrt(dim)),
    );
    const b = gaussianVector(random, 9);
    const text = Array.from(
      { length: dim },
      (_, i) => `cosh(x${i + 1}-x${((i + 1) % dim) + 1}/2)`,
    ).join('+');
    for (const objective of [
      { kind: 'logistic', a, b: b.map((entry) => Number(entry > 0)) },
      { kind: 'logistic', a, b: b.map(Math.sign) },
      { kind: 'huber', a, b, threshold: 0.7 },
      { kind: 'linear', c: a[0] },
      { kind: 'formula', text },
      { kind: 'formula', text: `(x1 - 3x${dim} + 1)^2 + x2 + 5` },
    ]) {
      const [x, way] = [gaussianVector(random, dim), gaussianVector(random, dim)];
      const at = (t) => ({
        objective,
        set,
        start: x.map((entry, i) => entry + t * way[i]),
        method: 'typed',
        schedule: { step: '1' },
      });
      const slope = new Stepper(at(0))
        .step()
        .x.reduce((sum, next, i) => sum + (x[i] - next) * way[i], 0);
      const [ahead, behind] = [1e-6, -1e-6].map((t) => new Stepper(at(t)).state().value);
      assertNear(
        (ahead - behind) / 2e-6,
        slope,
        1e-6 * (1 + Math.abs(slope)),
        `${objective.kind} in ${dim}`,
      );
    }
  }
});

test('a formula takes up to 100 variables, however they are written', () => {
  const valueOf = (text) =>
    new Stepper({
      objective: { kind: 'formula', text },
      set: { kind: 'box', lower: 2, upper: 3 },
    }).state();
  for (const [text, dim] of [
    ['x_{12} + x₃', 12],
    ['x[0] + x[4]', 5],
    ['x(3) + x(100)', 100],
    ['f(a, b, c) = a + c', 3],
    ['f(w) = w1 + w7', 7],
    ['x1 + x1', 2],
  ]) {
    const { x, value } = valueOf(text);
    assert.deepEqual([x.length, value], [dim, 4], text);
  }
  assert.throws(() => valueOf('x1 + x101'), {
    field: 'objective.text',
    position: 5,
    message: /x100/,
  });
  assert.match(valueOf('x1^2 - x2^2 + x3^4').notes.join(), /not convex/);
  assert.deepEqual(valueOf('(x1 - x2)^2 + x3^4').notes, []);
});

test('a linear programme settles on its least-norm minimiser, given either way', () => {
  for (const objective of [
    { kind: 'linear', c: [1, 1, 2] },
    { kind: 'formula', text: 'x1 + x2 + 2x3 + 7' },
  ])
    for (const method of ['exact', 'accelerated']) {
      const { status, x } = solve({
        objective,
        set: { kind: 'simplex', sum: 1 },
        ...settling,
        method,
      });
      assert.equal(status, 'settled');
      assertNear(x, [0.5, 0.5, 0], 1e-6);
    }
});

test('classes that can be separated never settle, and their path turns toward the widest margin', () => {
  const { objective } = example('separable');
  const wider = { ...objective, a: objective.a.map((row) => [...row, 0]) };
  for (const f of [objective, wider])
    assert.notEqual(solve({ objective: f, set, ...settling }).status, 'settled');
  const angles = regularizationPath(example('separable'), [10, 1e-2, 1e-8]).points.map(([x, y]) =>
    Math.atan2(y, x),
  );
  assert.ok(angles[0] > 0.6 && angles[1] < 0.3 && angles[2] < 0.07, `${angles}`);
  assert.equal(regularizationPath({ objective: wider, set }, []).minNorm, undefined);
});

test('the defaults, typed, give the built-in runs to the last bit', () => {
  for (const { scenario } of GALLERY) {
    const [run, stop] = [
      { ...scenario, method: 'gprm' },
      { ...scenario.stop, maxIterations: 3000 },
    ];
    assert.deepEqual(
      solve({ ...run, stop, schedule: { eps: 'eps0*nu^l', delta: 'eps^(1+sigma)' } }),
      solve({ ...run, stop }),
    );
  }
  const run = { ...example('separable'), stop: { maxIterations: 20 } };
  assert.deepEqual(solve({ ...run, method: 'typed' }).x, solve({ ...run, method: 'gpm' }).x);
});

test('a schedule that goes wrong ends the run with its place and its cause', () => {
  const valley = { objective: { kind: 'leastSquares', a: [[1, 2]], b: [4] }, set };
  for (const [method, schedule, reason] of [
    ['gprm', { eps: '2.5 - l', delta: '0.1' }, 'at level 3 of the schedule, ε is negative, -0.5'],
    ['gprm', { delta: '1/(2 - l)' }, 'at level 2 of the schedule, δ is not finite'],
    ['typed', { step: 'sqrt(3 - k)/10' }, 'at iteration 4 of the schedule, the step is not finite'],
  ]) {
    const state = solve({ ...valley, method, schedule });
    assert.deepEqual(
      [state.status, state.reason, state.x.every(Number.isFinite)],
      ['failed', reason, true],
    );
  }
  assert.throws(() => solve({ ...valley, schedule: { eps: '1/k' } }), {
    field: 'schedule.eps',
    position: 2,
  });
  assert.throws(() => solve({ ...valley, schedule: { eps: 'eps/2' } }), { field: 'schedule.eps' });
  assert.throws(() => solve({ ...valley, method: 'gpm', schedule: { eps: '1' } }), {
    field: 'schedule',
  });
});

test('callbacks are an objective, and one that fails ends only its run', () => {
  const miss = ([x, y, z]) => x + 2 * y + 2 * z - 9;
  const good = {
    kind: 'custom',
    dim: 3,
    value: (x) => miss(x) ** 2 / 2,
    gradient: (x) => [1, 2, 2].map((a) => a * miss(x)),
  };
  const later = (name, act, calls) => ({
    lipschitz: 9,
    [name]: (x) => (calls-- > 0 ? good[name](x) : act()),
  });
  const boom = () => {
    throw new Error('no licence');
  };
  for (const calls of [0, 3])
    for (const [name, act, cause] of [
      ['gradient', boom, /gradient threw: no licence/],
      ['value', boom, /value threw: no licence/],
      ['value', () => '1', /value returned something that is not a number/],
      ['gradient', () => [1, 2], /array of 3 numbers/],
      ['gradient', () => undefined, /array of 3 numbers/],
      ['gradient', () => [1, NaN, 2], /not a number at index 1/],
    ])
      for (const method of ['gprm', 'accelerated', 'typed']) {
        const state = solve({
          objective: { ...good, ...later(name, act, calls) },
          set,
          ...settling,
          method,
          start: [5, 0, 0],
          schedule: method === 'typed' ? { step: '0.01' } : undefined,
        });
        assert.equal(state.status, 'failed', `${method} ${cause}`);
        assert.match(state.reason, cause);
      }
  for (const objective of [good, { ...good, lipschitz: 9 }]) {
    const { status, x } = solve({ objective, set, ...settling, start: [5, 0, 0] });
    assert.equal(status, 'settled');
    assertNear(x, [1, 2, 2], 3e-6);
  }
  assert.throws(() => solve({ objective: { ...good, value: 'x => 0' }, set }), {
    field: 'objective.value',
  });
});

test('the exercises have the answers that the manual gives', () => {
  const [fixed, landweber, long, careless, early] = EXERCISES;
  const run = ({ scenario }, changes, schedule) =>
    solve({ ...scenario, ...changes, schedule: { ...scenario.schedule, ...schedule } });
  const says = ({ answer }, text) => assert.ok(answer.includes(text), `${answer} lacks ${text}`);
  const point = ({ x }) => `(${x.map((entry) => Number(entry.toFixed(3))).join(', ')})`;
  const remedy = ({ answer }) => /`(.*)`/.exec(answer)[1];
  const away = ({ x }) => distance(x, [0.8, 1.6]);
  says(fixed, `${point(run(fixed))} and then ${point(run(fixed, { params: { eps0: 3 } }))}`);
  says(landweber, point(run(landweber)));
  assertNear(away(run(landweber, {}, { eps: remedy(landweber) })), 0, 0.01);
  const misfit = (step, maxIterations) =>
    Math.sqrt(run(long, { stop: { maxIterations } }, step && { step }).value);
  says(long, `= ${(misfit(undefined, 5) / misfit(undefined, 4)).toFixed(1)}.`);
  assert.ok(misfit('1.99/L', 9) < misfit('1.99/L', 8) && misfit('2.01/L', 9) > misfit('2.01/L', 8));
  says(careless, `about ${Math.round(away(run(careless)))} away`);
  assertNear(away(run(careless, {}, { delta: remedy(careless) })), 0, 0.01);
  says(
    early,
    `takes ${run(early).iterations}, and then ${run(early, {}, { momentum: 'k/(k + 3)' }).iterations}.`,
  );
});
