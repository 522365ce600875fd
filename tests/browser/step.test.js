// Looking inside a step, and moving about in a run.
import assert from 'node:assert/strict';
import { Stepper, assertNear, distance, example, regularizationPath } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';

const opening = example('segment');
const { minNorm } = regularizationPath(opening, []);
const toward = (a, b, t) => a.map((entry, i) => entry + t * (b[i] - entry));
const after = (passes) => new Stepper(opening).run(passes);

pageTest('a GPRM pass shows x − g, y, the stop circle and its trials', async (lab) => {
  await lab.tab('Inside a step');
  const fitted = await lab.view();
  await lab.press('Step');
  assert.notDeepEqual(await lab.view(), fitted);

  const [x, { y, delta, x: reached }] = [opening.start, new Stepper(opening).step()];
  const unprojected = [4.4 - 0.75 - 0.6 * 4.4, 2.3 - 1.5 - 0.6 * 2.3];
  assert.ok(await lab.shows('muted', [unprojected], 3));
  // The circle is so thin that no pixel has its full colour.
  assert.ok(
    await lab.shows(
      'muted',
      [
        [x[0], x[1] + delta],
        [x[0], x[1] - delta],
      ],
      2,
      65,
    ),
  );
  assert.ok(await lab.shows('warning', [y], 3), 'the full step is rejected');
  assert.ok(await lab.shows('gprm', [reached], 2));
  assert.match(await lab.text('#steps'), /3\.75 > 0\.399[^]*m = 1, t = 0\.500: −5\.43 ≤ −3\.52/);
  assert.match(await lab.text('#steps [aria-current]'), /Move[^]*\(2\.97, 1\.09\)/);
  for (const color of ['gprm', 'ink', 'warning'])
    assert.ok((await lab.pixelsIn(color, '#line-search', 60)).length > 10, color);

  await lab.press('Next level');
  assert.match(await lab.text('#steps [aria-current]'), /end the level/);
  const contoursOfF = await lab.picture();
  await lab.choose('Contours of', 'phi');
  assert.notEqual(await lab.picture(), contoursOfF);
});

pageTest('a CGRM pass shows the vertex, the supporting line and the gap', async (lab) => {
  await lab.choose('Problem', 'edge');
  await lab.tab('Inside a step');
  await lab.press('Step');
  // g = (7, 11.25) and y = (1.5, −1), so μ = 56.875.
  const [x, y, g] = [
    [4, 2.5],
    [1.5, -1],
    [7, 11.25],
  ];
  const foot = x.map((entry, i) => entry - (56.875 * g[i]) / (7 ** 2 + 11.25 ** 2));
  assert.ok(await lab.shows('muted', [toward(x, foot, 0.9)], 3));
  assert.ok(await lab.shows('ink', [y, toward(y, foot, -0.5)], 8));
  assert.match(await lab.text('#steps'), /y = \(1\.5, −1\), μ = 56\.9/);
});

pageTest('Back and the timeline land on the forward run’s iterates', async (lab, page) => {
  await lab.type('Iterations', 700);
  const shown = await lab.numbers();
  await lab.press('Step', 2);
  await lab.press('Back', 2);
  assert.deepEqual(await lab.numbers(), shown);

  await page.waitForFunction(() => document.getElementById('timeline-ticks').hasAttribute('d'));
  const box = await page.getByRole('slider', { name: 'Timeline' }).boundingBox();
  const passes = [];
  for (const fraction of [0.999, 0.3, 0.8]) {
    await page.mouse.click(box.x + fraction * box.width, box.y + box.height / 2);
    await lab.settle();
    passes.push((await lab.saved()).page.pass);
    assertNear((await lab.numbers()).distance, distance(after(passes.at(-1)).x, minNorm), 1e-14);
  }
  assert.equal(after(passes[0]).status, 'done');
  assert.ok(passes[1] < passes[2] && passes[2] < passes[0]);
});

pageTest('pointing at a chart marks the scene, and the reverse', async (lab, page) => {
  await lab.type('Iterations', 40);
  const { x } = after(1);
  const chart = await lab.picture('#gap-chart');
  assert.ok(!(await lab.shows('ink', [x], 11)));
  await page.mouse.move(...(await lab.screenOf(x)));
  await lab.settle();
  assert.match(await lab.text('#pointed'), /#1 at \(2\.966, 1\.089\)/);
  assert.notEqual(await lab.picture('#gap-chart'), chart);

  await page.locator('#distance-chart').hover({ position: { x: 88, y: 60 } });
  await lab.settle();
  assert.match(await lab.text('#pointed'), /#1 at/);
  assert.ok(await lab.shows('ink', [x], 11));
});

pageTest('the table of levels goes to a level, and Follow closes in', async (lab) => {
  const fitted = await lab.view();
  await lab.tab('Levels');
  await lab.press('Go to the end of level 15');
  const shown = await lab.numbers();
  assert.ok(shown.level === 15 && shown.residual <= shown.delta);
  await lab.press('Follow');
  const view = await lab.view();
  assertNear([view.x, view.y], minNorm, 1e-9);
  assertNear(Math.log10((view.scale * shown.distance) / view.height), -0.6, 0.2);
  await lab.press('Follow');
  assert.deepEqual(await lab.view(), fitted);
});
