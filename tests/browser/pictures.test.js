// The view for pictures: scans, blurs, drawing, zoom, pinned runs and links.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { assertNear, readJson, readProjectFile, solve } from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';
import { PICTURES, boxOf, errorsOf, pixelsOf, slide } from '../support/pictures.js';
import { actAtRandom } from '../support/random-user.js';
import { touch } from '../support/touch.js';

const PHONE = {
  ...PICTURES,
  viewport: { width: 390, height: 844 },
  isMobile: true,
  hasTouch: true,
};
const SAMPLE = 'tests/fixtures/v1/pictures';

const titlesOf = (page, row) => page.locator(`#${row} b`).allInnerTexts();
const greysOf = async (lab, role, index) =>
  (await pixelsOf(lab, role, index)).filter((_, i) => i % 4 === 0);

/** The picture on screen is the engine's iterate, to a shade of grey. */
async function assertShows(lab, index, scenario, maxIterations) {
  const { x } = solve({ ...scenario, stop: { ...scenario.stop, maxIterations } });
  const greys = await greysOf(lab, 'run', index);
  assert.equal(greys.length, x.length);
  const worst = Math.max(
    ...greys.map((grey, i) => Math.abs(grey - 255 * Math.min(Math.max(x[i], 0), 1))),
  );
  assert.ok(worst < 0.6, `${worst}`);
}

pageTest(
  'it opens on the ghost, playing, with all on screen',
  { ...PICTURES, reducedMotion: 'no-preference' },
  async (lab, page) => {
    assert.equal(await lab.text('#play'), 'Pause');
    assert.deepEqual(await titlesOf(page, 'leading'), ['GPM', 'GPRM']);
    assert.deepEqual(await titlesOf(page, 'supporting'), [
      'Truth',
      'Data',
      'Start',
      'Error: GPM',
      'Error: GPRM',
    ]);
    await page.waitForFunction(
      () => Number(document.getElementById('readout-level').dataset.value) > 1,
    );
    for (const symbol of ['ε₀', 'ν', 'σ', 'β', 'θ']) {
      const { y, height } = await page.getByRole('slider', { name: symbol }).boundingBox();
      assert.ok(y + height < 768, symbol);
    }
    await lab.press('Pause');
    await assertAccessible(page, 'The ghost');
  },
);

pageTest(
  'the transport shows the engine’s own iterates, forward and back',
  PICTURES,
  async (lab) => {
    const scenario = await lab.saved();
    await lab.type('Iterations', 60);
    await assertShows(lab, 0, { ...scenario, method: 'gpm' }, 60);
    await assertShows(lab, 1, scenario, 60);
    await lab.press('Back', 2);
    await lab.press('Step');
    await assertShows(lab, 1, scenario, (await lab.numbers()).iterations);
    const { level } = await lab.numbers();
    await lab.press('Next level');
    assert.match(await lab.text('#status'), /level ends/);
    assert.equal((await lab.numbers()).level, level);
    // Far into a run only some iterates are kept, and the count is that of the one shown.
    await lab.type('Iterations', 601);
    assert.equal((await lab.numbers()).iterations, 604);
    await assertShows(lab, 0, { ...scenario, method: 'gpm' }, 604);
    await lab.press('Back');
    assert.equal((await lab.numbers()).iterations, 600);
    await lab.press('Reset');
    assert.deepEqual(await pixelsOf(lab, 'run', 0), await pixelsOf(lab, 'start'));
  },
);

pageTest('the dials and the sliders change the scan and the run', PICTURES, async (lab) => {
  await lab.type('Iterations', 30);
  await slide(lab, 'Angles', 10);
  await slide(lab, 'Range', 90);
  await slide(lab, 'Noise', -2);
  await slide(lab, 'ν Level ratio', 0.3);
  const saved = await lab.saved();
  assert.deepEqual(saved.objective.through, { kind: 'scan', angles: 10, range: 90 });
  assert.deepEqual([saved.objective.noise, saved.params.nu], [0.01, 0.3]);
  assert.match(await lab.text('#caption'), /^1,820 rays cannot fix 16,384 pixels/);
  await assertShows(lab, 1, saved, 30);
  await slide(lab, 'Angles', 120);
  assert.doesNotMatch(await lab.text('#caption'), /cannot|miss/);
});

