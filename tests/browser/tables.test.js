// The user's own data: the method picked, the result in words, typed constraints and the path.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { assertNear, outsideData, solve } from '../support/engine.js';
import { ImportDialog } from '../support/import-dialog.js';
import { pageTest, site } from '../support/page-test.js';
import { seededRandom } from '../support/random.js';
import { actAtRandom } from '../support/random-user.js';
import { touch } from '../support/touch.js';

const DATA = { path: 'data.html' };
const DIET = 'fish,crab,duck,b\n1,0,0,0.7\n0,1,0,0.5\n0,0,1,0.2';
const FIELD = 'Typed constraints';

const cellsOf = (csv) =>
  String(csv)
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
const valuesOf = async (lab) =>
  cellsOf(await lab.downloadOf('Download CSV'))
    .slice(1)
    .map((cells) => Number(cells[1]));
const methodOf = (lab) => lab.page.locator('#method').inputValue();
const typed = (lab) => lab.page.getByRole('textbox', { name: FIELD });
const relative = (x, expected) => x.map((value, j) => value / expected[j] - 1);
const assertEachNear = (x, expected, tolerance) =>
  assertNear(
    relative(x, expected),
    expected.map(() => 0),
    tolerance,
  );

async function solveTable(lab, table, ...options) {
  await lab.press('Your data…');
  await lab.type('Text of A', table);
  await lab.check('Add an intercept', false);
  for (const option of options) await lab.check(option);
  await lab.press(await lab.text('#use-data'));
}

async function traced(lab) {
  await lab.page.locator('#download-path:enabled').waitFor();
  await lab.settle();
}

async function reopened(lab, check) {
  const other = await site.open({ address: await lab.link() });
  await check(other);
  assert.deepEqual(other.errors, []);
  await other.page.close();
}

/** Each house is there twice, 5,000 above and below the model, so the model is the best fit. */
function houses() {
  const random = seededRandom(3);
  const model = [1850, 12_500, -900, 40_000];
  const rows = Array.from({ length: 20 }, () => {
    const house = [50 + 150 * random(), 1 + 5 * random(), 80 * random()].map(Math.floor);
    const price = [...house, 1].reduce((sum, value, j) => sum + value * model[j], 0);
    return [5000, -5000].map((miss) => [...house, price + miss]);
  }).flat();
  return { model, rows, table: ['area (m²),rooms,age,price', ...rows].join('\n') };
}

pageTest(
  'house prices are solved exactly, and the fit is told in words',
  DATA,
  async (lab, page) => {
    const { model, rows, table } = houses();
    await solveTable(lab, table, 'Add an intercept');
    assert.equal(await methodOf(lab), 'exact');
    assertEachNear(await valuesOf(lab), model, 1e-9);
    assert.deepEqual(await page.locator('#values td').allTextContents(), [
      '1,850',
      '12,500',
      '−900',
      '40,000',
    ]);
    assert.match(await lab.text('#standing'), /^This is x\*n, with a relative error estimated as/);
    assert.match(await lab.text('#uniqueness-words'), /^Only one answer/);

    const prices = rows.map((row) => row[3]);
    const mean = prices.reduce((sum, price) => sum + price) / 40;
    const share =
      1 - (40 * 5000 ** 2) / prices.reduce((sum, price) => sum + (price - mean) ** 2, 0);
    const told = /misses b by 5,000 .* 40 rows.* explains ([\d.]+)%/.exec(
      await lab.text('#fit-words'),
    );
    assertNear(Number(told[1]), 100 * share, 0.05);
    await traced(lab);
    await assertAccessible(page, 'House prices');

    await solveTable(lab, table);
    assert.doesNotMatch(await lab.text('#fit-words'), /explains|mean of b/);
  },
);

pageTest('a line against calendar years has its intercept', DATA, async (lab) => {
  const rows = Array.from({ length: 21 }, (_, i) => [2000 + i, 1750 * (2000 + i) - 3_482_259]);
  await solveTable(lab, ['year,sales', ...rows].join('\n'), 'Add an intercept');
  assert.match(await lab.text('#values'), /year\s+1,750\s+intercept\s+−3,482,259$/);
  assert.equal(await lab.text('#fit-words'), 'The fit is exact, to rounding error.');
});

