// Weighted and standardised fits on the page, the rows' names, and the example tables.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { assertNear, readJson, readProjectFile } from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';
import { actAtRandom } from '../support/random-user.js';

const DATA = { path: 'data.html' };
const SAMPLE = 'tests/fixtures/v1/weighted';
const STANDARDISED = 'Standardised columns';

const rowsIn = (csv) =>
  String(csv)
    .trim()
    .split('\r\n')
    .slice(1)
    .map((line) => line.split(','));
const valuesOf = async (lab) =>
  rowsIn(await lab.downloadOf('Download CSV')).map((cells) => Number(cells[1]));
const textsIn = (svg) =>
  [...String(svg).matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) =>
    text.replaceAll('\u00a0', ' '),
  );

async function pathOf(lab) {
  await lab.page.locator('#download-path:enabled').waitFor();
  return rowsIn(await lab.downloadOf('Download the path')).map((cells) => cells.map(Number));
}

/** The mean of b, as a fit of one constant column. */
function meanOf(b, more) {
  const roots = b.map((_, i) => Math.sqrt(more.weights?.[i] ?? 1));
  return JSON.stringify({
    objective: {
      kind: 'leastSquares',
      a: { rows: b.length, cols: 1, data: roots, ...more },
      b: b.map((value, i) => value * roots[i]),
    },
    set: { kind: 'whole' },
    method: 'exact',
    stop: { tolerance: 1e-6 },
    page: { view: 'data', panel: 'table', pass: 1000 },
  });
}

pageTest(
  'each example opens solved, and its blurb goes when it may not hold',
  DATA,
  async (lab, page) => {
    for (const [title, blurb, words] of [
      ['Sources of dust', /^Four elements/, /fit is exact.*many answers fit equally well/s],
      ['Two thermometers', /^Sales of ice cream/, /rank 3 of 4.*least standardised norm/s],
      ['Ten harvests', /^Wheat/, /weighted root mean square of 10 rows.*Only one answer/s],
    ]) {
      await lab.choose('Problem', title);
      assert.match(await lab.text('#standing'), /^This is x\*n/);
      assert.match(await lab.text('#summary'), words);
      const other = await site.open({ address: await lab.link() });
      assert.match(await other.text('#caption'), blurb);
      await other.page.close();
      await lab.choose('Constraint', 'orthant');
      assert.match(await lab.text('#caption'), /^Your own problem/);
      assert.equal(await page.locator('#problem').inputValue(), title);
    }
    await assertAccessible(page, 'An example table');
    await actAtRandom(lab, 4, 40, { staysInView: true });
  },
);

