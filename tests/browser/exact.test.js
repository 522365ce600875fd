// `exact`, and a polyhedron, in the plane.
import assert from 'node:assert/strict';
import {
  Stepper,
  assertNear,
  example,
  readJson,
  readProjectFile,
  regularizationPath,
} from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';

const SAMPLE = 'tests/fixtures/v1/exact';

/** From inside the box, the first step is stopped by the side x = 1, and the next runs along it. */
const BLOCKED = {
  objective: { kind: 'leastSquares', a: [[1, 1]], b: [6] },
  set: { kind: 'box', lower: [-1, -1], upper: [1, 6] },
  start: [0, 0],
  method: 'exact',
  params: { eps0: 1, nu: 0.5 },
  stop: { tolerance: 1e-3 },
};

const open = (lab, changes) => lab.openFile(JSON.stringify({ ...BLOCKED, ...changes }));
const currentLine = (lab) => lab.text('#steps [aria-current]');

pageTest('exact is stepped and drawn, and has no δ', async (lab, page) => {
  await open(lab);
  const stepper = new Stepper(BLOCKED);
  for (const status of [/until a constraint stopped it/, /went to the minimiser/, /x is z\(ε1\)/]) {
    const { x, residual, eps } = stepper.step();
    await lab.press('Step');
    const shown = await lab.numbers();
    assert.deepEqual([shown.residual, shown.eps], [residual, eps]);
    assert.match(await lab.text('#status'), status);
    assert.ok(await lab.shows('exact', [x]));
  }
  assert.doesNotMatch(await lab.text('#app'), /δ/);
  assert.equal(await page.locator('#sliders [type=range]:visible').count(), 2);
  assert.match(await lab.text('#method-summary'), /σ, β and θ do not apply/);
});

pageTest('each kind of pass is taken apart, at a size that can be read', async (lab) => {
  await open(lab);
  await lab.tab('Inside a step');
  await lab.press('Step');
  // Without the box, φ_ε is least at (2.4, 2.4).
  assert.match(await lab.text('#steps'), /y = \(2\.4, 2\.4\)[^]*t = 0\.417/);
  assert.match(await currentLine(lab), /x = \(1, 1\)/);
  assert.ok(await lab.shows('ink', [[2.4, 2.4]], 9));

  await lab.press('Next level');
  assert.match(await currentLine(lab), /w1 = \(1, 3\.33333\)/);
  assert.ok((await lab.view()).scale < 500);

  await lab.type('Iterations', 999);
  assert.match(await currentLine(lab), /ε = 0\s+x = \(1, 5\)/);
  assert.doesNotMatch(await lab.text('#steps'), /go on|w\d+ =|NaN/);
});

