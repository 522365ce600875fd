import assert from 'node:assert/strict';
import { pageTest } from '../support/page-test.js';
import { actAtRandom } from '../support/random-user.js';

pageTest('a random user breaks nothing in 200 actions', { reducedMotion: 'no-preference' }, (lab) =>
  actAtRandom(lab, 1, 200),
);

/**
 * An init script: the next drawing traps, if `window.shouldTrap` is set. The page itself notes the
 * error, since the reload can overtake the browser's report of it.
 */
function trapOnDemand() {
  addEventListener('error', ({ error }) => (sessionStorage.firstError ??= String(error)));
  const { stroke } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.stroke = function (...values) {
    if (window.shouldTrap) throw new WebAssembly.RuntimeError('unreachable');
    return stroke.apply(this, values);
  };
}

pageTest(
  'if the module dies, the page says so and restores the scenario',
  { prepare: (page) => page.addInitScript(trapOnDemand) },
  async (lab, page) => {
    await lab.choose('Problem', 'disc');
    await lab.type('Value of ν', 0.3);
    await lab.type('Iterations', 9);
    const before = await lab.numbers();
    await page.evaluate(() => (window.shouldTrap = true));
    await Promise.all([
      page.waitForEvent('load'),
      page.getByRole('button', { name: 'Fit' }).click(),
    ]);
    await lab.ready();
    assert.match(await lab.text('#notice'), /engine stopped unexpectedly/);
    assert.deepEqual(await lab.numbers(), before);
    assert.equal(await page.evaluate(() => sessionStorage.firstError), 'RuntimeError: unreachable');
    lab.errors.splice(0);
  },
);

pageTest(
  'if the worker dies, the page says so and restores the scenario',
  { path: 'data.html' },
  async (lab, page) => {
    await lab.choose('Problem', 'baart');
    await lab.type('Iterations', 9);
    const before = await lab.numbers();
    await page
      .workers()[0]
      .evaluate(() => reportError(new WebAssembly.RuntimeError('unreachable')));
    await page.getByText('solver stopped unexpectedly').waitFor();
    await lab.settle();
    assert.deepEqual(await lab.numbers(), before);
    lab.errors.splice(0);
    await lab.press('Step');
    assert.notDeepEqual(await lab.numbers(), before);
  },
);
