import assert from 'node:assert/strict';
import { firstView } from '../support/first-view.js';
import { pageTest, site } from '../support/page-test.js';
import { test } from 'node:test';

test('the first view is at most 300 kB gzipped, all from its own folder', async () => {
  const { addresses, gzipped } = await firstView(site);
  assert.ok(addresses.some((address) => address.endsWith('.wasm')));
  assert.deepEqual(
    addresses.filter((address) => !address.startsWith(site.url)),
    [],
  );
  assert.ok(gzipped <= 300_000, `${gzipped} bytes`);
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
