// The view for many unknowns.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import {
  Stepper,
  assertNear,
  example,
  outsideData,
  readJson,
  readProjectFile,
  solve,
} from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';

const DATA = { path: 'data.html' };
const lines = (bytes) => String(bytes).trim().split('\r\n');
const valuesOf = (csv, column = 1) =>
  lines(csv)
    .slice(1)
    .map((line) => Number(line.split(',').at(column)));

async function pick(lab, symbol, content) {
  await lab.page
    .locator(`#source-${symbol} input[type=file]`)
    .setInputFiles({ name: 'mine.csv', mimeType: 'text/csv', buffer: Buffer.from(content) });
  await lab.settle();
}

pageTest(
  'the error falls and rises, and the discrepancy level is found',
  DATA,
  async (lab, page) => {
    await lab.choose('Constraint', 'orthant');
    await lab.press('Go to the discrepancy level');
    const [picked, saved] = [await lab.numbers(), await lab.saved()];
    const stepper = new Stepper(saved);
    const noise = Number(/noise is ([\d.]+)/.exec(await lab.text('#misfit'))[1]);
    let record;
    do record = stepper.step();
    while (record.kind !== 'level' || Math.sqrt(2 * stepper.state().value) > 1.01 * noise);
    assert.deepEqual([picked.level, picked.residual], [record.level, record.residual]);
    for (const color of ['accelerated', 'ink'])
      assert.ok((await lab.pixelsIn(color, '#solution-chart')).length > 300, color);

    await lab.choose('Constraint', 'whole');
    await lab.stopWhen('finalEps', 1e-8);
    await lab.press('Solve');
    const errors = valuesOf(await lab.exported('Levels as CSV'), -1);
    assert.ok(Math.min(...errors) < 0.2 && errors[0] > 1 && errors.at(-1) > 1, String(errors));
    await lab.tab('L-curve');
    assert.equal(await lab.text('#discrepancy-choice td:last-child'), '13');
    assert.ok((await lab.pixelsIn('solution', '#l-curve-chart')).length > 20);
    await assertAccessible(page, 'L-curve');
  },
);

pageTest(
  'on noisy data a run stops at the discrepancy level, and can go on',
  DATA,
  async (lab, page) => {
    const sizes = {
      shaw: 1.77,
      phillips: 3,
      deriv2: 0.577,
      baart: 1.25,
      gravity: 0.79,
      foxgood: 0.577,
    };
    for (const [name, size] of Object.entries(sizes)) {
      await lab.choose('Problem', name);
      await lab.press('Solve');
      assert.match(await lab.text('#status'), /^Stopped at the discrepancy level/, name);
      assert.ok((await lab.numbers()).distance < 0.35 * size, name);
    }

    const limit = async () => Number(/the noise is ([\d.]+)/.exec(await lab.text('#misfit'))[1]);
    const before = await limit();
    await page.getByRole('slider', { name: 'Noise' }).fill('-1');
    await lab.choose('Unknowns', '64');
    assertNear((await limit()) / before, 10, 0.01);
    await lab.press('Solve');
    const stopped = await lab.numbers();
    await lab.press('Go on into the noise');
    await page.waitForFunction(
      (level) => document.getElementById('readout-level').dataset.value > level,
      stopped.level,
    );
    await lab.press('Solve');
    assert.match(await lab.text('#status'), /fitting the noise/);
    assert.ok((await lab.numbers()).distance > 10 * stopped.distance);
    await lab.press('Go to the discrepancy level');
    assert.equal((await lab.numbers()).distance, stopped.distance);

    await lab.choose('Method', 'gpm');
    assert.doesNotMatch(await lab.text('#caption'), /ε/);
  },
);

pageTest('a slider and a constraint mean the same at every n', DATA, async (lab) => {
  await lab.choose('Problem', 'phillips');
  await lab.page.getByRole('slider', { name: 'Noise' }).fill('-4.1');
  for (const kind of ['box', 'ball', 'simplex']) {
    await lab.choose('Constraint', kind);
    const errors = [];
    for (const n of ['64', '512']) {
      await lab.choose('Unknowns', n);
      await lab.press('Reset');
      await lab.press('Next level', 3);
      errors.push((await lab.numbers()).distance);
    }
    assertNear(errors[0] / errors[1], 1, 0.03, kind);
  }
});