pageTest(
  'a stroke lands where it is drawn, under any zoom, and can be undone',
  PICTURES,
  async (lab) => {
    await lab.press('Erase the drawing');
    await lab.press('Zoom in');
    const at = await boxOf(lab, 'run');
    await lab.dragOnScreen(at(0.1, 0.1), at(0.9, 0.1));
    const start = await greysOf(lab, 'start');
    assert.deepEqual(
      [start[38 * 128 + 64], start[38 * 128 + 20], start[64 * 128 + 64]],
      [255, 0, 0],
    );

    const before = await greysOf(lab, 'truth');
    await lab.choose('Dragging', 'object');
    await lab.dragOnScreen(at(0.5, 0.5), at(0.5, 0.5));
    assert.equal((await greysOf(lab, 'truth'))[64 * 128 + 64], 217);
    await lab.press('Undo');
    assert.deepEqual(await greysOf(lab, 'truth'), before);
  },
);

pageTest(
  'the pictures zoom and move together, but for a scan’s data',
  PICTURES,
  async (lab, page) => {
    const at = await boxOf(lab, 'truth');
    await page.mouse.move(...at(0.02, 0.02));
    await page.mouse.wheel(0, -400);
    await lab.settle();
    await lab.choose('Dragging', 'move');
    await lab.dragOnScreen(at(0.9, 0.5), at(0.1, 0.5));
    const [zoom, left, top] = (await lab.saved()).page.zoom;
    assertNear([zoom, left, top], [Math.E, 0.8 / Math.E + 0.0126, 0.0126], 0.01);
    const scales = await page
      .locator('.frame canvas')
      .evaluateAll((all) =>
        all.map((canvas) => canvas.getBoundingClientRect().width / canvas.parentNode.clientWidth),
      );
    assertNear(scales, [zoom, zoom, zoom, 1, zoom, zoom, zoom], 0.05);
  },
);

pageTest('on a phone it fits, a finger draws, and two fingers zoom', PHONE, async (lab, page) => {
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  await lab.choose('Dragging', 'start');
  const at = await boxOf(lab, 'run', 1);
  await touch(lab, [at(0.1, 0.9), at(0.1, 0.1)]);
  await touch(lab, [at(0.4, 0.5), at(0.3, 0.5)], [at(0.6, 0.5), at(0.7, 0.5)]);
  const { start, page: shown } = await lab.saved();
  assert.equal(start.strokes.length, 1);
  assertNear(start.strokes[0].points.slice(-2), [100, 100], 15);
  assertNear(shown.zoom[0], 2, 0.1);
});

pageTest(
  'deblurring stops at the discrepancy level, and goes on into the noise',
  PICTURES,
  async (lab, page) => {
    await lab.choose('Problem', 'A blurred coast');
    const [blurred] = await errorsOf(lab);
    await lab.press('Go to the discrepancy level');
    assert.match(await lab.text('#status'), /^Stopped at the discrepancy level/);
    const [[sharp], there] = [await errorsOf(lab), await lab.numbers()];
    const end = solve(await lab.saved());
    assert.deepEqual([there.iterations, there.gap], [end.iterations, end.value]);

    await lab.press('Go on into the noise');
    await lab.type('Iterations', 20_000);
    assert.match(await lab.text('#status'), /^Ended past the discrepancy level/);
    const [ruined] = await errorsOf(lab);
    assert.ok(sharp < blurred && blurred < ruined);
    await lab.press('Go to the discrepancy level');
    assert.deepEqual(await lab.numbers(), there);

    // With the worker held up, the timeline still reaches every picture.
    await page.workers()[0].evaluate(() => (self.postMessage = () => {}));
    for (const [position, error] of [
      [1, ruined],
      [0, blurred],
    ]) {
      await slide(lab, 'Timeline', position);
      assert.deepEqual(await errorsOf(lab), [error]);
    }

    await lab.tab('L-curve');
    const { width, height } = await page.locator('#level-error-chart').boundingBox();
    await page
      .locator('#level-error-chart')
      .click({ position: { x: 0.15 * width, y: 0.05 * height } });
    await lab.settle();
    assert.deepEqual(await errorsOf(lab), [ruined]);
    await assertAccessible(page, 'The L-curve');
  },
);

