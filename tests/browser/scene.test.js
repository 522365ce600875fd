import assert from 'node:assert/strict';
import {
  GALLERY,
  assertNear,
  distance,
  example,
  regularizationPath,
  solve,
} from '../support/engine.js';
import { pageTest } from '../support/page-test.js';

const opening = example('segment');

pageTest('the scene shows D, the minimisers, the circle, the path and x*ₙ', async (lab) => {
  const { eps0, nu } = opening.params;
  const { points, minNorm, solutionSet } = regularizationPath(opening, [100, 3, 2, eps0 * nu]);
  assert.ok(await lab.shows('set', opening.set.vertices));
  assert.ok(await lab.shows('ink', [[0, 0], ...points], 2));
  assert.ok(await lab.shows('solution', [minNorm], 1));
  assert.ok(await lab.shows('gprm', [opening.start], 8));

  const near = async (pixels, point, reach) => {
    const pixel = await lab.pixelOf(point);
    return pixels.some((other) => distance(other, pixel) < reach);
  };
  const green = await lab.pixelsIn('solution', '#scene', 115);
  const onCircle = [0, 0.3, 0.6].map((angle) =>
    [Math.cos(angle), Math.sin(angle)].map((c) => c * Math.hypot(...minNorm)),
  );
  for (const point of [...solutionSet, ...onCircle])
    assert.ok(await near(green, point, 5), String(point));

  // A mark on the path is a ring, with paper in the middle.
  const [second] = regularizationPath(opening, [eps0 * nu * nu]).points;
  assert.ok(await lab.shows('paper', [second], 1));
  assert.ok(!(await lab.shows('paper', [points[2]], 0.75)));
});

for (const deviceScaleFactor of [1, 2.5]) {
  pageTest(
    `axes keep equal scales and full sharpness through a resize, at ${deviceScaleFactor}×`,
    { deviceScaleFactor },
    async (lab, page) => {
      await lab.choose('Problem', 'plain');
      for (const size of [
        { width: 1366, height: 768 },
        { width: 1100, height: 900 },
        { width: 390, height: 844 },
      ]) {
        await page.setViewportSize(size);
        await lab.settle();
        const [pixels, box] = [
          await lab.pixelsIn('set', '#scene', 45),
          await page.locator('#scene').boundingBox(),
        ];
        const backing = await page
          .locator('#scene')
          .evaluate(({ width, height }) => [width, height]);
        assertNear(
          backing,
          [box.width, box.height].map((length) => length * deviceScaleFactor),
          1,
        );

        // D is 5 wide and 4 high; only its sides put so many pixels in one column or row.
        const [width, height] = [0, 1].map((axis) => {
          const counts = new Map();
          for (const pixel of pixels) counts.set(pixel[axis], (counts.get(pixel[axis]) ?? 0) + 1);
          const sides = [...counts].filter(([, count]) => count > 100).map(([at]) => at);
          return Math.max(...sides) - Math.min(...sides);
        });
        assertNear(width / height, 5 / 4, 0.015);
      }
    },
  );
}

pageTest('dragging the start recomputes the run, and keeps the start in D', async (lab, page) => {
  await lab.choose('Problem', 'plain');
  await lab.type('Iterations', 1000);
  await lab.drag([4, 2.5], [-0.5, 0], async () => {
    const { x } = solve({ ...example('plain'), start: [-0.5, 0] });
    assertNear((await lab.numbers()).distance, distance(x, [0.8, 1.6]), 0.02);
    assert.ok(await lab.shows('gpm', [x]));
  });
  await lab.drag([-0.5, 0], [2, 3.3]);
  assert.equal(await page.getByLabel('Start x₂').inputValue(), '3');
  await lab.tab('Edit');
  await lab.type('Start x₁', 9);
  assert.match(await lab.text('#start-message'), /projected/);
  await lab.type('Start x₁', 'far');
  assert.match(await lab.text('#start-message'), /must be a number.*, not “far”/);
});

pageTest('pan, zoom and fit', async (lab, page) => {
  const { minNorm } = regularizationPath(opening, []);
  const [fitted, picture] = [await lab.view(), await lab.picture()];
  const from = await lab.screenOf([3, 3]);
  await lab.dragOnScreen(from, [from[0] + 60, from[1] - 30]);
  assertNear(await lab.screenOf([3, 3]), [from[0] + 60, from[1] - 30], 1);

  const pivot = (await lab.screenOf(minNorm)).map(Math.round);
  await page.mouse.move(...pivot);
  await page.mouse.wheel(0, -500);
  await page.waitForFunction(
    (scale) => JSON.parse(document.getElementById('scene').dataset.view).scale > 2 * scale,
    fitted.scale,
  );
  assertNear(await lab.screenOf(minNorm), pivot, 3);

  for (let i = 0; i < 32; i++) await lab.key('+');
  assert.ok((await lab.view()).scale > 1e8 * fitted.scale);
  assert.ok(await lab.shows('solution', [minNorm], 1));
  await lab.press('Fit');
  assert.deepEqual([await lab.view(), await lab.picture()], [fitted, picture]);
});

pageTest('the curves fall, with the staircase behind the residual', async (lab) => {
  await lab.type('Iterations', 1000);
  for (const [chart, color] of [
    ['gap', 'gprm'],
    ['distance', 'gprm'],
    ['residual', 'gprm'],
    ['residual', 'ink'],
  ]) {
    const pixels = (await lab.pixelsIn(color, `#${chart}-chart`)).sort((a, b) => a[0] - b[0]);
    const [first, last] = [pixels[0], pixels.at(-1)];
    assert.ok(last[0] - first[0] > 200 && last[1] - first[1] > 80, `${chart} ${color}`);
  }
});

pageTest('every example opens from the gallery and runs', async (lab, page) => {
  assert.ok(GALLERY.length >= 8);
  for (const { title, scenario } of GALLERY) {
    await lab.press('Gallery');
    await page.getByRole('button', { name: title }).click();
    await lab.type('Iterations', 20);
    const { x } = solve({ ...scenario, stop: { ...scenario.stop, maxIterations: 20 } });
    assert.ok(await lab.shows(scenario.method, [x], 2), title);
    assert.doesNotMatch(await lab.text('main'), /NaN|undefined|\$/, title);
  }
});

pageTest('without a minimiser the page says so and draws none', async (lab, page) => {
  await lab.choose('Problem', 'none');
  assert.ok(
    await page.getByRole('region', { name: 'The plane' }).getByText('so there is no').isVisible(),
  );
  assert.equal((await lab.pixelsIn('solution')).length, 0);
  assert.equal(await lab.text('#distance-value'), '–');
});
