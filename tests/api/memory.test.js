// Fills the module's memory, which is capped here so that this is quick.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setFlagsFromString } from 'node:v8';

setFlagsFromString('--wasm-max-mem-pages=1024');
const { Stepper, assertNear, example, readMatrix, regularizationPath, solve } =
  await import('../support/engine.js');

const filled = (length) => Float64Array.from({ length }, (_, i) => 1 + (i % 7));
const squares = (a, rows) => ({ kind: 'leastSquares', a, b: filled(rows) });
const diagonal = (rows, cols) => {
  const indices = Uint32Array.from({ length: rows }, (_, i) => i);
  return { rows, cols, data: filled(rows), rowIndices: indices, colIndices: indices };
};
const wide = squares(diagonal(3, 30_000), 3);
const polyhedron = { kind: 'polyhedron', inequalities: { a: diagonal(100, 2000), b: filled(100) } };
const SCENARIOS = {
  dense: { objective: squares({ rows: 2, cols: 50_000, data: filled(1e5) }, 2) },
  'lists of rows': { objective: squares(Array(1000).fill([...filled(200)]), 1000) },
  'a few entries in many columns': { objective: wide, set: { kind: 'simplex', sum: 1 } },
  accelerated: { objective: wide, method: 'accelerated', stop: { tolerance: 1e-3 } },
  'a tolerance': { objective: wide, stop: { tolerance: 1e-3 } },
  quadratic: { objective: { kind: 'quadratic', q: diagonal(20_000, 20_000), c: filled(20_000) } },
  polyhedron: {
    objective: squares(diagonal(3, 2000), 3),
    set: polyhedron,
    stop: { tolerance: 1e-3 },
  },
  'vertices of a polyhedron': {
    objective: squares(diagonal(3, 2000), 3),
    set: { ...polyhedron, lower: 0, upper: 2 },
    method: 'pairwise',
  },
  equation: { objective: { kind: 'integralEquation', name: 'deriv2', n: 700 } },
};

const isOutOfMemory = (error) =>
  error.field === 'memory' && /has run out.* \d+ MB.*free\(\)/.test(error.message);

/** Adds steppers to the list until one is refused. */
function fill(steppers, scenario) {
  assert.throws(() => {
    for (;;) steppers.push(new Stepper({ set: { kind: 'whole' }, ...scenario }));
  }, isOutOfMemory);
}

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  test(`running out of memory is an error that loses nothing: ${name}`, () => {
    const steppers = [];
    fill(steppers, scenario);
    assert.ok(steppers.length > 1);
    assert.equal(steppers[0].state().iterations, 0);
    steppers.pop().free();
    assert.ok(steppers[0].run(30).gradients > 0);
    for (const stepper of steppers) stepper.free();
    new Stepper({ set: { kind: 'whole' }, ...scenario }).free();
  });
}

test('with the memory full, every call that needs more says so', () => {
  const [steppers, large] = [[], { ...SCENARIOS.accelerated, set: { kind: 'whole' } }];
  for (const scenario of [large, { objective: squares(diagonal(1, 1000), 1) }])
    fill(steppers, scenario);
  for (const call of [
    () => steppers[0].reset(),
    () => steppers[0].step(),
    () => steppers[0].run(1),
    () => solve(large),
    () => solve({ objective: { kind: 'formula', text: 'x'.repeat(3e6) } }),
    () => regularizationPath(example('plain'), filled(1e6)),
    () => readMatrix(Buffer.from('1,2\n'.repeat(1e5))),
  ])
    assert.throws(call, isOutOfMemory);
  for (const stepper of steppers) stepper.free();
  assertNear(solve({ ...example('plain'), method: 'accelerated' }).x, [0.8, 1.6], 1e-2);
});