pageTest('a pinned run keeps its regularizer and its bounds', PICTURES, async (lab, page) => {
  await lab.choose('Problem', 'Three regularizers');
  for (const name of ['plain', 'smooth']) await lab.press(`Remove pinned Accelerated, ${name}`);
  await lab.choose('Regularizer', 'plain');
  await lab.press('Go to the discrepancy level');
  const [plain] = await errorsOf(lab);
  await lab.openCompare();
  await lab.press('Pin this run');
  await lab.choose('Regularizer', 'smooth');
  await lab.check('Keep x between 0 and 1', false);
  assert.deepEqual(await titlesOf(page, 'leading'), ['plain, bounded', 'smooth, unbounded']);
  const [kept, other] = await errorsOf(lab);
  assert.equal(kept, plain);
  assert.ok(other > plain);
});

pageTest('a stiff φ on the ghost still ends in a clean picture', PICTURES, async (lab) => {
  await lab.choose('Regularizer', 'edge-preserving');
  assert.match(await lab.text('#notice'), /Accelerated takes over/);
  await lab.type('Iterations', 1000);
  const [plain, regularized] = await errorsOf(lab);
  assert.ok(plain > 30 && regularized < 6, `${[plain, regularized]}`);
});

pageTest('a saved link and file open whole, from any view', async (lab, page) => {
  const saved = readJson(`${SAMPLE}.json`);
  await page.goto(site.url + String(readProjectFile(`${SAMPLE}.link`)).trim());
  await page.waitForURL(/pictures\.html/);
  await lab.ready();
  assert.deepEqual(await lab.saved(), saved);
  await lab.choose('Problem', 'Out of focus');
  await lab.openFile(readProjectFile(`${SAMPLE}.json`));
  assert.deepEqual(await lab.saved(), saved);
});

pageTest('data given as numbers open here, and bad ones change nothing', PICTURES, async (lab) => {
  const { scenario } = readJson('tests/cases/pictures.json')[0];
  await lab.openFile(JSON.stringify(scenario));
  await lab.press('Step');
  assert.equal((await lab.numbers()).gap, solve({ ...scenario, stop: { maxIterations: 1 } }).value);
  const before = await lab.saved();
  await lab.openFile(
    JSON.stringify({ ...scenario, objective: { ...scenario.objective, border: 'fold' } }),
  );
  assert.match(await lab.text('#notice'), /objective\.border: .*fold/);
  assert.deepEqual(await lab.saved(), before);
});

pageTest(
  'if the worker dies, the page says so and restores the scenario',
  PICTURES,
  async (lab, page) => {
    await lab.type('Iterations', 9);
    const before = await lab.numbers();
    await page
      .workers()[0]
      .evaluate(() => reportError(new WebAssembly.RuntimeError('unreachable')));
    await page.getByText('solver stopped unexpectedly').waitFor();
    await lab.settle();
    assert.deepEqual(await lab.numbers(), before);
    lab.errors.splice(0);
  },
);

pageTest('a random user does no harm among the pictures', PICTURES, (lab) =>
  actAtRandom(lab, 1, 150, { staysInView: true }),
);
