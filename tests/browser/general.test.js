// Other objectives, typed schedules and methods, and the theory beyond the plane.
import assert from 'node:assert/strict';
import { assertNear, solve } from '../support/engine.js';
import { EXERCISES } from '../support/exercises.js';
import { ImportDialog } from '../support/import-dialog.js';
import { pageTest, site } from '../support/page-test.js';
import { gaussianVector, seededRandom } from '../support/random.js';

const path = 'data.html';
const sliders = (page) =>
  page
    .locator('#sliders [type=range]:visible')
    .evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel.split(' ')[0]).join(' '));
const verdicts = (page) => page.locator('#claims tr:visible td:last-child').allInnerTexts();

pageTest(
  'a typed schedule keeps the sliders that it names, and says which hypothesis fails',
  async (lab, page) => {
    await page.getByText('Schedule', { exact: true }).click();
    await lab.choose('Schedule', 'Harmonic: ε = ε₀/l');
    assert.equal(await sliders(page), 'ε₀ σ β θ');
    await lab.type('Value of ε₀', 3);
    await lab.press('Next level', 2);
    assert.equal((await lab.numbers()).eps, 1.5);
    await lab.tab('Theory');
    assert.match(await lab.text('#theory-note'), /complexity theorem .* switched off/);
    assert.ok((await verdicts(page)).every((text) => !text.includes('fails')));

    await lab.type('Formula for delta', 'eps/');
    assert.match(await lab.text('#schedule-message'), /character 5/);
    await lab.type('Formula for delta', 'eps/2');
    assert.match(await lab.text('#warning'), /δl\/εl does not appear to tend to 0/);
    await lab.choose('Schedule', 'A fixed ε');
    assert.match(await lab.text('#breach'), /fails: εl does not appear/);
    await lab.choose('Method', 'gpm');
    await lab.choose('Method', 'gprm');
    assert.equal((await lab.saved()).schedule.eps, 'eps0');
    await lab.choose('Schedule', 'Broken on purpose: δ = rε');
    assert.equal(await sliders(page), 'ε₀ ν r β θ');
    await lab.choose('Schedule', 'The paper’s');
    assert.equal((await lab.saved()).params.eps0, 3);
    assert.ok(await page.locator('#warning').isHidden());
  },
);

pageTest('a typed method is pinned, compared and sent as a link', async (lab) => {
  await lab.choose('Method', 'typed');
  await lab.choose('Schedule', 'Nesterov’s');
  await lab.openCompare();
  await lab.press('Pin this run');
  await lab.type('Formula for step', '0.1/L');
  await lab.tab('Inside a step');
  await lab.press('Step', 3);
  const other = await site.open({ address: await lab.link() });
  assert.match(await other.text('#legend'), /pinned Typed, Nesterov’s/);
  assert.deepEqual(await other.numbers(), await lab.numbers());
  await other.page.close();
});

pageTest(
  'a table is fitted robustly and as two classes, with the theory checked',
  { path },
  async (lab, page) => {
    const random = seededRandom(3);
    const a = Array.from({ length: 12 }, () =>
      Array.from(gaussianVector(random, 3), (entry) => Number(entry.toFixed(2))),
    );
    const table = (b) => ['p,q,r,y', ...a.map((row, i) => [...row, b[i]].join())].join('\n');
    const dialog = await ImportDialog.open(
      lab,
      table(a.map(([p, q], i) => p + 2 * q + (i === 4 ? 40 : 0))),
    );
    await dialog.solve();
    await lab.choose('Fit', 'logistic');
    assert.match(await lab.text('#problem-message'), /two different values, and it has 12/);
    await lab.choose('Fit', 'huber');
    await lab.type('Threshold', 0.01);
    assertNear(await dialog.x(), [1, 2, 0], 0.02);
    assert.match(await lab.text('#fit-words'), /misses 1 by more/);

    const b = a.map((_, i) => i % 2);
    await ImportDialog.open(lab, table(b.map((label) => 1 + label)));
    await dialog.solve();
    await lab.choose('Fit', 'logistic');
    const wanted = solve({
      objective: { kind: 'logistic', a, b },
      set: { kind: 'whole' },
      method: 'accelerated',
      stop: { tolerance: 1e-7 },
    });
    assertNear(await dialog.x(), wanted.x, 1e-5);
    assert.match(await lab.text('#status'), /^Settled/);
    await lab.choose('Method', 'gprm');
    await lab.tab('Curves');
    assert.match(await lab.text('#distance-title'), /Distance/);
    await lab.tab('Theory');
    const found = await verdicts(page);
    assert.ok(found.filter((text) => text.startsWith('holds')).length === 12, found.join());
  },
);