pageTest('every panel is true of the last pass, at ε = 0', async (lab, page) => {
  await open(lab);
  await lab.type('Iterations', 999);
  const { level, eps, distance } = await lab.numbers();
  assert.ok(eps === 0 && distance < 1e-9);
  assert.match(await lab.text('#status'), /^Settled/);
  for (const chart of ['gap', 'distance', 'residual'])
    assert.ok((await lab.pixelsIn('exact', `#${chart}-chart`)).length > 100, chart);

  await lab.tab('Levels');
  assert.match(await lab.text('#level-rows tr:last-child'), new RegExp(`^${level}\\s+0\\s+0\\s+<`));

  await lab.tab('Theory');
  assert.match(await lab.text('#theory-note'), new RegExp(`levels 1 to ${level - 1}\\.`));
  const claims = await lab.text('#claims');
  assert.equal(claims.match(/holds/g).length, 6);
  assert.doesNotMatch(claims, /fails|δ|Theorem/);
  assert.ok(await page.locator('#schedule').isHidden());
  assert.doesNotMatch(await lab.text('#legend'), /must hold/);

  await lab.tab('Why');
  await page.locator('#why-follow').click();
  await lab.settle();
  assert.match(await lab.text('#following-note'), /that of f itself/);
  await lab.press('Relief');
  assert.match(await lab.text('#relief-height'), /Height: f .* has reached ε = 0/);
  await lab.press('Relief');

  await lab.tab('Curves');
  const rows = String(await lab.exported('Iterates as CSV')).trim();
  const last = rows.split('\r\n').at(-1).split(',');
  assert.deepEqual([last[0], last[2], last[6], last[7]], ['"Exact"', 'level', '0', '0']);
  assertNear(last.slice(8, 10).map(Number), [1, 5], 1e-9);
  for (const figure of ['Scene', 'Charts']) {
    const svg = String(await lab.exported(`${figure} as SVG`));
    assert.match(svg, /stroke="#3c22b6"/);
    assert.doesNotMatch(svg.replace(/base64,[^)"]*/g, ''), /NaN|Infinity|δ/);
  }
});

pageTest('the parameter map runs exact over ν and ε₀', async (lab, page) => {
  await open(lab, { page: { panel: 'theory', theory: 'map' } });
  await page.waitForSelector('#map-part[data-progress="1"]');
  const reading = /ν = (\S+), ε0 = (\S+): \d+ for Δ, (\d+) for the distance/;
  const [nu, eps0, iterations] = reading
    .exec(await lab.text('#map-reading'))
    .slice(1)
    .map(Number);
  const stepper = new Stepper({ ...BLOCKED, params: { nu, eps0 }, stop: {} });
  while (Math.abs(stepper.step().x[1] - 5) > 0.01);
  assert.equal(stepper.state().iterations, iterations);
});

pageTest('a problem beyond exact goes to accelerated, and Undo comes back', async (lab, page) => {
  await open(lab);
  await lab.tab('Edit');
  for (const change of [
    () => page.locator('#formula').fill('exp(x) + (y - 2)^4'),
    () => page.locator('#phi-formula').fill('cosh(x) + y^2'),
    () => page.locator('#set-kind').selectOption('ellipse'),
  ]) {
    await change();
    await lab.key('Tab');
    assert.equal(await page.locator('#method').inputValue(), 'accelerated');
    assert.match(await lab.text('#notice'), /so Accelerated takes over/);
    assert.equal(await page.locator('#method [value=exact]').count(), 0);
    await lab.press('Undo');
    assert.equal(await page.locator('#method').inputValue(), 'exact');
  }
});

pageTest('exact is compared where it applies, and says so where it does not', async (lab, page) => {
  await lab.openCompare();
  await lab.check('Exact');
  await lab.type('Iterations', 2);
  const scenario = example('segment');
  const { eps0, nu } = scenario.params;
  assert.ok(await lab.shows('exact', regularizationPath(scenario, [eps0 * nu * nu]).points));
  await lab.tab('Edit');
  await page.locator('#set-kind').selectOption('ellipse');
  await lab.settle();
  assert.match(await lab.text('#legend'), /Exact \(not for this f, D or φ\)/);

  for (const width of [1366, 1100, 900, 390, 320]) {
    await page.setViewportSize({ width, height: 768 });
    const overflow = await page
      .locator('#compare-methods')
      .evaluate((list) => list.scrollWidth - list.clientWidth);
    assert.equal(overflow, 0, String(width));
  }
});

pageTest('with no minimiser, exact says that f is unbounded below', async (lab) => {
  const objective = {
    kind: 'quadratic',
    q: [
      [1, 0],
      [0, 0],
    ],
    c: [0, -1],
  };
  await open(lab, { objective, set: { kind: 'orthant' }, stop: {} });
  await lab.press('Play');
  assert.match(await lab.text('#status'), /unbounded below/);
});

pageTest(
  'the samples with exact and a polyhedron open whole, and can be edited',
  async (lab, page) => {
    const sample = readJson(`${SAMPLE}.json`);
    const other = await site.open({ path: String(readProjectFile(`${SAMPLE}.link`)).trim() });
    assert.deepEqual(await other.saved(), sample);
    await other.page.close();
    await lab.openFile(readProjectFile(`${SAMPLE}.json`));
    assert.deepEqual(await lab.saved(), sample);
    assert.match(await lab.text('#set'), /x1 \+ x2 = 3, x1 − x2 ≤ 2, 0 ≤ x1, x2 ≤ 2\.5$/);

    await lab.tab('Edit');
    assert.equal(await page.locator('#set-kind').inputValue(), 'halfplanes');
    const typed = page.locator('#inequalities');
    await typed.fill((await typed.inputValue()).replace('2.5', '2'));
    await lab.key('Tab');
    const { set, method } = await lab.saved();
    assert.equal(method, 'exact');
    // f is constant on D, which is now the segment from (1, 2) to (2.5, 0.5).
    const ends = regularizationPath({ ...sample, set }, []).solutionSet;
    assertNear(ends.toSorted(([a], [b]) => a - b).flat(), [1, 2, 2.5, 0.5], 1e-6);
  },
);