const longley = outsideData('files/longley.csv');
pageTest(
  'Longley’s coefficients are read off the table, and each has a curve',
  { ...DATA, skip: !longley && 'the outside test data is absent' },
  async (lab) => {
    await solveTable(lab, String(longley), 'Add an intercept');
    assert.match(await lab.text('#values'), /x2\s+−0\.03581918.*intercept\s+−3,482,259/s);
    assert.match(await lab.text('#uniqueness-words'), /nearly dependent/);
    await traced(lab);
    const path = cellsOf(await lab.downloadOf('Download the path'));
    assertEachNear(path.at(-2).slice(1), await valuesOf(lab), 0.01);
  },
);

pageTest('dependent columns are told apart from a unique answer', DATA, async (lab) => {
  const words = () => lab.text('#uniqueness-words');
  await solveTable(lab, 'metres,twice,b\n1,2,5\n2,4,10\n3,6,15');
  assertNear(await valuesOf(lab), [1, 2], 1e-12);
  assert.match(
    await words(),
    /rank 1 of 2.*many answers fit equally well\. The one shown has the least norm/,
  );
  await lab.choose('Constraint', 'simplex');
  assert.match(await words(), /rank 1 of 2.*within the constraints only one/);
  assert.equal(
    await lab.text('#binding-words'),
    'One inequality binds, being at its limit: metres ≥ 0.',
  );

  await lab.choose('Constraint', 'whole');
  await lab.press('Reset');
  assert.doesNotMatch(await lab.text('#table-panel'), /one shown|This is x|is exact/);
  await lab.choose('Method', 'gpm');
  await lab.press('Solve');
  assert.match(await words(), /does not tell/);

  await solveTable(lab, 'a,b2,y\n1,1,1\n1,1.000000000000004,2\n1,0.999999999999996,4');
  assert.match(await words(), /in doubt/);
  assert.match(await lab.text('#table-warning'), /^Not settled/);
});

/** A table of a decay kernel on times between two powers of ten, with the readings last. */
function decayTable(readings, spacing, count, [from, to]) {
  const times = Array.from(
    { length: count },
    (_, j) => 10 ** (from + ((to - from) * j) / (count - 1)),
  );
  const row = (b, i) => [...times.map((t) => Math.exp((-spacing * (i + 1)) / t)), b];
  return readings.map(row).join('\n');
}

async function solveDecay(lab, table) {
  const dialog = await ImportDialog.open(lab);
  await dialog.pick(table);
  await lab.check('Add an intercept', false);
  await lab.press('Solve this');
  await lab.choose('Constraint', 'orthant');
  await lab.stopWhen('tolerance');
  assert.match(await lab.text('#standing'), /^This is x/);
  assert.match(await lab.text('#uniqueness-words'), /within the constraints only one answer/);
}

pageTest('x ≥ 0 can determine an answer whose rank is in doubt', DATA, async (lab) => {
  const random = seededRandom(1);
  const reading = (_, i) => Math.exp(-(i + 1) / 30) + 0.01 * (random() - 0.5);
  await solveDecay(lab, decayTable(Array.from({ length: 100 }, reading), 0.01, 40, [-2, 2]));
  assert.match(await lab.text('#fit-words'), /misses b by 0\.003/);
});

const echoes = outsideData('measured/rock-echoes.txt');
pageTest(
  'the echoes of a rock are fitted as closely as by nnls',
  { ...DATA, skip: !echoes && 'the outside test data is absent' },
  async (lab) => {
    const readings = String(echoes).split('\n').slice(0, 500).map(Number);
    await solveDecay(lab, decayTable(readings, 0.108, 300, [-2, 4]));
    // SciPy's misfit is 2,498.27, which over 500 rows is 111.7 each.
    assert.match(await lab.text('#fit-words'), /misses b by 112 /);
  },
);

