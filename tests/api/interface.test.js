// The JavaScript surface: shapes of results, typed arrays, and bad input.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Stepper,
  assertNear,
  example,
  memory,
  readMatrix,
  readProjectFile,
  regularizationPath,
  solve,
} from '../support/engine.js';
import { seededRandom } from '../support/random.js';

const valley = {
  objective: { kind: 'leastSquares', a: [[1, 2]], b: [4] },
  set: { kind: 'box', lower: [-1, -1], upper: [4, 3] },
  start: [4, 2.5],
  stop: { finalEps: 0.01 },
};

test('step, run, state and reset agree with each other and with solve', () => {
  const stepper = new Stepper(valley);
  const start = stepper.state();
  assert.deepEqual(start, {
    status: 'running',
    x: [4, 2.5],
    value: 12.5,
    level: 1,
    eps: 0.5,
    iterations: 0,
    gradients: 0,
    notes: [],
  });
  const records = [];
  for (let record; (record = stepper.step());) records.push(record);
  const end = stepper.state();
  assert.equal(end.status, 'done');
  assert.equal(end.iterations, records.filter(({ kind }) => kind === 'inner').length);
  assert.deepEqual(solve(valley), end);
  for (const { kind, radius, backtracks } of records) {
    assert.equal(radius > 0, kind === 'level');
    assert.equal(backtracks >= 0, kind === 'inner');
  }
  stepper.reset();
  assert.deepEqual(stepper.state(), start);
  assert.deepEqual(stepper.run(7).x, records[6].x);
});

test('typed arrays, flat matrices, infinite bounds and undefined fields are read', () => {
  const typed = {
    objective: {
      kind: 'leastSquares',
      a: { rows: 1, cols: 2, data: Float64Array.of(1, 2) },
      b: Int32Array.of(4),
    },
    set: { kind: 'box', lower: Float64Array.of(-1, -Infinity), upper: [4, null] },
    start: Float64Array.of(4, 2.5),
    method: undefined,
    stop: valley.stop,
  };
  const set = { kind: 'box', lower: [-1, null], upper: [4, null] };
  assert.deepEqual(solve(typed), solve({ ...valley, set }));
  assertNear(regularizationPath(typed, Float64Array.of(1)).points[0], [4 / 6, 8 / 6], 1e-9);
});

test('a problem without a minimiser has null for it', () => {
  const { minNorm, fStar, solutionSet } = regularizationPath(example('none'), []);
  assert.deepEqual([minNorm, fStar, solutionSet], [null, null, []]);
});

test('bad input throws an Error that names its field, and the module carries on', () => {
  const cyclic = [];
  cyclic.push(cyclic);
  const throwing = {
    get nu() {
      throw new Error('no');
    },
  };
  const cases = [
    [{ params: { nu: NaN } }, 'params.nu', /\(0, 1\), not NaN/],
    [{ params: { eps0: Infinity } }, 'params.eps0', /finite/],
    [{ params: { eps0: 1n } }, 'params.eps0', /a number/],
    [{ params: throwing }, 'scenario', /plain data/],
    [{ start: Float64Array.of(0, NaN) }, 'start[1]', /NaN/],
    [{ start: cyclic }, 'start[0]', /a number/],
    [{ start: new Array(4e9) }, 'scenario', /at most/],
    [{ set: { kind: 'box', lower: [NaN, 0], upper: [1, 1] } }, 'set.lower[0]', /NaN/],
    [{ set: { kind: 'box', lower: [Infinity, 0], upper: [1, 1] } }, 'set.lower[0]', /finite/],
    [
      {
        objective: {
          kind: 'quadratic',
          q: [
            [1, 0],
            [0, -1],
          ],
          c: [0, 0],
        },
      },
      'objective.q',
      /semidefinite/,
    ],
    [
      { objective: { kind: 'formula', text: `${'('.repeat(900)}x` } },
      'objective.text',
      /at most 64/,
    ],
    [{ objective: { kind: 'formula', text: 'x+'.repeat(1e6) } }, 'objective.text', /at most 2000/],
    [{ typo: 1 }, 'typo', /not a known field/],
  ];
  const expected = solve(valley);
  for (const [changes, field, message] of cases) {
    for (const call of [(s) => new Stepper(s), solve, (s) => regularizationPath(s, [1])]) {
      assert.throws(() => call({ ...valley, ...changes }), { name: 'Error', field, message });
    }
  }
  for (const scenario of [undefined, null, 3, 'text', [], () => 1]) {
    assert.throws(() => new Stepper(scenario), { field: 'scenario' });
  }
  assert.throws(() => solve({ ...valley, objective: { kind: 'formula', text: 'x + $' } }), {
    position: 4,
  });
  assert.throws(() => regularizationPath(valley, [1, 0]), { field: 'epsValues[1]' });

  const stepper = new Stepper(valley);
  for (const n of [-1, 0.5, NaN, Infinity, '3', undefined])
    assert.throws(() => stepper.run(n), { field: 'n' });
  assert.deepEqual(stepper.run(1e6), expected);
});

test('a million iterations need no more memory', () => {
  const stepper = new Stepper({ ...example('edge'), stop: {} });
  stepper.run(10);
  const before = memory.buffer.byteLength;
  assert.equal(stepper.run(1e6).status, 'running');
  assert.equal(memory.buffer.byteLength, before);
});

test('the type declarations have no `any`', () => {
  const code = readProjectFile('pkg/tikhonov_lab.d.ts')
    .toString()
    .replace(/\/\*[^]*?\*\//g, '');
  assert.match(code, /step\(\): StepRecord \| undefined/);
  assert.doesNotMatch(code, /\bany\b/);
});

test('readMatrix gives what a scenario takes, and errors with their place', () => {
  const bytes = (text) => new TextEncoder().encode(text);
  const a = readMatrix(bytes('p;q\n1,0;2\n').buffer);
  assert.deepEqual(
    [a.rows, a.cols, a.data, a.columnNames],
    [1, 2, Float64Array.of(1, 2), ['p', 'q']],
  );
  assert.deepEqual(solve({ ...valley, objective: { ...valley.objective, a } }), solve(valley));

  const sparse = readMatrix(
    bytes('%%MatrixMarket matrix coordinate real general\n9000 8000 1\n1 7 2\n'),
  );
  const objective = { kind: 'leastSquares', a: sparse, b: new Float64Array(9000).fill(6) };
  const { x, status } = solve({
    objective,
    set: { kind: 'box', lower: 0, upper: null },
    method: 'accelerated',
    stop: { tolerance: 1e-6 },
  });
  assertNear([x[6], x[7]], [3, 0], 1e-5, status);

  assert.throws(() => readMatrix(bytes('1,2\n3,x\n')), { field: 'file', line: 2, column: 2 });
  assert.throws(() => readMatrix('1,2'), { field: 'bytes' });
  assert.throws(() => readMatrix(bytes('1'), { separator: ':' }), { field: 'layout.separator' });
  const before = memory.buffer.byteLength;
  assert.throws(() => readMatrix(new Uint8Array(250_000_001)), /at most 250 MB/);
  assert.equal(memory.buffer.byteLength, before);
});

test('numbers are read to the nearest double', () => {
  const random = seededRandom(3);
  const texts = Array.from({ length: 5000 }, (_, i) =>
    ((random() - 0.5) * 10 ** ((i % 24) - 12)).toPrecision(1 + (i % 19)),
  );
  assert.deepEqual(
    [...readMatrix(new TextEncoder().encode(texts.join('\n'))).data],
    texts.map(Number),
  );
});
