// From the tables that were read to a problem: pairing rows, weights, standardising and the examples.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertNear, readJson, readProjectFile, solve } from '../support/engine.js';
import { importPagePart } from '../support/page-part.js';
import { seededRandom } from '../support/random.js';

const part = await importPagePart('../tests/support/assembly.js');
part.initSync({ module: readProjectFile('pkg/tikhonov_lab_bg.wasm') });
const { EXAMPLES, PageTable, assemble, columnsOf, isStandardised, rowsOf, transposed, workOf } =
  part;

const PLAIN = { intercept: false, standardise: false };

function read(text, choices) {
  const table = new PageTable(new TextEncoder().encode(text));
  const { matrix, fault } = table.read(choices);
  table.free();
  assert.equal(fault, undefined);
  return matrix;
}

/** Row i of A is (i + 1, 0), and entry i of b is 10(i + 1), so a row shows where it came from. */
function fileOfA(labels, more) {
  const rowNames = labels.split(' ');
  const data = Float64Array.from(rowNames.flatMap((_, i) => [i + 1, 0]));
  return { rows: rowNames.length, cols: 2, data, rowNames, notes: [], ...more };
}

function fileOfB(labels, more) {
  const rowNames = labels.split(' ');
  const b = Float64Array.from(rowNames, (_, i) => 10 * (i + 1));
  return { rows: b.length, cols: 0, data: new Float64Array(), b, rowNames, notes: [], ...more };
}

function paired(a, b, options) {
  const { objective, notes, warnings } = assemble(a, b, { ...PLAIN, ...options });
  const pairs = rowsOf(objective.a).map(([first], i) => `${first}:${objective.b[i]}`);
  return [pairs.join(' '), notes.join(' '), warnings.join(' ')];
}

const limitOf = (problem) =>
  solve({ set: { kind: 'whole' }, stop: { tolerance: 1e-6 }, ...problem, method: 'exact' });

test('rows with the same labels are matched in any order, and that is said', () => {
  assert.deepEqual(paired(fileOfA('p q r'), fileOfB('p q r')), ['1:10 2:20 3:30', '', '']);
  assert.deepEqual(paired(fileOfA('p p r'), fileOfB('p p r')), ['1:10 2:20 3:30', '', '']);
  for (const [ofA, ofB] of [
    ['p q r', 'r p q'],
    ['Fish 400 crab', 'CRAB fish 400.0'],
    ['a A 1.10', '1.10 a A'],
    ['__proto__ size get', 'get __proto__ size'],
  ])
    assert.deepEqual(paired(fileOfA(ofA), fileOfB(ofB)), [
      '1:20 2:30 3:10',
      'Matched the rows of A and b by their labels, which come in a different order.',
      '',
    ]);
});

test('labels that differ always bring a warning', () => {
  const [pairs, , warning] = paired(fileOfA('p q r s'), fileOfB('s t u v w p'));
  assert.equal(pairs, '1:60 4:10');
  assert.equal(
    warning,
    'Left out 2 rows of A, since b has no row labelled “q”, “r”. Left out 4 rows of b, since A has no row labelled “t”, “u”, “v” and 1 more.',
  );
  for (const [ofA, ofB, options, words] of [
    ['p q', 'r s', {}, /^A and b have no row label in common, .* “p” of A goes with “r” of b/],
    ['p p', 'p q', {}, /^A has the label “p” more than once, so the rows are paired in order/],
    ['p q', 'q q', {}, /^b has the label “q” more than once/],
    ['p q', 'q p', { matchesRows: false }, /^The rows are paired in order, although/],
  ]) {
    const [pairs, , warning] = paired(fileOfA(ofA), fileOfB(ofB), options);
    assert.equal(pairs, '1:10 2:20');
    assert.match(warning, words);
  }
});

