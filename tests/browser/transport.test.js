import assert from 'node:assert/strict';
import {
  Stepper,
  assertNear,
  distance,
  example,
  regularizationPath,
  solve,
} from '../support/engine.js';
import { pageTest } from '../support/page-test.js';

const opening = example('segment');
const { minNorm } = regularizationPath(opening, []);

pageTest('Step shows each pass in the readout and in the scene', async (lab) => {
  const stepper = new Stepper(opening);
  for (let pass = 0; pass < 6; pass++) {
    const record = stepper.step();
    if (pass === 0) assert.ok(!(await lab.shows('gprm', [record.x])));
    await lab.press('Step');
    const shown = await lab.numbers();
    for (const key of ['level', 'eps', 'delta', 'residual'])
      assert.equal(shown[key], record[key], key);
    assert.equal(shown.step, record.step ?? 0);
    assert.equal(shown.iterations, stepper.state().iterations);
    assertNear(shown.distance, distance(record.x, minNorm), 1e-12);
    assertNear(shown.gap, stepper.state().value, 1e-12);
    assert.ok(await lab.shows('gprm', [record.x], 2));
    assert.match(
      await lab.text('#status'),
      record.kind === 'level' ? /level ends/ : /another step/,
    );
    assert.equal(
      Number(await lab.text('#readout-residual')),
      Number(record.residual.toPrecision(3)),
    );
  }
});

pageTest('Next level ends one level at a time, and Reset goes back', async (lab) => {
  const atStart = await lab.picture();
  const stepper = new Stepper(opening);
  for (let level = 1; level <= 4; level++) {
    let [record, k] = [stepper.step(), 0];
    for (; record.kind === 'inner'; k++) record = stepper.step();
    await lab.press('Next level');
    const shown = await lab.numbers();
    assert.deepEqual([shown.level, shown.k, shown.residual], [level, k, record.residual]);
    assert.ok(shown.residual <= shown.delta);
  }
  assert.notEqual(await lab.picture(), atStart);
  await lab.press('Reset');
  assert.equal((await lab.numbers()).iterations, 0);
  assert.equal(await lab.picture(), atStart);
});

pageTest(
  'the page opens playing, pauses, and plays to the end',
  { reducedMotion: 'no-preference' },
  async (lab, page) => {
    await page.waitForFunction(() => document.getElementById('iterations').value !== '0');
    await lab.press('Pause');
    const paused = await lab.numbers();
    await page.waitForTimeout(400);
    assert.deepEqual(await lab.numbers(), paused);

    await lab.choose('Speed', '16');
    await lab.press('Play');
    await page.getByText('Done: ε has reached its final value').waitFor();
    const [shown, end] = [await lab.numbers(), solve(opening)];
    assert.deepEqual([shown.level, shown.iterations], [end.level, end.iterations]);

    await lab.choose('Speed', '0.25');
    await lab.press('Play');
    assert.ok((await lab.numbers()).level < end.level, 'Play at the end starts again');
  },
);

pageTest(
  'playback takes the same number of frames for a long level as for a short one',
  { prepare: (page) => page.clock.install() },
  async (lab, page) => {
    await lab.choose('Problem', 'edge');
    await lab.press('Next level', 3);
    await page.clock.pauseAt(Date.now() + 60_000);
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: 'Play' }).dispatchEvent('click');
    const levels = new Map();
    for (let tenths = 0; tenths < 60; tenths++) {
      await page.clock.runFor(100);
      const { level, k } = await lab.numbers();
      levels.set(level, { tenths: (levels.get(level)?.tenths ?? 0) + 1, k });
    }
    const [short, long] = [levels.get(4), levels.get(7)];
    assert.ok(long.k > 10 * short.k);
    assert.ok(Math.abs(long.tenths - short.tenths) <= 2, JSON.stringify([...levels]));
  },
);

pageTest('keys step, finish a level, change speed, play and reset', async (lab, page) => {
  await lab.key('s');
  await lab.key('ArrowRight');
  assert.equal((await lab.numbers()).iterations, 2);
  await lab.key('n');
  assert.match(await lab.text('#status'), /level ends/);
  await lab.key(']');
  assert.equal(await page.getByLabel('Speed').inputValue(), '2');
  await lab.key('Space');
  assert.equal(await lab.text('#play'), 'Pause');
  await lab.key('r');
  assert.deepEqual([await lab.text('#play'), (await lab.numbers()).iterations], ['Play', 0]);
});

pageTest('a typed count goes to exactly that iteration, far into a run', async (lab) => {
  await lab.choose('Problem', 'edge');
  await lab.type('Iterations', '1,000,000');
  const { x } = solve({ ...example('edge'), stop: { maxIterations: 1e6 } });
  const shown = await lab.numbers();
  assert.equal(shown.iterations, 1e6);
  assertNear(shown.distance, distance(x, [1.5, 1.25]), 1e-12);
});

pageTest('typing a count replaces one that changed under the focus', async (lab, page) => {
  const input = page.getByRole('textbox', { name: 'Iterations' });
  await input.click({ clickCount: 3 });
  await page.locator('#step').dispatchEvent('click');
  await lab.settle();
  await page.keyboard.type('30');
  await lab.key('Enter');
  assert.equal((await lab.numbers()).iterations, 30);
});
