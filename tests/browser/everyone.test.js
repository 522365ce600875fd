// Phones, themes, keyboards and screen readers.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { assertNear } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';
import { touch } from '../support/touch.js';

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

pageTest(
  'on a phone, fingers drag the start and a vertex, pan and pinch',
  PHONE,
  async (lab, page) => {
    await touch(lab, [await lab.centerOf('Start'), await lab.screenOf([3, 3])]);
    assertNear((await lab.saved()).start, [3, 3], 0.06);

    const [before, [x, y]] = [await lab.view(), await lab.screenOf([2, 1])];
    await touch(
      lab,
      [
        [x - 30, y],
        [x - 60, y],
      ],
      [
        [x + 30, y],
        [x + 60, y],
      ],
    );
    assertNear((await lab.view()).scale / before.scale, 2, 0.05);
    await touch(lab, [
      [x, y],
      [x + 40, y],
    ]);
    assertNear(await lab.screenOf([2, 1]), [x + 40, y], 2);

    await lab.press('Fit');
    for (const tab of await page.getByRole('tab').all()) {
      await tab.tap();
      await lab.settle();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    }
    await lab.tab('Edit');
    await touch(lab, [await lab.centerOf('Vertex 4'), await lab.screenOf([5, 2.6])]);
    assertNear((await lab.saved()).set.vertices[3], [5, 2.6], 0.08);
  },
);

pageTest(
  'on a phone, a swipe up the scene scrolls, and any number can be typed',
  PHONE,
  async (lab, page) => {
    const [before, [x, y]] = [await lab.view(), await lab.screenOf([2, 1])];
    await touch(
      lab,
      [
        [x - 30, y],
        [x - 30, y - 60],
      ],
      [
        [x + 30, y],
        [x + 30, y - 60],
      ],
    );
    const panned = await lab.view();
    assertNear((before.y - panned.y) * before.scale, 60, 3);
    assert.equal(await page.evaluate(() => scrollY), 0);

    await touch(lab, [
      [x, y],
      [x + 20, y - 150],
    ]);
    await page.waitForFunction(() => scrollY > 100);
    assert.deepEqual(await lab.view(), panned);

    // A keypad has no minus and no e.
    const keypads = () =>
      page
        .locator('[inputmode=decimal], [inputmode=numeric]')
        .evaluateAll((all) => all.map(({ id, ariaLabel }) => id || ariaLabel));
    const unsigned = [
      'iterations',
      ...['nu', 'sigma', 'beta', 'theta', 'tau'].map((name) => `${name}-typed`),
    ];
    assert.deepEqual(await keypads(), unsigned);
    await page.goto(new URL('data.html', page.url()).href);
    await lab.ready();
    await lab.choose('Constraint', 'box');
    const lines = ['A', 'b'].flatMap((side) => [`First line of ${side}`, `Last line of ${side}`]);
    assert.deepEqual(await keypads(), [...unsigned.toSpliced(1, 0, 'model-n'), ...lines]);
  },
);

pageTest('the canvases follow the system’s theme', async (lab, page) => {
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await lab.settle();
    assert.ok(await lab.shows('paper', [[5.5, 0.3]], 3), colorScheme);
    assert.ok((await lab.pixelsIn('paper', '#gap-chart', 5)).length > 30_000, colorScheme);
  }
});

pageTest('Tab reaches every control, and the state is there in words', async (lab, page) => {
  await lab.openCompare();
  await lab.tab('Edit');
  const controls = page.locator(
    ':is(button, input, select, textarea, summary):visible:not(:disabled, [role=tab])',
  );
  await page.evaluate(() =>
    addEventListener('focusin', ({ target }) => (target.wasFocused = true)),
  );
  for (let i = (await controls.count()) + 15; i > 0; i--) await page.keyboard.press('Tab');
  await page.getByRole('button', { name: 'Vertex 2', exact: true }).focus();
  await lab.settle();
  for (const key of ['Enter', 'Tab', 'Tab']) await lab.key(key);
  assert.deepEqual(
    await controls.evaluateAll((all) =>
      all.filter((control) => !control.wasFocused).map(({ outerHTML }) => outerHTML),
    ),
    [],
  );

  await page.getByRole('tab', { name: 'Edit' }).focus();
  await lab.key('ArrowRight');
  assert.ok(await page.locator('#gap-chart').isVisible());
  await lab.key('s');
  assert.match(
    await page.locator('#description', { hasText: 'at iteration 1,' }).textContent(),
    /GPRM started at \(4\.4, 2\.3\) and is at \(2\.966, 1\.089\).*solution is \(1\.2, 2\.4\)/,
  );
});

for (const colorScheme of ['light', 'dark']) {
  pageTest(
    `axe-core finds nothing serious in the ${colorScheme} theme`,
    { colorScheme },
    async (lab, page) => {
      await lab.openCompare();
      await lab.check('CGRM');
      await lab.type('Iterations', 9);
      for (const name of await page.getByRole('tab').allInnerTexts()) {
        await lab.tab(name);
        await assertAccessible(page, name);
      }
      await lab.tab('Theory');
      for (const name of ['Complexity', 'Parameter map', 'More']) {
        await lab.press(name);
        await assertAccessible(page, name);
      }
      await lab.sharing(() => assertAccessible(page, 'Share'));
      await lab.press('Gallery');
      await assertAccessible(page, 'Gallery');
    },
  );
}
