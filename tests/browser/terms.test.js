// Every symbol and acronym explains itself.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { GLOSSARY_PAGE, glossaryPage } from '../../scripts/lib/glossary.js';
import { pageTest } from '../support/page-test.js';

/** The page's own reader of terms, as a script that sets `window.terms`. */
const [{ output }] = await build({
  configFile: false,
  logLevel: 'silent',
  build: {
    write: false,
    lib: {
      entry: fileURLToPath(new URL('../../www/shared/terms/mentions.ts', import.meta.url)),
      formats: ['iife'],
      name: 'terms',
    },
  },
});
const prepare = (page) => page.addInitScript(`${output[0].code};window.terms = terms`);

/** Where the first mention with this spelling is, in an element. */
function placeOf(page, selector, spelling, view = 'plane') {
  return page.locator(selector).evaluate(
    (root, [spelling, view]) => {
      const { holder, extent } = window.terms
        .mentionsUnder(root, view)
        .find((mention) => mention.spelling.trim() === spelling);
      holder.scrollIntoView({ block: 'nearest' });
      const { x, y, width, height } = extent.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    },
    [spelling, view],
  );
}

async function hover(page, ...mention) {
  await page.mouse.move(0, 0);
  await page.getByRole('tooltip').waitFor({ state: 'hidden' });
  await page.mouse.move(...(await placeOf(page, ...mention)));
  return page.getByRole('tooltip').innerText();
}

const unexplained = (page, view) =>
  page.evaluate(
    (view) =>
      window.terms
        .mentionsUnder(document.body, view)
        .filter(({ term }) => !term)
        .map(({ spelling, holder }) => `${spelling} in “${holder.textContent.slice(0, 70)}”`),
    view,
  );

/** Opens every tab, and every part of it, for each choice of each list. */
async function sweep(lab, view, lists) {
  const { page } = lab;
  const found = new Set();
  const look = async () => {
    await lab.settle();
    for (const text of await unexplained(page, view)) found.add(text);
  };
  const press = (locator) => locator.dispatchEvent('click');
  await page.locator('#compare').evaluate((section) => (section.open = true));
  for (const [list, tabs] of Object.entries(lists)) {
    const values = await page
      .locator(`${list} option:not([disabled], [hidden])`)
      .evaluateAll((options) => options.map(({ value }) => value));
    assert.ok(values.length > 1, list);
    for (const value of [...values.slice(1), values[0]]) {
      await page.locator(list).selectOption(value);
      await lab.settle();
      await press(page.locator('#step'));
      await look();
      for (const tab of await page.getByRole('tab', { name: tabs }).all()) {
        await press(tab);
        await look();
        const parts = page.locator('.segments button:not([data-part=map]):visible');
        for (const part of (await parts.all()).reverse()) await press(part).then(look);
      }
    }
  }
  await lab.sharing(look);
  assert.deepEqual([...found], []);
}

test('the manual’s glossary is the page’s', async () => {
  const advice = 'run node scripts/glossary.js';
  assert.equal(readFileSync(GLOSSARY_PAGE, 'utf8'), await glossaryPage(), advice);
});

pageTest('the plane has no symbol or acronym without an entry', { prepare }, async (lab, page) => {
  await sweep(lab, 'plane', { '#method': /step|Theory/, '#problem': /none/ });
  for (const problem of ['prior', 'segment']) {
    await lab.choose('Problem', problem);
    for (const tab of await page.getByRole('tab').allInnerTexts()) {
      await lab.tab(tab);
      assert.deepEqual(await unexplained(page, 'plane'), []);
      for (const part of await page.locator('.segments button:visible').allInnerTexts()) {
        await lab.press(part);
        assert.deepEqual(await unexplained(page, 'plane'), []);
      }
    }
  }

  await page.locator('#status').evaluate((status) => {
    status.insertAdjacentHTML('afterend', '<p>QED <span class="math"><i>ξ</i></span></p>');
  });
  assert.deepEqual(await unexplained(page, 'plane'), ['QED in “QED ξ”', 'ξ in “QED ξ”']);
});

