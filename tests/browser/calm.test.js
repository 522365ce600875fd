// The first screens, the opening caption, and the one choice of when to stop.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { Stepper, example } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';
import { PICTURES, slide } from '../support/pictures.js';

const DATA = { path: 'data.html' };
const methodsOf = (page) =>
  page.locator('#method option').evaluateAll((all) => all.map((it) => it.value));

for (const path of ['', 'data.html', 'pictures.html'])
  pageTest(
    `the first screen of /${path} has at most 40 controls, and they fit`,
    { path },
    async (_, page) => {
      const shown = await page
        .locator(':is(a[href], button, input, select, textarea, summary):visible')
        .count();
      assert.ok(shown > 20 && shown <= 40, `${shown}`);
      assert.ok(
        await page.locator('.controls').evaluate((it) => it.scrollHeight <= it.clientHeight),
      );
    },
  );

pageTest('the caption tells the first run, and ends by offering the article', async (lab, page) => {
  const stepper = new Stepper(example('segment'));
  const errors = [stepper.state().value];
  while (errors.length < 17) errors.push(stepper.run(1).value);
  assert.equal(
    errors.filter((error, i) => error > errors[i - 1] && !(errors[i - 1] > errors[i - 2])).length,
    1,
  );

  const told = new Set();
  for (let pass = 0; pass < 34; pass++) {
    told.add(await lab.text('#caption'));
    await lab.key('s');
  }
  const story =
    /equally well[^]*toward the origin[^]*two levels. The inner[^]*outer loop eases[^]*rose once[^]*σ[^]*the article/;
  assert.match([...told].join('\n'), story);
  await assertAccessible(page, 'The end of the story');
  await page.getByRole('link', { name: 'read the article' }).click();
  await page.waitForURL(/article\.html/);
});

pageTest('only the methods that can run are listed, the paper’s first', async (lab, page) => {
  assert.equal((await methodsOf(page)).length, 10);
  await lab.choose('Problem', 'unbounded');
  assert.deepEqual(await methodsOf(page), ['gprm', 'gpm', 'irgp', 'accelerated', 'typed']);
  await page.goto(new URL('pictures.html', page.url()).href);
  await lab.ready();
  assert.deepEqual(await methodsOf(page), ['gprm', 'gpm', 'irgp', 'accelerated', 'typed']);
  await lab.check('Keep x between 0 and 1');
  assert.ok((await methodsOf(page)).includes('cgrm'));
});

pageTest('one choice sets the stop, and names the further rules', DATA, async (lab) => {
  assert.equal(await lab.text('#stop-help'), 'Or when ε falls to 1e-8.');
  await lab.stopWhen('maxIterations', 7);
  assert.deepEqual((await lab.saved()).stop, { maxIterations: 7 });
  await lab.type('The number of iterations', 'soon');
  assert.match(await lab.text('#stop-message'), /not “soon”/);
  await lab.press('Undo', 3);
  assert.deepEqual((await lab.saved()).stop, { finalEps: 1e-8, discrepancy: true });
});

pageTest('a lecture shows any chart, with its one slider', DATA, async (lab, page) => {
  await lab.press('Solve');
  await lab.press('Lecture');
  for (const [chart, slider, value] of [
    ['picard', 'Noise', -1],
    ['filter', 'Weight ε', 25],
    ['l-curve', 'Weight ε', 3],
  ]) {
    await lab.choose('Chart', chart);
    assert.deepEqual(
      await page.locator('.panels canvas:visible').evaluateAll((all) => all.map(({ id }) => id)),
      [`${chart}-chart`],
    );
    assert.equal(await page.locator('.controls [type=range]:visible').count(), 1);
    const before = await lab.picture(`#${chart}-chart`);
    await slide(lab, slider, value);
    assert.notEqual(await lab.picture(`#${chart}-chart`), before, chart);
  }
  await lab.press('Leave');
  assert.equal(await page.locator('.controls [type=range]:visible').count(), 4);
  assert.equal(await page.locator('.panels canvas:visible').count(), 3);
});

pageTest('a clicker passes the discrepancy level of a picture', PICTURES, async (lab, page) => {
  await lab.choose('Problem', 'A blurred coast');
  await lab.press('Go to the discrepancy level');
  const { iterations } = await lab.numbers();
  await lab.press('Lecture');
  await page.waitForSelector('#lecture-chart');
  await lab.key('PageDown');
  assert.ok((await lab.numbers()).iterations > iterations);
  await lab.press('Leave');
  await slide(lab, 'Noise', -3.6);
  assert.ok(await page.locator('#to-discrepancy').isHidden());
});

pageTest('each run has one name, and each name one run', PICTURES, async (lab, page) => {
  await lab.choose('Problem', 'Three regularizers');
  for (const place of ['#legend', '#verdict', '#leading'])
    assert.match(await lab.text(place), /edge-preserving/);
  await lab.openCompare();
  await lab.press('Pin this run', 2);
  const names = await page.locator('#legend li').allInnerTexts();
  assert.equal(new Set(names).size, names.length);
});

pageTest('a fault is named by its text and its line', async (lab) => {
  await lab.type('Value of β', 'abc');
  assert.match(await lab.text('#beta-message'), /not “abc”/);
  await lab.tab('Edit');
  await lab.type('Or type inequalities', 'x1 <= 1\nx2 <= 2\nx1 + <= 3');
  assert.match(await lab.text('#inequalities-message'), /^Line 3/);
});

pageTest(
  'on a phone held sideways the scene stays in view beside θ',
  { viewport: { width: 844, height: 390 }, hasTouch: true, isMobile: true },
  async (lab, page) => {
    await page.locator('#theta-slider').evaluate((it) => it.scrollIntoView({ block: 'nearest' }));
    await slide(lab, 'θ Backtracking factor', 0.3);
    const { y, height } = await page.locator('#scene').boundingBox();
    assert.ok(y >= 0 && y + height <= 390);
    assert.ok((await page.locator('#undo').boundingBox()).width >= 40);
  },
);