pageTest('a linear programme is typed, and grows a variable', { path }, async (lab, page) => {
  await lab.choose('Problem', 'A typed problem');
  const dialog = new ImportDialog(lab);
  assertNear(await dialog.x(), [2.5, 3.5, 4, 0], 1e-9);
  const typeF = async (text) => {
    await page.locator('#typed-f').fill(text);
    await lab.key('Enter');
  };
  await typeF('x1 + x2');
  assert.match(await lab.text('#typed-f-message'), /constraints do not suit/);
  await typeF('2x1 + 2x2 + 3x3 + 4x4 + cosh(x5 - 1)');
  assertNear(await dialog.x(), [2.5, 3.5, 4, 0, 1], 1e-5);
  await lab.choose('Constraint', 'box');
  await lab.choose('Method', 'cgrm');
  await lab.tab('Theory');
  assert.ok((await verdicts(page)).every((text) => !text.includes('fails')));
});

pageTest('the filter factors of a run at z(ε) are Tikhonov’s', { path }, async (lab) => {
  await lab.choose('Method', 'exact');
  await lab.press('Solve');
  await lab.tab('Equation');
  await lab.press('Filter factors');
  const [dots, line] = [
    await lab.pixelsIn('exact', '#filter-chart'),
    await lab.pixelsIn('ink', '#filter-chart', 70),
  ];
  assert.ok(
    dots.length > 100 &&
      dots.every(([x, y]) => line.some(([p, q]) => Math.hypot(p - x, q - y) < 12)),
  );
});

pageTest('A, b and the true x of an example go out, and come back', { path }, async (lab) => {
  await lab.choose('Unknowns', '64');
  const [a, b, x] = [
    await lab.exported('A as CSV'),
    await lab.exported('b as CSV'),
    await lab.exported('x as CSV'),
  ].map(String);
  const numbers = (text) =>
    text
      .trim()
      .split('\n')
      .map((line) => line.split(',').map(Number));
  const [rows, data, truth] = [numbers(a), numbers(b).flat(), numbers(x).flat()];
  const misfit = Math.hypot(
    ...rows.map((row, i) => row.reduce((sum, entry, j) => sum + entry * truth[j], -data[i])),
  );
  assertNear(misfit / Math.hypot(...data), 0.01, 1e-4);
  const dialog = new ImportDialog(lab);
  await dialog.drop({ 'tikhonov-A.csv': a, 'tikhonov-b.csv': b });
  assert.deepEqual(await dialog.problem(), { a: rows, b: data });
  assert.equal((await lab.saved()).stop.eps, 'auto');
});

for (const [index, exercise] of EXERCISES.entries())
  pageTest(
    `the link of exercise ${index + 1} opens its state`,
    { path: exercise.path },
    async (lab) => {
      const { objective, schedule, method } = exercise.scenario;
      const saved = await lab.saved();
      assert.deepEqual(
        [saved.objective, saved.schedule, saved.method],
        [objective, schedule, method],
      );
    },
  );

pageTest(
  'a robust fit of standardised columns with an intercept is near least squares’',
  { path: 'data.html' },
  async (lab) => {
    await lab.choose('Problem', 'Ten harvests');
    const [slope] = await new ImportDialog(lab).x();
    await lab.choose('Fit', 'huber');
    assert.match(await lab.text('#notice'), /standardising is off/);
    assertNear((await new ImportDialog(lab).x())[0] / slope, 1, 0.15);
  },
);
