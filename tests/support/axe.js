import assert from 'node:assert/strict';
import axe from 'axe-core';

/** Fails on any serious or critical finding in what the page shows now. */
export async function assertAccessible(page, context) {
  await page.evaluate(`window.axe ?? (() => { ${axe.source} })(); 0`);
  const { violations, passes } = await page.evaluate(() => window.axe.run());
  assert.ok(passes.length > 10);
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`),
    [],
    context,
  );
}