// The numbers are NumPy's, from the table of “Ten harvests”.
pageTest('a saved weighted and standardised fit opens whole', DATA, async (lab) => {
  const linked = await site.open({
    path: `data.html${String(readProjectFile(`${SAMPLE}.link`)).trim()}`,
  });
  await lab.openFile(readProjectFile(`${SAMPLE}.json`));
  for (const one of [lab, linked]) {
    assertNear(
      await valuesOf(one),
      [0.0754673464, -0.7489692997, -1.5661104858, -144.6836003884],
      1e-7,
    );
    assert.match(
      await one.text('#fit-words'),
      /by 0\.127 \(the weighted .* 96\.6% of the weighted/,
    );
    assert.match(
      await one.text('#unit-words'),
      /standardised, but the answer is in their original units/,
    );
    assert.match(await one.text('#misfit'), /^Weighted/);
    const [name, ...numbers] = rowsIn(await one.downloadOf('Download the fit'))[1];
    assert.equal(name, '"Mill"');
    assertNear(numbers.map(Number), [6.6, 6.4831987022, 0.1168012978, 6], 1e-8);
    assert.deepEqual((await one.saved()).objective, readJson(`${SAMPLE}.json`).objective);
  }
  await linked.page.close();
});

pageTest('the fit is drawn in the units of b, whatever the weights', DATA, async (lab) => {
  // Weights that leave the mean as it is must leave the picture as it is.
  for (const rows of [8, 3000]) {
    const b = Array.from({ length: rows }, (_, i) => (i % 2 ? 1 : -1) * (1 + (i >> 1)) + 64);
    await lab.openFile(meanOf(b, {}));
    const plain = await lab.picture('#fit-chart');
    await lab.openFile(meanOf(b, { weights: b.map((_, i) => 4 ** ((i >> 1) % 3)) }));
    assert.match(await lab.text('#fit-words'), /about as good as using the weighted mean/);
    assert.ok(plain === (await lab.picture('#fit-chart')));
  }
});

pageTest('rows are named in the chart, and the names stay text', DATA, async (lab, page) => {
  const rowNames = ['<i>$a$', '=1+1', 'Zürich'];
  await lab.openFile(meanOf([1, 2, 6], { rowNames }));
  const texts = textsIn(await lab.exported('Solution as SVG'));
  for (const name of ['&lt;i&gt;$a$', '=1+1', 'Zürich']) assert.ok(texts.includes(name), name);
  assert.deepEqual(
    rowsIn(await lab.downloadOf('Download the fit')).map(([name]) => name),
    ['"<i>$a$"', `"'=1+1"`, '"Zürich"'],
  );
  await page.locator('#fit-chart').hover({ position: { x: 60, y: 30 } });
  await lab.settle();
  assert.equal(await page.locator('#fit-note').textContent(), '<i>$a$: data 1, fit 3');

  const b = Array.from({ length: 501 }, (_, i) => i);
  await lab.openFile(meanOf(b, { rowNames: b.map((i) => `site ${i}`) }));
  const written = textsIn(await lab.exported('Solution as SVG')).filter((text) =>
    /^site/.test(text),
  );
  assert.ok(written.length >= 4 && written.length <= 12, written.join());
  assert.ok(written.every((text) => /^site \d+$/.test(text)));
  const slider = page.getByRole('slider', { name: 'Row of the fit' });
  await slider.focus();
  await lab.key('End');
  await lab.key('ArrowLeft');
  assert.equal(await slider.getAttribute('aria-valuetext'), 'site 499: data 499, fit 250');
  await assertAccessible(page, 'A row in focus');
  await lab.choose('Problem', 'shaw');
  assert.ok((await slider.isHidden()) && (await page.locator('#fit-note').isHidden()));
});

pageTest('a damaged file with weights in φ is refused, and nothing is lost', DATA, async (lab) => {
  const saved = readJson(`${SAMPLE}.json`);
  const { objective } = saved;
  await lab.openFile(JSON.stringify(saved));
  const before = await valuesOf(lab);
  for (const damage of [
    { b: null },
    { a: { ...objective.a, data: 'none' } },
    { a: [[1, 2, 3, 4], null] },
  ]) {
    await lab.openFile(JSON.stringify({ ...saved, objective: { ...objective, ...damage } }));
    assert.match(await lab.text('#notice'), /could not be set up/);
    await lab.press('Solve');
    assert.deepEqual(await valuesOf(lab), before);
  }
});

pageTest(
  'the standardised path is that of ridge regression with a free intercept',
  DATA,
  async (lab, page) => {
    await lab.choose('Problem', 'Two thermometers');
    const path = await pathOf(lab);
    const [[first, ...start], [last], [, ...end]] = [path[0], path.at(-2), path.at(-1)];
    assert.ok(first <= 1e4 && last >= 1e-5, `${first} ${last}`);
    assert.ok(Math.abs(start[0]) < 0.01 * end[0]);
    // The mean of the fit is that of the sales at every ε.
    for (const [, celsius, fahrenheit, rain, intercept] of path)
      assertNear(12.5 * celsius + 54.5 * fahrenheit + 10.5 * rain + intercept, 7480 / 12, 1e-3);

    await page.locator('#path-chart').click({ position: { x: 300, y: 60 } });
    await lab.settle();
    assert.match(await lab.text('#standing'), /for a lesser standardised norm\.$/);
    await page.locator('#to-limit').click();
    await lab.settle();
    assertNear(await valuesOf(lab), end, 1e-9);
  },
);

pageTest(
  'standardising is shown, is kept through other changes, and can be undone',
  DATA,
  async (lab, page) => {
    await lab.choose('Problem', 'Two thermometers');
    const [{ regularizer }, standard] = [await lab.saved(), await valuesOf(lab)];
    await lab.tab('φ');
    assert.ok(await page.getByRole('checkbox', { name: STANDARDISED }).isChecked());
    assert.ok(await page.locator('#smoothness').isHidden());
    await assertAccessible(page, 'Standardised columns');
    await page.locator('#guess').fill('1');
    await page.locator('#guess').blur();
    await lab.choose('Constraint', 'orthant');
    assert.equal(await lab.text('#phi-summary'), 'φ: standardised, near a guess');
    assert.deepEqual((await lab.saved()).regularizer, { ...regularizer, center: 1 });
    await lab.press('Undo', 2);

    await lab.check(STANDARDISED, false);
    assert.equal((await lab.saved()).regularizer, undefined);
    await lab.tab('Table');
    assert.doesNotMatch(await lab.text('#app'), /standardised/);
    assert.ok(Math.abs((await valuesOf(lab))[0] - standard[0]) > 1);
    await lab.tab('φ');
    await lab.check(STANDARDISED);
    await lab.tab('Table');
    assertNear(await valuesOf(lab), standard, 1e-9);

    await lab.choose('Method', 'accelerated');
    assert.match(await lab.text('#table-warning'), /^Not settled.*turn standardising off/);
  },
);