pageTest('nor has Many unknowns', { prepare, path: 'data.html' }, async (lab, page) => {
  await sweep(lab, 'data', { '#constraint': /none/, '#problem': /./ });
  await lab.press('Your data…');
  assert.deepEqual(await unexplained(page, 'data'), []);
});

pageTest('nor has Pictures', { prepare, path: 'pictures.html' }, (lab) =>
  sweep(lab, 'pictures', { '#regularizer-kind': /./ }),
);

pageTest(
  'a term explains itself on hover, and lights up its thing',
  { prepare },
  async (lab, page) => {
    const spot = page.locator('#spotlight path').last();
    assert.match(await hover(page, '.tagline', 'x^* _n'), /The n is a label/);
    await page.locator('#spotlight path[d^=M]').waitFor({ state: 'attached' });
    const lit = (await spot.getAttribute('d')).match(/[\d.]+/g).map(Number);
    const [x, y] = await lab.pixelOf([1.2, 2.4]);
    assert.ok(Math.hypot(lit[0] - x, lit[1] - y) < 0.5);

    await lab.key('Escape');
    assert.equal(await page.getByRole('tooltip').count(), 0);
    assert.equal(await spot.getAttribute('d'), '');

    assert.match(await hover(page, '#readout', 'residual'), /how far it still has to go/);
    await lab.openCompare();
    assert.match(await hover(page, '#compare', 'IRGP'), /Iteratively regularized/);
    await lab.tab('Theory');
    assert.match(await hover(page, '#constants', 'L′'), /curvature of φε/);
    assert.match(await hover(page, '#claims', 'φ'), /whole regularized objective/);
  },
);

pageTest(
  'a letter means what it does where it stands',
  { prepare, path: 'data.html' },
  async (lab, page) => {
    await lab.tab('Equation');
    assert.match(await hover(page, '#sliders', 'σ', 'data'), /The strictness/);
    assert.match(await hover(page, '#picard', 'σ_i', 'data'), /singular value/);
    assert.match(await hover(page, '#kernel', 'K', 'data'), /kernel/);
    await lab.tab('φ');
    await page.locator('#smoothness').press('End');
    await lab.settle();
    assert.match(await hover(page, '#phi-curvatures', 'K', 'data'), /greatest curvature/);
  },
);

pageTest('the keyboard reaches the terms through one stop', async (lab, page) => {
  const card = page.getByRole('tooltip');
  await page.locator('#sigma-typed').focus();
  await lab.key('Tab');
  assert.match(await card.innerText(), /The strictness/);
  const slider = page.locator('#sigma-slider');
  assert.equal(await slider.getAttribute('aria-describedby'), 'sigma-effect term-card');

  await lab.key('?');
  assert.equal(await slider.getAttribute('aria-describedby'), 'sigma-effect');
  const first = await card.innerText();
  await lab.key('ArrowRight');
  assert.notEqual(await card.innerText(), first);
  assert.equal(await page.locator('#term-speech').textContent(), await card.textContent());
  await lab.key('ArrowLeft');
  assert.equal(await card.innerText(), first);
  assert.equal((await lab.numbers()).iterations, 0);
  await lab.key('Escape');
  assert.ok(await slider.evaluate((element) => element === document.activeElement));
});

const PHONE = { prepare, viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

pageTest('a tap explains a term, and a tap elsewhere puts it away', PHONE, async (lab, page) => {
  const card = page.getByRole('tooltip');
  await page.touchscreen.tap(...(await placeOf(page, '#caption', 'f')));
  assert.match(await card.innerText(), /The objective/);
  const { x, y, width } = await card.boundingBox();
  assert.ok(x >= 0 && y >= 0 && x + width <= 390);
  await page.locator('h1').tap();
  await card.waitFor({ state: 'hidden' });
});

pageTest('coordinates are shown as x₁ and x₂, and saved as they were typed', async (lab) => {
  const text = 'max(0, x + 2y − 4)^2 + exp(X1 − x_2)';
  await lab.tab('Edit');
  await lab.type('Objective f(x1, x2)', text);
  assert.equal(await lab.text('#objective'), 'f = max(0, x1 + 2x2 − 4)2 + exp(x1 − x2)');
  assert.ok(JSON.stringify(await lab.saved()).includes(text));
});