pageTest('a step size typed before the worker knows L gives way to it', DATA, async (lab, page) => {
  await lab.choose('Method', 'gpm');
  await page.evaluate(() => {
    const set = (id, value) =>
      Object.assign(document.getElementById(id), { value }).dispatchEvent(new Event('change'));
    set('size', '64');
    // The worker answers meanwhile, but the page cannot hear it yet.
    for (const end = performance.now() + 700; performance.now() < end;);
    set('step-typed', '1.5');
  });
  await page.waitForFunction(() => document.getElementById('step-typed').value !== '1.5');
  await lab.settle();
  await lab.press('Undo');
  assert.equal((await lab.saved()).params.step, undefined);
});

pageTest('the plain method keeps a wiggle that GPRM removes', DATA, async (lab) => {
  await lab.choose('Problem', 'wiggle');
  await lab.press('Solve');
  const csv = await lab.exported('Solution as CSV');
  const roughness = (x) =>
    Math.max(...x.slice(2).map((entry, i) => Math.abs(entry - 2 * x[i + 1] + x[i])));
  const [twoLevel, plain] = [1, 2].map((column) => roughness(valuesOf(csv, column)));
  assert.ok(plain > 0.07 && twoLevel < plain / 20, `${plain} ${twoLevel}`);
});

pageTest(
  'playing, stepping back and Cancel work through the worker',
  { ...DATA, reducedMotion: 'no-preference' },
  async (lab, page) => {
    await page.waitForFunction(() => document.getElementById('readout-level').dataset.value > 2);
    await lab.press('Pause');
    const paused = await lab.numbers();
    await lab.press('Step');
    await lab.press('Back');
    assert.deepEqual(await lab.numbers(), paused);

    await lab.choose('Method', 'gprm');
    await lab.choose('Unknowns', '1024');
    await page.getByRole('button', { name: 'Solve', exact: true }).click();
    await page.getByRole('progressbar').waitFor();
    await lab.press('Cancel');
    const cancelled = await lab.numbers();
    await page.waitForTimeout(300);
    assert.deepEqual(await lab.numbers(), cancelled);
    assert.match(await lab.text('#status'), /^Paused/);
  },
);

pageTest(
  'pasted data is previewed, corrected and solved, and its names stay text',
  DATA,
  async (lab, page) => {
    const names = ['=1+1', '<b>$x_1$</b>', 'größe'];
    await lab.press('Your data…');
    await lab.type('Text of A', `${names.join('\t')}\n1\t1\t0\n0\t1\t1`);
    await lab.type('Text of b', 'b\n1,5\n3,0');
    assert.match(await lab.text('#source-b .fault'), /^Line 2, column 1/);
    await lab.press('Solve this');
    assert.match(await lab.text('#import-message'), /not been read/);
    await lab.press('Layout of b');
    await lab.choose('Separator of b', '"none"');
    assert.match(await lab.text('#import-summary'), /2 rows and 3 columns/);
    await assertAccessible(page, 'Your data');
    await lab.press('Solve this');

    assert.match(await lab.text('#status'), /^Settled/);
    assert.deepEqual(await page.locator('#values tbody th').allTextContents(), names);
    const csv = await lab.downloadOf('Download CSV');
    assertNear(valuesOf(csv), [0, 1.5, 1.5], 1e-5);
    assert.match(lines(csv)[1], /^"'=1\+1",/);
    assert.ok(
      String(await lab.exported('Solution as SVG')).includes('>&lt;b&gt;$x_1$&lt;/b&gt;</text>'),
    );

    const other = await site.open({ address: await lab.link() });
    assert.equal(await other.text('#values'), await lab.text('#values'));
    await other.page.close();
  },
);

pageTest('new data leave the last constraint behind, unless it is kept', DATA, async (lab) => {
  const solveTable = async (table, keepsSet) => {
    await lab.press('Your data…');
    await lab.type('Text of A', table);
    if (keepsSet) await lab.check('Keep the present constraint');
    await lab.press('Solve this');
    return valuesOf(await lab.downloadOf('Download CSV'));
  };
  await solveTable('1 1 4');
  await lab.choose('Constraint', 'simplex');
  assertNear(await solveTable('1 1 6', true), [0.5, 0.5], 1e-5);
  assertNear(await solveTable('1 1 8'), [4, 4], 1e-5);
  assert.equal(await lab.text('#table-warning'), '');
  await lab.press('Reset');
  assert.match(await lab.text('#table-warning'), /not ended/);
});