pageTest('the page picks the method until the reader does', DATA, async (lab, page) => {
  await solveTable(lab, DIET);
  const saved = await lab.saved();
  await lab.openFile(
    JSON.stringify({ ...saved, regularizer: { kind: 'smooth', length: 1, edge: 0.1 } }),
  );
  assert.equal(await methodOf(lab), 'accelerated');
  assert.match(await lab.text('#method-reason'), /Exact needs a quadratic φ/);
  await lab.tab('φ');
  await page.locator('#reset-phi').click();
  assert.equal(await methodOf(lab), 'exact');

  await lab.choose('Method', 'accelerated');
  await lab.choose('Constraint', 'orthant');
  assert.equal(await methodOf(lab), 'accelerated');
  await reopened(lab, async (other) => assert.equal(await methodOf(other), 'accelerated'));
  await lab.press('Undo', 2);
  assert.match(await lab.text('#method-reason'), /^Picked for you/);

  await lab.openFile(JSON.stringify({ ...saved, method: undefined, page: undefined }));
  assert.equal(await methodOf(lab), 'gprm');
  await lab.press('Let the page pick the method');
  assert.equal(await methodOf(lab), 'exact');

  await solveTable(lab, Array(2001).fill(1).join());
  assert.equal(await methodOf(lab), 'exact');
  await traced(lab);
  assert.match(await lab.text('#path-note'), /The largest 400 of 2,000/);
  await lab.choose('Constraint', 'simplex');
  await lab.settle();
  assert.equal(await methodOf(lab), 'accelerated');
  assert.match(await lab.text('#method-reason'), /too large for Exact/);

  const places = Array.from({ length: 3000 }, (_, i) => i);
  const a = { rows: 2999, cols: 3000, rowIndices: places.map((i) => i % 2999), colIndices: places };
  const objective = {
    kind: 'leastSquares',
    a: { ...a, data: places.map(() => 1) },
    b: places.slice(1),
  };
  await lab.openFile(
    JSON.stringify({
      ...saved,
      objective,
      set: { kind: 'whole' },
      regularizer: undefined,
      params: undefined,
    }),
  );
  await lab.press('Solve');
  assert.equal(await methodOf(lab), 'accelerated');
  assert.match(await lab.text('#method-reason'), /so sparse a matrix/);
  assert.match(await lab.text('#uniqueness-words'), /more unknowns than rows.*The one shown/);

  await lab.choose('Problem', 'shaw');
  assert.ok(await page.locator('#path').isHidden());
  await lab.choose('Method', 'exact');
  await lab.press('Solve');
  assert.match(await lab.text('#status'), /^Stopped at the discrepancy level/);
});

pageTest('typed constraints are solved, and a fault loses nothing', DATA, async (lab, page) => {
  const text = 'Fish + crab <= 0.6;  sum = 1, all ≥ 0';
  await solveTable(lab, DIET);
  await lab.choose('Constraint', 'polyhedron');
  await lab.type(FIELD, text);
  assertNear(await valuesOf(lab), [0.4, 0.2, 0.4], 1e-12);
  assert.equal(
    await lab.text('#binding-words'),
    'One inequality binds, being at its limit: Fish + crab ≤ 0.6.',
  );
  await reopened(lab, async (other) => {
    assert.equal(await typed(other).inputValue(), text);
    assert.equal(await other.text('#table-panel table'), await lab.text('#table-panel table'));
  });

  await lab.type(FIELD, 'fish + carb <= 0.5');
  assert.equal(await lab.text('#constraints-message mark'), 'carb');
  assert.match(await lab.text('#constraints-message'), /Did you mean “crab”/);
  await assertAccessible(page, 'A fault in the constraints');
  await lab.type('Value of ν', 0.2);
  assert.equal(await typed(lab).inputValue(), 'fish + carb <= 0.5');
  await lab.type(FIELD, 'fish + crab <= 0.5, fish >= 0, all >= 0.3');
  assert.match(
    await lab.text('#constraints-message'),
    /^D is empty: no point satisfies “fish \+ crab ≤ 0\.5”, “fish ≥ 0\.3” and “crab ≥ 0\.3” together/,
  );
  assertNear(await valuesOf(lab), [0.4, 0.2, 0.4], 1e-12);

  // A pause in the typing is enough.
  await typed(lab).fill('duck <= 5');
  await page.getByText('No inequality binds').waitFor();
  await lab.press('Undo');
  assert.equal(await typed(lab).inputValue(), text);

  await solveTable(
    lab,
    'duck,crab,fish,b\n0,0,1,0.7\n0,1,0,0.5\n1,0,0,0.2',
    'Keep the present constraint',
  );
  assertNear(await valuesOf(lab), [0.4, 0.2, 0.4], 1e-12);
  assert.deepEqual((await lab.saved()).set.inequalities.a, [[0, 1, 1]]);
  await solveTable(lab, 'fish,eel,b\n1,2,3', 'Keep the present constraint');
  assert.match(await lab.text('#import-message'), /No column is called “crab”/);
});

