// The article as a reader meets it: its figures, their links, what it loads, and a phone.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { pageTest, site } from '../support/page-test.js';

const ARTICLE = { path: 'article.html', waits: false };

/** Brings a figure into view, and waits until it shows what its controls ask for. */
async function reach(page, id) {
  const figure = page.locator(`#${id}`);
  await figure.evaluate(async (element) => {
    element.scrollIntoView({ block: 'center' });
    for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame);
  });
  await page.locator(`#${id}[data-state=live]`).waitFor({ timeout: 60_000 });
  return figure;
}

const figureIds = (page) => page.locator('figure').evaluateAll((all) => all.map(({ id }) => id));
const said = (figure, name) => figure.locator(`[data-says="${name}"]`).innerText();
const claimed = (page, name) => page.locator(`[data-claim="${name}"]`).first().innerText();
const picturesIn = (figure) =>
  figure.locator('canvas').evaluateAll((all) => all.map((canvas) => canvas.toDataURL()).join());

async function opening(link, read) {
  const lab = await site.open({ address: await link.evaluate(({ href }) => href) });
  try {
    assert.equal(await lab.page.locator('#notice:visible').count(), 0);
    return await read(lab);
  } finally {
    await lab.page.close();
  }
}

pageTest(
  'the figures show the numbers in the prose, and every slider works',
  ARTICLE,
  async (_, page) => {
    const shown = {
      blur: { 'plain-error': 'plain-error', 'regularized-error': 'regularized-error' },
      valley: { noise: 'noise' },
      bowl: {},
      schedules: { steps: 'shown-steps', distance: 'tiny-distance' },
      levels: {},
      sigma: Object.fromEntries(
        ['lax-steps', 'strict-steps', 'lax-distance', 'strict-distance'].map((name) => [
          name,
          name,
        ]),
      ),
      corners: { steps: 'corner-steps', distance: 'corner-distance' },
      bounds: { 'nearness-slack': 'nearness-slack' },
      ghost: { 'plain-error': 'ghost-error', 'regularized-error': 'scan-error' },
      decay: {},
    };
    assert.deepEqual(await figureIds(page), Object.keys(shown));
    for (const [id, readOuts] of Object.entries(shown)) {
      const figure = await reach(page, id);
      for (const [name, claim] of Object.entries(readOuts))
        assert.equal((await said(figure, name)).replace('%', ''), await claimed(page, claim), id);
      for (const slider of await figure.getByRole('slider').all()) {
        const before = await picturesIn(figure);
        await slider.press((await slider.inputValue()) === '0' ? 'End' : 'Home');
        await reach(page, id);
        assert.notEqual(await picturesIn(figure), before, id);
      }
      assert.doesNotMatch(await figure.innerText(), /NaN|undefined|∞/);
    }
    assert.doesNotMatch(await page.locator('main').innerText(), /\\[([]|\$/);
    await assertAccessible(page, 'light');
    const light = await picturesIn(await reach(page, 'bounds'));
    await page.emulateMedia({ colorScheme: 'dark' });
    assert.notEqual(await picturesIn(await reach(page, 'bounds')), light);
    await assertAccessible(page, 'dark');
  },
);

pageTest('each link opens the state that its figure shows', ARTICLE, async (_, page) => {
  const twoDigits = (value) => String(Number(value.toPrecision(2)));
  const link = (figure, index = 0) => figure.locator('.to-lab').nth(index);
  const moved = async (id, slider, index) => {
    await page.locator(`#${id}`).scrollIntoViewIfNeeded();
    const figure = page.locator(`#${id}[data-state]`);
    await figure.getByRole('slider', { name: slider }).fill(String(index));
    return reach(page, id);
  };
  const numbers = (figure, index) => opening(link(figure, index), (lab) => lab.numbers());

  for (const [id, slider, index, readOut, measure, nth] of [
    ['schedules', 'Fixed ε', 4, 'distance', 'distance'],
    ['levels', 'Step', 12, 'eps', 'eps'],
    ['sigma', 'Left σ', 3, 'lax-distance', 'distance'],
    ['sigma', 'Level', 4, 'strict-distance', 'distance', 1],
    ['corners', 'Step', 5, 'distance', 'distance'],
  ]) {
    const figure = await moved(id, slider, index);
    assert.equal(twoDigits((await numbers(figure, nth))[measure]), await said(figure, readOut), id);
  }

  const valley = await moved('valley', 'Noise η', 10);
  const saved = (figure, index) => opening(link(figure, index), (lab) => lab.saved());
  assert.equal((await saved(valley)).method, 'gpm');
  assert.equal((await saved(valley, 1)).page.noise, Number(await said(valley, 'noise')));
  const bowl = await moved('bowl', 'Weight ε', 3);
  assert.equal((await saved(bowl)).page.heldEps, Number(await said(bowl, 'weight')));
  const { params, page: shown } = await saved(await moved('bounds', 'Strictness σ', 2));
  assert.deepEqual([params.sigma, shown.panel], [0.3, 'theory']);

  // The pictures' view gives each run's error beside it, and the main run's last.
  for (const [id, slider, errors] of [
    ['blur', 'Steps of plain fitting', ['plain-error', 'regularized-error']],
    ['ghost', 'Iterations', ['regularized-error']],
  ]) {
    const figure = await moved(id, slider, 14);
    for (const [index, name] of errors.entries()) {
      const tiles = await opening(link(figure, index), (lab) => lab.text('#leading'));
      const error = parseFloat(tiles.match(/[\d.]+%/g).at(-1));
      assert.ok(Math.abs(error - parseFloat(await said(figure, name))) <= 0.55, `${id}: ${tiles}`);
    }
  }
});

pageTest(
  'a figure loads as it nears the view, plays there, and rests out of it',
  { ...ARTICLE, reducedMotion: 'no-preference' },
  async (_, page) => {
    await page.locator('#blur canvas[width]').first().waitFor();
    const started = () => page.locator('figure[data-state]').count();
    const fetched = () =>
      page.evaluate(() =>
        performance
          .getEntriesByType('resource')
          .map(({ name }) => name)
          .join(),
      );
    assert.equal(await started(), 1);
    assert.doesNotMatch(await fetched(), /levels|sigma|ghost|katex[^,]*\.js/);

    const figure = await reach(page, 'levels');
    await figure.getByRole('button', { name: 'Pause' }).waitFor();
    await page.evaluate(() => scrollTo(0, document.querySelector('table').offsetTop + 200));
    const frames = (count) =>
      page.evaluate(async (count) => {
        for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
      }, count);
    await frames(5);
    const resting = await said(figure, 'steps');
    await frames(60);
    assert.equal(await said(figure, 'steps'), resting);
    await reach(page, 'levels');
    await figure.locator('[data-says=steps]', { hasNotText: new RegExp(`^${resting}$`) }).waitFor();
    await figure.getByRole('button', { name: 'Pause' }).click();
    await figure.getByRole('button', { name: 'Play' }).waitFor();
  },
);

pageTest(
  'on a phone all of the article fits the width, and nothing moves unasked',
  { ...ARTICLE, viewport: { width: 360, height: 740 }, isMobile: true },
  async (_, page) => {
    for (const id of (await figureIds(page)).slice(1, -1)) {
      const figure = await reach(page, id);
      const [panels, controls] = await Promise.all(
        ['.panels', '.controls'].map((part) => figure.locator(part).boundingBox()),
      );
      assert.ok(controls.y + controls.height - panels.y < 740, `${id} and its controls`);
      assert.equal(await figure.getByRole('button', { name: 'Pause' }).count(), 0);
    }
    const tooWide = await page
      .locator('main :is(p, canvas, label, a, table, .katex-html > .base)')
      .evaluateAll((all) =>
        all
          .filter((part) => part.getBoundingClientRect().right > 352)
          .map((part) => part.outerHTML),
      );
    assert.deepEqual(tooWide, []);
  },
);

pageTest(
  'a figure says so if the engine cannot be loaded',
  { ...ARTICLE, prepare: (page) => page.route('**/*.wasm', (route) => route.abort()) },
  async (_, page) => {
    await page.locator('#bowl').scrollIntoViewIfNeeded();
    await page.locator('#bowl[data-state=failed]').waitFor();
    await page.locator('#blur[data-state=failed]').waitFor();
  },
);