const minkDiet = outsideData('files/minkdiet.csv');
pageTest(
  'the mink’s diet comes out on the simplex',
  { ...DATA, skip: !minkDiet && 'the outside test data is absent' },
  async (lab) => {
    await lab.press('Your data…');
    await pick(lab, 'A', minkDiet);
    await lab.press('Solve this');
    await lab.choose('Constraint', 'simplex');
    const { minNorm } = JSON.parse(outsideData('real.json')).find(
      ({ name }) => name === 'mink-diet',
    );
    assertNear(valuesOf(await lab.downloadOf('Download CSV')), minNorm, 1e-5);
    assert.match(await lab.text('#values'), /fish\s+0\.51490/);
  },
);

pageTest(
  'data too large for a link says so, and travels as a scenario file',
  DATA,
  async (lab, page) => {
    const n = 30_000;
    const entries = Array.from({ length: n }, (_, i) => `${i + 1} ${i + 1} 2\n`).join('');
    await lab.press('Your data…');
    await pick(
      lab,
      'A',
      `%%MatrixMarket matrix coordinate real general\n${n} ${n} ${n}\n${entries}`,
    );
    await pick(lab, 'b', '1\n'.repeat(n - 1));
    await lab.press('Solve this');
    assert.match(await lab.text('#import-message'), /A has 30,000 rows, but b has 29,999/);
    await pick(lab, 'b', '1\n'.repeat(n));
    await lab.press('Solve this');
    assert.match(await lab.text('#kept:visible'), /too large for a link/);
    assert.ok(await lab.sharing(() => page.getByLabel('Link', { exact: true }).isHidden()));

    const file = await lab.exported('Save JSON');
    assertNear(solve(JSON.parse(file)).x[n - 1], 0.5, 1e-6);
    await lab.choose('Problem', 'baart');
    await lab.openFile(file);
    assert.match(await lab.text('#status'), /^Settled/);
  },
);

pageTest(
  'a fault that only the worker finds keeps the last good problem',
  DATA,
  async (lab, page) => {
    const before = (await lab.saved()).objective;
    await lab.openFile(
      JSON.stringify({
        objective: { kind: 'leastSquares', a: [[1, 2, 3]], b: [1, 2] },
        set: { kind: 'whole' },
      }),
    );
    await page.getByText('objective.b: must have one entry').waitFor();
    assert.deepEqual((await lab.saved()).objective, before);
    await lab.press('Step');
    assert.equal((await lab.numbers()).iterations, 1);
  },
);

pageTest(
  'a file opens in the view that it belongs to, and each view keeps its work',
  async (lab, page) => {
    await lab.choose('Problem', 'disc');
    await lab.press('Share');
    await page.locator('#scenario-file').setInputFiles({
      name: 'a.json',
      mimeType: 'application/json',
      buffer: readProjectFile('tests/fixtures/v1/equation.json'),
    });
    await page.waitForURL(/data\.html/);
    await lab.ready();
    assert.deepEqual(await lab.saved(), readJson('tests/fixtures/v1/equation.json'));
    await page.getByRole('link', { name: 'The plane' }).click();
    await lab.ready();
    assert.deepEqual(await lab.saved(), example('disc'));
  },
);

pageTest(
  'it fits a phone',
  { ...DATA, viewport: { width: 390, height: 844 }, isMobile: true },
  async (lab, page) => {
    await lab.press('Go to the discrepancy level');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    assert.ok((await lab.pixelsIn('accelerated', '#solution-chart')).length > 100);
  },
);

for (const name of ['discrepancy', 'discrepancy-as-misfit']) {
  const sample = `tests/fixtures/v1/${name}`;
  const path = `data.html${String(readProjectFile(`${sample}.link`)).trim()}`;
  pageTest(`${name} opens as a stop that follows the noise`, { path }, async (lab, page) => {
    const current = readJson('tests/fixtures/v1/discrepancy.json');
    assert.deepEqual(await lab.saved(), current);
    await lab.choose('Problem', 'baart');
    await lab.openFile(readProjectFile(`${sample}.json`));
    assert.deepEqual(await lab.saved(), current);
    const { level } = await lab.numbers();
    await page.getByRole('slider', { name: 'Noise' }).fill('-3');
    await lab.press('Solve');
    assert.match(await lab.text('#status'), /^Stopped at the discrepancy level/);
    assert.ok((await lab.numbers()).level > level);
  });
}