pageTest('a polyhedron is shown as text that agrees with it', DATA, async (lab) => {
  await solveTable(lab, DIET);
  await lab.choose('Constraint', 'simplex');
  await lab.choose('Constraint', 'polyhedron');
  const saved = await lab.saved();
  assert.equal(saved.page.constraints, 'sum = 1\nall >= 0');

  const set = {
    kind: 'polyhedron',
    inequalities: { a: [[2, 0, -1]], b: [0.5] },
    upper: [null, 0.1, null],
  };
  for (const page of [saved.page, undefined]) {
    await lab.choose('Constraint', 'whole');
    await lab.openFile(JSON.stringify({ ...saved, set, page }));
    assert.equal(await typed(lab).inputValue(), '2 fish - duck <= 0.5\ncrab <= 0.1');
  }
});

pageTest(
  'the path of extreme data is whole, or says why it is missing',
  DATA,
  async (lab, page) => {
    const chart = page.locator('#path-chart');
    await solveTable(lab, 'p,q,b\n1e150,1,5\n1,1e-150,1');
    await page.locator('#path').getByText('Use larger units').waitFor();
    assert.ok(await chart.isHidden());

    for (const size of [1e-140, 1e-100, 1e72]) {
      await solveTable(lab, `p,q,b\n${size},0,${size}\n0,${size},${2 * size}`);
      await traced(lab);
      const [, ...rows] = cellsOf(await lab.downloadOf('Download the path'));
      const share = (eps) => 1 / (1 + eps / size ** 2);
      for (const [eps, ...x] of rows) assertEachNear(x, [share(eps), 2 * share(eps)], 1e-8);
      assert.ok(rows[0][1] < 0.011 && rows.at(-2)[1] > 0.99, String(size));
      assert.ok((await chart.isVisible()) && (await page.locator('#path .plot p').isHidden()));
    }
  },
);

