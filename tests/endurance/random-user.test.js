// A random user in every part of the product. ACTIONS sets how much is done in all.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { site } from '../support/page-test.js';
import { PLACES } from '../support/places.js';
import { actAtRandom } from '../support/random-user.js';

const [actions, seed] = [Number(process.env.ACTIONS ?? 20_000), Number(process.env.SEED ?? 2)];

/** Each visit has a new tab and a seed of its own, so a fault is never far from a fresh start. */
const VISIT = 250;

for (const [index, { name, share, opening, enter }] of PLACES.entries()) {
  const count = Math.ceil(share * actions);
  test(`a random user breaks nothing in ${name} in ${count} actions`, async () => {
    for (let done = 0; done < count; done += VISIT) {
      const lab = await site.open({ ...opening, reducedMotion: 'no-preference' });
      try {
        await actAtRandom(lab, 1e6 * seed + 1e5 * index + done, Math.min(VISIT, count - done), {
          staysInView: true,
          looksEvery: 10,
          comeBack: enter,
        });
        assert.deepEqual(lab.errors, []);
      } finally {
        await lab.page.close();
      }
    }
  });
}
