// What the gallery's captions claim.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Stepper,
  assertNear,
  distance,
  example,
  regularizationPath,
  solve,
} from '../support/engine.js';

const reference = (id, eps = []) => regularizationPath(example(id), eps);

test('the two-level examples end near x*ₙ', () => {
  for (const id of [
    'segment',
    'prior',
    'sparse',
    'edge',
    'disc',
    'flat',
    'quartic',
    'valley',
    'unbounded',
    'linear',
  ]) {
    assertNear(solve(example(id)).x, reference(id).minNorm, 0.04, id);
  }
});

test('the plain method stops elsewhere, and GPRM does not', () => {
  const { status, x, value } = solve(example('plain'));
  assert.equal(status, 'done');
  assert.ok(value < 1e-20 && distance(x, [0.8, 1.6]) > 2);
  assertNear(solve({ ...example('plain'), method: 'gprm' }).x, [0.8, 1.6], 0.02);
});

test('the path sets out from the prior guess, and ends at the minimiser nearest to it', () => {
  // The foot of the perpendicular from c to the line x/2 + y = 3.
  const { points, minNorm } = reference('prior', [1e9]);
  assertNear(points[0], example('prior').regularizer.center, 1e-6);
  assertNear(minNorm, [3.2, 1.4], 1e-9);
  const regularizer = { kind: 'quadratic', center: [2, 4] };
  assertNear(
    regularizationPath({ ...example('prior'), regularizer }, []).minNorm,
    [1.2, 2.4],
    1e-9,
  );
});

test('a φ close to |x| + |y| puts x*ₙ almost on the y axis, and ½‖x‖² does not', () => {
  const [x, y] = reference('sparse').minNorm;
  const slope = (t) => t / Math.sqrt(t * t + 0.01) + t / 25;
  assertNear([0.6 * x + y, slope(x) / slope(y)], [2, 0.6], 1e-6);
  assert.ok(Math.abs(x) < 0.05 * y);
  const usual = regularizationPath({ ...example('sparse'), regularizer: undefined }, []).minNorm;
  assertNear(usual, [1.2 / 1.36, 2 / 1.36], 1e-9);
});

test('on the edge CGRM alternates between two corners, and GPRM lands on it', () => {
  const stepper = new Stepper(example('edge'));
  stepper.run(5000);
  const corners = new Set(Array.from({ length: 20 }, () => String(stepper.step().y)));
  assert.deepEqual([...corners].sort(), ['1.5,-1', '1.5,3']);
  assert.ok(stepper.state().x[0] > 1.5);
  assertNear(solve({ ...example('edge'), method: 'gprm' }).x[0], 1.5, 1e-12);
});

test('the path runs along the rim of the disc', () => {
  const { center, radius } = example('disc').set;
  for (const z of reference('disc', [30, 3, 0.3, 0.003]).points)
    assertNear(distance(z, center), radius, 1e-9);
});

test('in the quartic trough the path closes in like the cube root of ε', () => {
  const { points, minNorm } = reference('quartic', [1e-6, 1e-9]);
  assertNear(distance(points[0], minNorm) / distance(points[1], minNorm), 10, 0.1);
});

test('the valley has one minimiser, and the unbounded set a ray of them', () => {
  assertNear(reference('valley').solutionSet.flat(), [4, 0], 1e-9);
  assert.ok(reference('unbounded').solutionSet.some((end) => Math.hypot(...end) > 1e3));
});

test('the path of the linear program arrives at a positive ε', () => {
  const { points, minNorm, solutionSet } = reference('linear', [0.1]);
  assertNear(points[0], minNorm, 1e-12);
  assert.equal(solutionSet.length, 2);
});

test('in the quartic run Δ falls by six powers of ten, and the distance by two', () => {
  const [scenario, { minNorm }] = [example('quartic'), reference('quartic')];
  const [first, last] = [solve({ ...scenario, stop: { maxIterations: 0 } }), solve(scenario)];
  const falls = [first.value / last.value, distance(first.x, minNorm) / distance(last.x, minNorm)];
  assert.deepEqual(falls.map(Math.log10).map(Math.round), [6, 2]);
});

test('the iterates enter the flat disc, leave it toward the origin, and stay outside', () => {
  const [stepper, points] = [new Stepper(example('flat')), []];
  for (let record; (record = stepper.step());) points.push(record.x);
  const lastInside = points.findLastIndex((x) => distance(x, [3, 2]) < 1.2);
  assert.ok(lastInside >= 0 && lastInside < 5);
  assert.ok(points.slice(lastInside + 1).every((x) => Math.hypot(...x) < Math.hypot(3, 2) - 1));
});

test('the first step of IRGP overshoots the segment of minimisers', () => {
  const scenario = { ...example('segment'), method: 'irgp' };
  const side = ([x, y]) => Math.sign(0.5 * x + y - 3);
  assert.equal(side(new Stepper(scenario).step().x), -side(scenario.start));
});
