// A test that gets its own tab, and fails on any uncaught error in it.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launch } from './browser.js';

export const site = await launch();
after(() => site.close());

export function pageTest(name, ...rest) {
  const [body, { skip, ...options } = {}] = rest.reverse();
  test(name, { skip }, async () => {
    const lab = await site.open(options);
    try {
      await body(lab, lab.page);
      assert.deepEqual(lab.errors, []);
    } finally {
      await lab.page.close();
    }
  });
}