test('a row that one file dropped leaves the other too', () => {
  const dropping = (...places) => ({ droppedRows: Uint32Array.from(places) });
  const unnamed = { rowNames: undefined };
  const [a, b] = [fileOfA('q r s', dropping(0)), fileOfB('p q s', dropping(2))];
  for (const [one, other] of [
    [a, b],
    [{ ...a, ...unnamed }, b],
    [a, { ...b, ...unnamed }],
  ]) {
    const [pairs, notes, warnings] = paired(one, other);
    assert.deepEqual([pairs, warnings], ['1:20 3:30', '']);
    assert.match(notes, /1 row of A, where b has an incomplete row.*1 row of b, where A/);
    assert.deepEqual(assemble(one, other, PLAIN).objective.a.rowNames, ['q', 's']);
  }
  const [pairs, , warning] = paired(a, fileOfB('s r q p'));
  assert.equal(pairs, '1:30 2:20 3:10');
  assert.match(warning, /A has no complete row labelled “p”/);
});

test('what makes no problem is refused with its cause', () => {
  const weights = Float64Array.of(1, 1);
  for (const [a, b, words] of [
    [fileOfA('p q'), fileOfB('p q r', { rowNames: undefined }), /A has 2 rows, but b has 3\.$/],
    [fileOfA('p q'), fileOfB('r s t'), /b has 3\. A and b have no row label in common/],
    [fileOfA('p q'), undefined, /Choose which column is b/],
    [fileOfB('p q'), undefined, /No column is left for A/],
    [fileOfA('p q'), fileOfA('p q'), /which column of the second file/],
    [fileOfA('p q', { weights }), fileOfB('p q', { weights }), /Both files have .* weights/],
    [
      fileOfA('p q', { weights: new Float64Array(2) }),
      fileOfB('p q'),
      /Every row has the weight 0/,
    ],
    [
      fileOfA('p', { droppedRows: [0], rowNames: undefined }),
      fileOfB('q', { droppedRows: [1] }),
      /No row is complete in both/,
    ],
  ])
    assert.throws(() => assemble(a, b, PLAIN), words);
});

test('b can be one row, and its header then labels it', () => {
  assert.equal(paired(fileOfA('p q r'), read('r,q,p\n5,6,7', {}))[0], '1:7 2:6 3:5');
  const turned = transposed(read('name,u,v\np,1,2\nq,3,4\nr,5,6', {}));
  assert.deepEqual(
    [rowsOf(turned)[1], turned.rowNames],
    [
      [2, 4, 6],
      ['u', 'v'],
    ],
  );
});

test('weights follow their rows, and a row of weight 0 is left out', () => {
  const b = fileOfB('r q p', { weights: Float64Array.of(9, 0, 4) });
  const [pairs, notes] = paired(fileOfA('p q r'), b);
  assert.equal(pairs, '2:60 9:30');
  assert.match(notes, /Left out 1 row of weight 0/);
  const { weights, rowNames } = assemble(fileOfA('p q r'), b, PLAIN).objective.a;
  assert.deepEqual(
    [[...weights], rowNames],
    [
      [4, 9],
      ['p', 'r'],
    ],
  );
});

test('a sparse table gives the problem that its dense form gives', () => {
  const random = seededRandom(5);
  const labels = Array.from({ length: 30 }, (_, i) => `r${i}`);
  const data = Float64Array.from({ length: 120 }, () => (random() < 0.4 ? random() : 0));
  const dense = { rows: 30, cols: 4, data, rowNames: labels, notes: [] };
  const places = [...data.keys()].filter((k) => data[k] !== 0).reverse();
  const sparse = {
    ...dense,
    data: Float64Array.from(places, (k) => data[k]),
    rowIndices: Uint32Array.from(places, (k) => k / 4),
    colIndices: Uint32Array.from(places, (k) => k % 4),
  };
  const weights = Float64Array.from({ length: 23 }, (_, i) => (i === 3 ? 0 : 0.5 + random()));
  const b = fileOfB(labels.slice(7).reverse().join(' '), { weights });
  const [one, other] = [dense, sparse].map((a) =>
    assemble(a, b, { intercept: true, standardise: true }),
  );
  assert.ok(other.objective.a.rowIndices && isStandardised(one) && isStandardised(other));
  assert.ok(columnsOf(other.objective).hasIntercept);
  assert.deepEqual(rowsOf(other.objective.a), rowsOf(one.objective.a));
  assert.deepEqual(other.objective.b, one.objective.b);
  assertNear(other.regularizer.weights, one.regularizer.weights, 1e-14);
});

