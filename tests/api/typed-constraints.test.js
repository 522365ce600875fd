// Constraints typed in the columns' names: reading them, their faults, and writing them back.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readProjectFile } from '../support/engine.js';
import { importPagePart } from '../support/page-part.js';
import { seededRandom } from '../support/random.js';

const { initSync, parseConstraints, polyhedronOf, writeConstraints } = await importPagePart(
  '../tests/support/assembly.js',
);
initSync({ module: readProjectFile('pkg/tikhonov_lab_bg.wasm') });

const DIET = ['fish', 'crab', 'duck'];

function read(text, names = DIET) {
  const { kind, ...parts } = polyhedronOf(parseConstraints(text, names), names);
  assert.equal(kind, 'polyhedron');
  return parts;
}

/** The text with its fault between ⟦ and ⟧, and the message. */
function faultOf(text, columns) {
  try {
    read(text, columns);
  } catch ({ place: { from, to }, message }) {
    return [[...text].toSpliced(to, 0, '⟧').toSpliced(from, 0, '⟦').join(''), message];
  }
  assert.fail(`${text} was accepted`);
}

const atMost = (row, limit) => ({ inequalities: { a: [row], b: [limit] } });

test('constraints become a polyhedron, and those on one unknown its bounds', () => {
  assert.deepEqual(read('fish + crab <= 0.6, sum = 1, all >= 0, 2 duck < 1'), {
    equalities: { a: [[1, 1, 1]], b: [1] },
    ...atMost([1, 1, 0], 0.6),
    lower: 0,
    upper: [null, null, 0.5],
  });
  assert.deepEqual(read(' \n;'), {});
  assert.deepEqual(read('fish >= 0.1, 3 fish = 0.3, fish <= 7'), {
    lower: [0.1, null, null],
    upper: [0.1, null, null],
  });
  assert.deepEqual(read('all <= fish').inequalities.a, [
    [-1, 1, 0],
    [-1, 0, 1],
  ]);
});

test('there are many ways to write one constraint', () => {
  for (const text of [
    '2 fish - crab <= 0.5',
    '2fish−crab≤.5',
    '2*FISH < Crab + 50%',
    'fish · 2 =< 1/2 + crab',
    'crab + 5e-1 ≥ 2 "fish"',
    'crab > 2(fish - 0.25)',
    '3 fish - (crab + fish) <= +0.5;',
    '-crab + 4 x1/2 + 0 duck <= 0.5',
    '2 #1 - x₂ <= 0.5\r\n',
    "sum + 'fish' - 2 [crab] - `duck` <= 0.5",
  ])
    assert.deepEqual(read(text), atMost([2, -1, 0], 0.5), text);

  const unit = { lower: [0, 0, null], upper: [1, null, null] };
  for (const text of [
    '0 <= fish <= 1, crab >= 0',
    '1 >= fish >= 0; 0 < crab',
    'fish, crab >= 0\nfish <= 1',
    '0<=fish<=1,0<=crab',
    'fish >= 0 and fish <= 1 && crab => 0',
  ])
    assert.deepEqual(read(text), unit, text);
  for (const text of ['sum == 1', 'Σx = 1', 'sum(x) = 1', 'Total = 100%'])
    assert.deepEqual(read(text), { equalities: { a: [[1, 1, 1]], b: [1] } }, text);
  for (const text of ['x >= 0', 'each ≥ 0']) assert.deepEqual(read(text), { lower: 0 }, text);
});

test('a name may have blanks, a unit, signs or digits, and comes before a keyword', () => {
  const columns = [
    'Floor area (m²)',
    'floor',
    'age [years]',
    '2nd-hand',
    'sum',
    '2019',
    '(Intercept)',
    'a,b',
    'A',
    'a',
  ];
  const bounded = (name) => read(`${name} >= 1`, columns).lower.indexOf(1);
  columns.forEach((name, j) => assert.equal(bounded(`"${name}"`), j, name));
  const bare = [
    'floor  area',
    'FLOOR',
    'age',
    '2nd-hand',
    'sum',
    '#6',
    '(intercept)',
    'a,b',
    'A',
    'a',
  ];
  bare.forEach((name, j) => assert.equal(bounded(name), j, name));
  for (const name of ['floor_area', 'floor area (m2)', 'Floor area (m²)'])
    assert.equal(bounded(name), 0, name);
});

