// What all the workers share: one entry, progress and cancelling.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { readProjectFile } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';

test('no file of the build imports a worker’s entry, which WebKit would run again', () => {
  const scripts = readdirSync(new URL('../../dist/assets', import.meta.url));
  assert.ok(scripts.some((name) => name.startsWith('worker-')));
  for (const name of scripts.filter((name) => name.endsWith('.js')))
    assert.doesNotMatch(
      String(readProjectFile(`dist/assets/${name}`)),
      /(from|import)\W+worker-/,
      name,
    );
});

pageTest(
  'work that takes long says so, and can be cancelled',
  { path: 'data.html', prepare: (page) => page.route('**/spectrum-jobs*', () => undefined) },
  async (lab, page) => {
    await page.getByRole('tab', { name: 'L-curve' }).click();
    await page.getByRole('progressbar', { name: 'Computing the singular values' }).waitFor();
    await lab.press('Cancel: Computing the singular values');
    assert.match(await lab.text('#choices-note'), /cancelled/);
    assert.equal(await page.locator('.activity').count(), 0);
    await lab.press('Solve');
    assert.match(await lab.text('#status'), /^Stopped at the discrepancy level/);
  },
);
