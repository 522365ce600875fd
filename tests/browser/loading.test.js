import assert from 'node:assert/strict';
import { firstView } from '../support/first-view.js';
import { pageTest, site } from '../support/page-test.js';
import { test } from 'node:test';

/** In bytes, gzipped: 15% over what it is. Raise it when a feature needs the room. */
const MOST_FIRST_VIEW = 1_200_000;

test('the first view is one module and little more, all from its own folder', async () => {
  const { addresses, gzipped } = await firstView(site);
  assert.equal(addresses.filter((address) => address.endsWith('.wasm')).length, 1);
  assert.deepEqual(
    addresses.filter((address) => !address.startsWith(site.url)),
    [],
  );
  assert.ok(gzipped <= MOST_FIRST_VIEW, `${gzipped} bytes`);
});

pageTest('at 1366×768 nothing needs scrolling', async (lab, page) => {
  const overflow = await page.evaluate(() =>
    [document.documentElement, document.querySelector('.controls')].flatMap((box) => [
      box.scrollHeight - box.clientHeight,
      box.scrollWidth - box.clientWidth,
    ]),
  );
  assert.deepEqual(overflow, [0, 0, 0, 0]);
});

const FAILURES = {
  'no WebAssembly': (page) => page.addInitScript(() => delete window.WebAssembly),
  'a damaged module': (page) => page.route('**/*.wasm', (route) => route.fulfill({ body: 'oops' })),
  'a missing script': (page) => page.route('**/*.js', (route) => route.abort()),
};

for (const [name, prepare] of Object.entries(FAILURES)) {
  pageTest(`${name} gives a message`, { prepare, waits: false }, async (lab, page) => {
    await page.getByRole('heading', { name: 'Tikhonov Lab could not start' }).waitFor();
    assert.notEqual(await lab.text('#failure-cause'), '');
  });
}

pageTest(
  'the frame is on show while the module loads',
  { prepare: (page) => page.route('**/*.wasm', () => undefined), waits: false },
  async (lab, page) => {
    for (const part of ['#loading', '.controls', '#scene', '#play'])
      assert.ok(await page.locator(part).isVisible(), part);
  },
);

pageTest('a link to another kind of problem opens at the same pass', async (lab) => {
  await lab.choose('Problem', 'sparse');
  await lab.press('Step', 3);
  const other = await site.open({ address: await lab.link() });
  assert.deepEqual(await other.numbers(), await lab.numbers());
  assert.deepEqual(other.errors, []);
  await other.page.close();
});

pageTest('another example can be opened in a lecture', async (lab, page) => {
  await lab.press('Lecture');
  await page.locator('#problem').selectOption('valley', { force: true });
  await lab.settle();
  await lab.press('Step');
  assert.equal((await lab.numbers()).iterations, 1);
  assert.equal(await page.locator('#problem').inputValue(), 'valley');
});