test('a fault is pointed at and explained', () => {
  for (const [marked, message, columns] of [
    ['fish + ⟦carb⟧ <= 1', /called “carb”\. Did you mean “crab”\?/],
    ['⟦carb⟧ >= 0', /Did you mean “crabs”/, ['fish', 'crabs']],
    ['⟦ducks⟧ >= 0', /Did you mean “duck”/],
    ['⟦flor area⟧ >= 0', /Did you mean “floor area \(m²\)”/, ['floor area (m²)', 'age']],
    ['⟦area⟧ >= 0', /Did you mean “floor area”/, ['floor area', 'age']],
    ['⟦"whale"⟧ >= 0', /The columns are fish, crab, duck\./],
    ['⟦x4⟧ >= 0', /No column is called “x4”/],
    ['⟦x3⟧ >= 0', /The columns are x0, x1, x2/, ['x0', 'x1', 'x2']],
    ['⟦#4⟧ >= 0', /#1 to #3/],
    ['⟦a⟧ >= 0', /column 1 or 3\. Write #1 or #3/, ['a', 'b', 'a']],
    ['⟦2019 >= 0⟧', /write "2019"/, ['2019', '2020']],
    ['sum = 1\n⟦fish + crab⟧', /needs ≤, ≥ or =/],
    ['⟦fish⟧, crab + duck <= 1', /needs ≤, ≥ or =/],
    ['fish + ⟦<=⟧ 1', /name is missing/],
    ['fish <= ⟦⟧', /name is missing/],
    ['fish ⟦crab⟧ <= 1', /sign or a comma is missing/],
    ['fish <= 1 ⟦2⟧', /sign or a comma is missing/],
    ['fish <= 0⟦,⟧6', /without one, as in 0\.6/],
    ['0⟦,⟧5 <= fish', /without one/],
    ['⟦fish * crab⟧ <= 1', /multiply two unknowns/],
    ['⟦fish / crab⟧ <= 1', /divide by an unknown/],
    ['⟦fish / 0⟧ <= 1', /by zero/],
    ['fish⟦^⟧2 <= 1', /power/],
    ['⟦|⟧fish| <= 1', /−1 ≤ a ≤ 1/],
    ['fish ⟦!=⟧ 1', /differs from/],
    ['⟦(⟧fish + crab <= 1', /not closed/],
    ['fish⟦)⟧ <= 1', /never opened/],
    ['⟦"⟧fish <= 1', /not closed/],
    ['fish <= ⟦🐟⟧', /no meaning/],
    ['⟦fish <= fish + 1⟧', /cancel/],
    ['⟦fish <= 1e999⟧', /larger than/],
    ['all >= 1, ⟦crab <= 0.5⟧', /empty: “crab” cannot be at least 1 and at most 0\.5/],
  ]) {
    const fault = faultOf(marked.replace(/[⟦⟧]/g, ''), columns);
    assert.equal(fault[0], marked);
    assert.match(fault[1], message);
  }
});

test('text past a limit is refused', () => {
  const many = Array.from({ length: 2000 }, (_, j) => `c${j}`);
  assert.match(faultOf(`${'('.repeat(9999)}fish`)[1], /nested/);
  assert.match(faultOf(' '.repeat(500_001))[1], /500,000 characters/);
  assert.match(faultOf('all <= sum', many)[1], /1,000,000 terms/);
});

test('a polyhedron is written as text that reads back as itself, whatever the names', () => {
  const diet = {
    kind: 'polyhedron',
    ...read('-fish - 2 crab <= -1, sum = 1, 0 <= all, duck <= 2'),
  };
  assert.equal(writeConstraints(diet, DIET), 'sum = 1\nfish + 2 crab >= 1\nall >= 0\nduck <= 2');

  const random = seededRandom(5);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const awkward = [
    'a',
    'A',
    'b',
    'a - b',
    '2 a',
    'sum',
    'all',
    'and',
    'x',
    'x1',
    'e3',
    '7',
    '"',
    '<=',
    'a (m)',
    '#1',
    'é\n',
    ' ',
  ];
  for (let trial = 0; trial < 500; trial++) {
    const columns = Array.from({ length: 4 }, () => pick(awkward));
    const row = () => [1, pick([1, -1, 2]), pick([0, 1, -1e-7]), pick([0, 1, 1e21, random()])];
    const parts = {
      equalities: { a: [row()], b: [random()] },
      inequalities: { a: [row(), row()], b: [0, -random()] },
      lower: pick([-1, [0, null, -3, 1]]),
      upper: pick([1, [null, 5, 2, 1]]),
    };
    const text = writeConstraints({ kind: 'polyhedron', ...parts }, columns);
    assert.deepEqual(read(text, columns), parts, `${JSON.stringify(columns)}\n${text}`);
  }
});