pageTest('the run stops anywhere along the path, and comes back', DATA, async (lab, page) => {
  // With a diagonal A, each coefficient of z(ε) is ab/(a² + ε).
  const ridge = (eps) => [3e6 / (1e6 + eps), -2 / (1 + eps), 5e-2 / (1e-6 + eps)];
  const stopped = async () => {
    const { eps } = await lab.numbers();
    assertEachNear(await valuesOf(lab), ridge(eps), 1e-9);
    assert.match(await lab.text('#standing'), /^Stopped at ε/);
    return eps;
  };
  await solveTable(lab, 'big,<b>$one$,small,y\n1000,0,0,3000\n0,1,0,-2\n0,0,0.001,50');
  await traced(lab);
  const [header, ...rows] = cellsOf(await lab.downloadOf('Download the path'));
  assert.deepEqual(header, ['"eps"', '"big"', '"<b>$one$"', '"small"']);
  for (const [eps, ...x] of rows) assertEachNear(x, ridge(Number(eps)), 1e-8);
  assert.ok(rows[0][0] > 1e7 && rows.at(-2)[0] < 1e-8 && rows.at(-1)[0] === '0');
  assert.match(await lab.text('#path-title'), /log scale/);
  assert.match(
    String(await lab.exported('Solution as SVG')),
    />10<.*>&lt;b&gt;\$one\$<.*>&lt;b&gt;\$one\$</s,
  );

  const box = await page.locator('#path-chart').boundingBox();
  const across = (share) => [box.x + share * box.width, box.y + box.height / 2];
  await page.mouse.click(...across(0.3));
  await lab.settle();
  const clicked = await stopped();
  // A click's place is rounded to a whole pixel, and this drag ends between two.
  await lab.dragOnScreen(across(0.4), across(0.6).with(0, Math.floor(across(0.6)[0]) + 0.7));
  const dragged = await stopped();
  assert.ok(dragged < clicked / 1e4, `${clicked} ${dragged}`);
  const marker = await lab.pixelsIn('exact', '#path-chart', 10);
  assert.ok(marker.length > 50 && marker.every(([x]) => Math.abs(x - 0.6 * box.width) < 8));
  assertEachNear(solve(await lab.saved()).x, ridge(dragged), 1e-9);
  await reopened(lab, async (other) => assertEachNear(await valuesOf(other), ridge(dragged), 1e-9));
  await lab.press('Undo');
  assert.equal(await stopped(), clicked);

  await page.getByRole('slider', { name: 'Stop along the path' }).focus();
  for (let i = 0; i < 10; i++) await lab.key('ArrowRight');
  assertNear(Math.log10(clicked / (await stopped())), 1, 0.08);
  await page.locator('#to-limit').click();
  await lab.settle();
  assertEachNear(await valuesOf(lab), ridge(0), 1e-9);
  const { params, stop } = await lab.saved();
  assert.deepEqual([params, stop], [undefined, { tolerance: 1e-6 }]);
  await page.getByRole('slider', { name: 'Stop along the path' }).focus();
  await lab.key('Home');
  assertNear((await stopped()) / rows[0][0], 1, 1e-9);
  await page.getByRole('slider', { name: 'Stop along the path' }).focus();
  await lab.key('End');
  assert.match(await lab.text('#status'), /^Settled/);

  await lab.choose('Method', 'accelerated');
  await page.mouse.click(...across(0.3));
  await lab.settle();
  // Its accuracy is relative to the whole of x, whose norm is about 3 here.
  assertNear((await lab.numbers()).eps / clicked, 1, 1e-9);
  assertNear(await valuesOf(lab), ridge(clicked), 3e-6);
  assert.equal(await methodOf(lab), 'accelerated');
  await lab.choose('Method', 'gpm');
  await page.mouse.click(...across(0.3));
  await lab.settle();
  assert.match(await lab.text('#notice'), /GPM has no levels to stop at, so Exact takes over/);
  await stopped();
});

pageTest(
  'on a phone the result comes into view, and a finger stops on the path',
  { ...DATA, viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true },
  async (lab, page) => {
    await solveTable(lab, houses().table, 'Add an intercept');
    await traced(lab);
    const words = await page.locator('#uniqueness-words').boundingBox();
    assert.ok(words.y + words.height < 844);
    const { x, y } = await page.locator('#path-chart').boundingBox();
    const at = (right, down) => [x + right, y + down];
    await touch(lab, [at(100, 20), at(102, 120)]);
    assert.equal((await lab.numbers()).eps, 0);
    await touch(lab, [at(80, 60), at(220, 64)]);
    const dragged = (await lab.numbers()).eps;
    await page.locator('#path-chart').tap({ position: { x: 80, y: 60 } });
    await lab.settle();
    assert.ok(dragged > 0 && (await lab.numbers()).eps > 1e3 * dragged);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  },
);

pageTest('a random user does no harm to a table with constraints', DATA, async (lab) => {
  for (const seed of [1, 2, 3]) {
    // The last user may have left a dialog open, over a lecture.
    await lab.key('Escape');
    await lab.key('Escape');
    await solveTable(lab, houses().table, 'Add an intercept');
    await lab.choose('Constraint', 'polyhedron');
    await actAtRandom(lab, seed, 40, { staysInView: true });
  }
});