test('a quarter of a million labels are matched', () => {
  const labels = Array.from({ length: 250_000 }, (_, i) => `r${i}`);
  const { b } = assemble(
    fileOfA(labels.join(' ')),
    fileOfB(labels.toReversed().join(' ')),
    PLAIN,
  ).objective;
  assert.ok(b.every((value, i) => value === 10 * (labels.length - i)));
});

test('standardising with an intercept is warned of where exact cannot run', () => {
  const wide = (cols) => {
    const data = Float64Array.from({ length: 2 * cols }, (_, k) => k);
    return { rows: 2, cols, data, b: Float64Array.of(1, 2), notes: [] };
  };
  const options = { intercept: true, standardise: true };
  assert.deepEqual(assemble(wide(99_999), undefined, options).warnings, []);
  assert.match(assemble(wide(100_000), undefined, options).warnings[0], /too large for Exact/);
});

for (const { name, text, choices, x } of readJson('tests/cases/fits.json').fits)
  test(`NumPy's answer is found for ${name}`, () => {
    const { objective, regularizer, params } = assemble(read(text, choices), undefined, {
      ...PLAIN,
      ...choices,
    });
    const state = limitOf({ objective, regularizer, params });
    assert.equal(state.status, 'settled');
    assert.equal(isStandardised({ objective, regularizer }), choices.standardise === true);
    assertNear(
      state.x.map((value, j) => value / x[j]),
      x.map(() => 1),
      1e-7,
    );
  });

function opened(title) {
  const example = EXAMPLES.find((entry) => entry.title === title);
  const { scenario } = workOf(example);
  const state = limitOf(scenario);
  assert.equal(state.status, 'settled');
  return { ...state, scenario, a: scenario.objective.a };
}

test('the dust has many exact mixtures, and the most even is found', () => {
  const { a, x, value, unique, scenario } = opened('Sources of dust');
  assert.deepEqual([a.rows, a.cols, unique], [4, 6, false]);
  assert.ok(value < 1e-24 && x.every((share) => share > 0));
  assertNear(
    x.reduce((sum, share) => sum + share),
    1,
    1e-14,
  );
  const nearest = (center) => limitOf({ ...scenario, regularizer: { kind: 'quadratic', center } });
  assertNear(nearest(1 / 6).x, x, 1e-12);
  const other = nearest([1, 0, 0, 0, 0, 0]);
  assert.ok(other.value < 1e-24 && other.x[0] > x[0] + 0.1);
});

test('each thermometer gets half of the effect', () => {
  const { a, x, rank, unique, scenario } = opened('Two thermometers');
  assert.deepEqual([a.columnNames.slice(0, 2), rank, unique], [['°C', '°F'], 3, false]);
  assert.ok(isStandardised(scenario));
  const alone = rowsOf(a).map((row) => row.toSpliced(1, 1));
  const [effect] = limitOf({ objective: { ...scenario.objective, a: alone } }).x;
  assertNear([x[0], 1.8 * x[1]], [effect / 2, effect / 2], 1e-6);
  assertNear(x.slice(0, 2), [16.9, 9.4], 0.05);
});

test('the harvests rise by the year, and are worst on sand', () => {
  const { a, x, unique } = opened('Ten harvests');
  const of = (word) => x[a.columnNames.findIndex((name) => name.includes(word))] ?? 0;
  assert.deepEqual([unique, a.rows, [...a.weights].slice(0, 3)], [true, 10, [4, 6, 2]]);
  assertNear(of('year'), 0.075, 0.0005);
  assertNear(of('loam') - of('sand'), 1.6, 0.05);
});
