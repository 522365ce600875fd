// The views and the article look like one product.
import assert from 'node:assert/strict';
import { pageTest, site } from '../support/page-test.js';

const PAGES = ['index.html', 'data.html', 'pictures.html', 'article.html'];

/** Runs inside the page. */
function measure() {
  const middleOf = (element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return (top + bottom) / 2;
  };
  const middles = [...document.querySelectorAll('.masthead :is(h1, b, a, button)')].map(middleOf);
  const { color, fontSize } = getComputedStyle(document.querySelector('nav a:not([aria-current])'));
  return {
    lines: middles.sort((a, b) => a - b).filter((y, i) => !(y - middles[i - 1] < 12)).length,
    overflows: document.documentElement.scrollWidth > innerWidth,
    color,
    fontSize,
  };
}

pageTest('the masthead is the same on each page, in two lines on a phone', async (_, page) => {
  const seen = [];
  for (const path of PAGES) {
    await page.goto(site.url + path);
    await page.locator('main').waitFor();
    await page.evaluate(() => document.fonts.ready);
    const looks = [];
    for (const [width, height, lines] of [
      [390, 844, 2],
      [1366, 768, 1],
      [1920, 1080, 1],
    ]) {
      await page.setViewportSize({ width, height });
      looks.push(await page.evaluate(measure));
      assert.deepEqual([looks.at(-1).lines, looks.at(-1).overflows], [lines, false], path);
    }
    seen.push(looks);
    assert.deepEqual(looks, seen[0], path);
  }
});

pageTest(
  'on a phone the arrows undo and redo',
  { viewport: { width: 390, height: 844 } },
  async (lab, page) => {
    const nu = page.getByRole('textbox', { name: 'Value of ν' });
    const before = await nu.inputValue();
    await lab.type('Value of ν', 0.3);
    await lab.press('Undo');
    assert.equal(await nu.inputValue(), before);
    await lab.press('Redo');
    assert.equal(await nu.inputValue(), '0.3');
  },
);
