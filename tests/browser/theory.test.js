import assert from 'node:assert/strict';
import { Stepper, assertNear, distance, example, regularizationPath } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';

const opening = example('segment');
const { minNorm } = regularizationPath(opening, []);

async function openTheory(lab, part) {
  await lab.tab('Theory');
  await lab.press(part);
}

function* levelEnds(scenario) {
  const stepper = new Stepper(scenario);
  for (let record; (record = stepper.step());) {
    if (record.kind === 'level') yield { ...record, ...stepper.state() };
  }
}

pageTest('the disc, the bound on Δ and every claim are shown for the run', async (lab, page) => {
  await openTheory(lab, 'Bounds');
  await lab.press('Next level', 6);
  const { x, radius } = [...levelEnds(opening)][5];
  assert.ok(
    await lab.shows(
      'gprm',
      [
        [x[0] + radius, x[1]],
        [x[0], x[1] + radius],
      ],
      2,
    ),
  );
  const lowest = async (color) =>
    Math.max(...(await lab.pixelsIn(color, '#gap-bound-chart')).map(([, y]) => y));
  assert.ok((await lowest('ink')) < (await lowest('gprm')));

  for (const [method, theorem] of [
    ['gprm', 'Theorem 3.1'],
    ['cgrm', 'Theorem 5.1'],
  ]) {
    await lab.choose('Method', method);
    const table = await lab.text('#claims');
    assert.ok(table.includes(theorem));
    assert.equal(table.match(/holds/g).length, 12);
  }
  await lab.choose('Method', 'gprm');
  // γ = 2θ(1 − β)/(L + ε₀), with L = 1.25.
  assert.match(await lab.text('[data-claim=stepSize]'), /0\.222\s+≤ 0\.500\s+holds\s+× 2\.25/);
  assert.match(await lab.text('#theory-note'), /proved/);

  for (const [problem, note] of [
    ['quartic', /only estimated/],
    ['none', /no minimiser/],
    ['plain', /Choose GPRM/],
  ]) {
    await lab.choose('Problem', problem);
    assert.match(await lab.text('#theory-note'), note);
    assert.doesNotMatch(await lab.text('#theory-note'), /proved/);
  }
  await lab.choose('Problem', 'segment');
  await lab.tab('Edit');
  await lab.type('Objective f(x1, x2)', 'xy');
  await lab.tab('Theory');
  assert.match(await lab.text('#theory-note'), /An assumption fails/);
  assert.ok(await page.locator('#claims').isHidden());
});

pageTest('complexity shows the measured work, the bound and three slopes', async (lab, page) => {
  await openTheory(lab, 'Complexity');
  await page.getByText('Measured on levels 1 to 19').waitFor();
  await lab.settle();
  const legend = await lab.text('#total-work .legend');
  assert.match(legend, /slope 1 \+ 2σ = 2\.60/);
  const ends = [...levelEnds(opening)];
  const slope =
    Math.log(ends[18].iterations / ends[12].iterations) / Math.log(ends[12].value / ends[18].value);
  assertNear(Number(/fitted slope ([\d.]+)/.exec(legend)[1]), slope, 0.03);

  const top = async (color, chart) =>
    Math.min(...(await lab.pixelsIn(color, chart)).map(([, y]) => y));
  const tops = await Promise.all(
    ['ink', 'gpm', 'gprm'].map((color) => top(color, '#total-work-chart')),
  );
  assert.ok(tops[0] < tops[1] && tops[1] < tops[2] && tops[2] < 400, String(tops));
  assert.ok((await top('ink', '#level-work-chart')) < (await top('gprm', '#level-work-chart')));
  assert.match(String(await lab.exported('Charts as SVG')), /fitted/);
});

pageTest(
  'the map counts true work, shows the σ trade-off, and sets the sliders',
  async (lab, page) => {
    await openTheory(lab, 'Parameter map');
    // Requests in quick succession: only the last may reach the screen.
    for (const accuracy of ['1e-10', '1e-8', '0.000001'])
      await page.locator('#map-gap').selectOption(accuracy);
    await page.locator('#map-part[data-progress="1"]').waitFor({ timeout: 60_000 });

    const box = await page.locator('#distance-map-chart').boundingBox();
    const read = async (fraction) => {
      await page.mouse.click(box.x + fraction * box.width, box.y + 0.4 * box.height);
      await lab.settle();
      const saved = await lab.saved();
      const ends = [...levelEnds({ ...saved, stop: { maxIterations: 20_000 } })];
      const gap = ends.find(({ value }) => value <= 1e-6).iterations;
      const near = ends.find(({ x }) => distance(x, minNorm) <= 0.01)?.iterations;
      const [first, second] = [gap, near].map(
        (count) => count?.toLocaleString('en') ?? 'over 20,000',
      );
      assert.ok(
        (await lab.text('#map-reading')).endsWith(`${first} for Δ, ${second} for the distance.`),
      );
      return { sigma: saved.params.sigma, gap, near };
    };
    const [lax, strict] = [await read(0.3), await read(0.9)];
    assert.ok(lax.sigma < 0.3 && strict.sigma > 0.85);
    assert.ok(lax.gap < strict.gap / 5 && lax.near === undefined && strict.near < 2000);

    await page.locator('#gap-map-chart').focus();
    await lab.key('ArrowLeft');
    assertNear((await lab.saved()).params.sigma, strict.sigma - 0.02, 0.002);
  },
);

pageTest('the map of a formula counts true work where β is across', async (lab, page) => {
  await openTheory(lab, 'Parameter map');
  await lab.choose('Problem', 'quartic');
  await page.locator('#map-across').selectOption('beta');
  await lab.settle();
  await page.locator('#map-part[data-progress="1"]').waitFor({ timeout: 60_000 });
  const box = await page.locator('#gap-map-chart').boundingBox();
  for (const fraction of [0.27, 0.9]) {
    await page.mouse.click(box.x + fraction * box.width, box.y + 0.7 * box.height);
    const ends = [...levelEnds({ ...(await lab.saved()), stop: { maxIterations: 20_000 } })];
    const { iterations } = ends.find(({ value }) => value <= 1e-6);
    const reading = await lab.text('#map-reading');
    assert.ok(reading.includes(`: ${iterations.toLocaleString('en')} for Δ`), reading);
  }
});

pageTest('a broken schedule is marked, and settles on a wrong minimiser', async (lab, page) => {
  await openTheory(lab, 'Bounds');
  await page.locator('#schedule summary').click();
  const setBroken = (isBroken) =>
    lab.choose('Schedule', isBroken ? 'Broken on purpose: δ = rε' : 'The paper’s');
  await setBroken(true);
  await lab.type('Iterations', 100_000);
  assert.match(await lab.text('#warning'), /A hypothesis fails/);
  const broken = await lab.numbers();
  assert.ok(broken.gap < 1e-6 && broken.distance > 1, JSON.stringify(broken));
  await setBroken(false);
  assert.deepEqual((await lab.saved()).params, opening.params);
  await lab.type('Iterations', 100_000);
  assert.ok((await lab.numbers()).distance < 0.01);

  for (const [meanwhile, after] of [
    [undefined, 7],
    [0.3, 0.3],
  ]) {
    await lab.type('Value of ε₀', 7);
    await setBroken(true);
    if (meanwhile) await lab.type('Value of ε₀', meanwhile);
    await setBroken(false);
    assert.equal((await lab.saved()).params.eps0, after);
  }
});
