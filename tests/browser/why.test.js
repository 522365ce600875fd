import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { assertNear, distance, example } from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';
import { touch } from '../support/touch.js';

const held = async (page) => Number(await page.getByLabel('Value of the held ε').inputValue());
const numberAfter = (words, text) => Number(text.split(words)[1].match(/[\d.]*\d/)[0]);

/** How far the scene's colour at each point is from the paper's: the median of a few pixels. */
async function shades(lab, points) {
  const pixels = await Promise.all(points.map((point) => lab.pixelOf(point)));
  return lab.page.locator('#scene').evaluate((canvas, pixels) => {
    const paper = getComputedStyle(canvas).getPropertyValue('--paper').trim();
    return pixels.map(([x, y]) => {
      const { data } = canvas.getContext('2d').getImageData(x - 3, y - 3, 7, 7);
      const reds = data.filter((_, index) => index % 4 === 0).sort();
      return Math.abs(reds[24] - parseInt(paper.slice(1, 3), 16));
    });
  }, pixels);
}

pageTest(
  'z(ε) is held by pointer, keys, slider and chart, over a shaded landscape',
  { hasTouch: true },
  async (lab, page) => {
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      await lab.settle();
      const [floor, slope, side] = await shades(lab, [
        [2.5, 1.9],
        [2.5, 2.7],
        [2.5, 3.5],
      ]);
      assert.ok(
        floor < slope && slope < side && side < 60,
        `${colorScheme}: ${[floor, slope, side]}`,
      );
    }
    assert.match(await lab.text('#legend'), /higher f/);

    // In the opening problem, z(ε) = (1.5, 3)/(1.25 + ε) until it meets the edge of D.
    const z = (eps) => [1.5 / (1.25 + eps), 3 / (1.25 + eps)];
    await lab.press('Step', 2);
    await lab.tab('Why');
    assert.equal((await lab.pixelsIn('gprm')).length, 0);
    assert.equal(await page.getByRole('button', { name: 'Start', exact: true }).count(), 0);
    assertNear(await lab.centerOf('z(ε)'), await lab.screenOf(z(0.3)), 1);
    await touch(lab, [await lab.centerOf('z(ε)'), await lab.screenOf(z(0.6))]);
    assertNear(await held(page), 0.6, 0.03);
    // The pointer may stray from the path.
    await lab.dragHandle('z(ε)', [z(1)[0] + 0.4, z(1)[1] - 0.2]);
    assertNear(await held(page), 1, 0.03);
    await lab.key('ArrowUp');
    assertNear(await held(page), 10 ** -0.1, 0.03);
    await page.getByRole('slider', { name: 'ε Held weight' }).fill('1');
    await lab.settle();
    // With ε = 10 the bowl is about the origin, and the floor of f's trough is high on its side.
    const [bowl, trough] = await shades(lab, [
      [1.6, 0.4],
      [3.6, 1.4],
    ]);
    assert.ok(bowl < trough, `${bowl}, ${trough}`);
    await lab.type('Value of the held ε', 0.25);
    assert.match(await lab.text('#point-note'), /\(1, 2\), which is 0\.447/);
    await lab.type('Value of the held ε', 0);
    assert.match(await lab.text('#heldEps-message'), /ε must be a number from/);

    const line = (await lab.pixelsIn('pin-3', '#error-chart', 60)).at(-1);
    await page.locator('#error-chart').click({ position: { x: line[0] - 45, y: 100 } });
    await lab.settle();
    assertNear(Math.log10(await held(page)), Math.log10(0.025), 0.2);

    // Moving the run brings it back, on the landscape of its level.
    await lab.press('Next level');
    assert.equal(
      await page.getByRole('button', { name: 'Follow the run' }).getAttribute('aria-pressed'),
      'true',
    );
    assert.ok(await lab.shows('gprm', [example('segment').start], 8));
    const { eps } = await lab.numbers();
    assertNear(numberAfter('At ε', await lab.text('#point-note')), eps, 1e-3);
    await lab.press('Play');
    await lab.press('Hold ε');
    assert.equal(await lab.text('#play'), 'Play');

    for (const [width, height] of [
      [1366, 768],
      [1080, 700],
      [360, 740],
    ]) {
      await page.setViewportSize({ width, height });
      const overflows = await page
        .locator('#tabs, #why-panel .segments')
        .evaluateAll((rows) =>
          rows.some(
            (row) =>
              row.scrollWidth > row.clientWidth ||
              row.firstElementChild.offsetTop !== row.lastElementChild.offsetTop,
          ),
        );
      assert.ok(!overflows, `at ${width}`);
    }
  },
);

pageTest(
  'noise throws the minimiser to the ends, and keeps z(ε) in its disc',
  async (lab, page) => {
    await lab.choose('Problem', 'noise');
    const counts = async () =>
      [...(await lab.text('#unregularized-note')).matchAll(/(\d+) (?:land|are lost)/g)].map(
        (match) => Number(match[1]),
      );
    const [left, right] = await counts();
    assert.ok(left + right === 200 && right > 70, `${left}, ${right}`);
    assert.ok(
      await lab.shows(
        'warning',
        [
          [-1.2, 3.4],
          [4.2, -0.65],
        ],
        3,
        60,
      ),
    );

    await assertAccessible(page, 'Shake the data');

    // Here z(ε) = x*ₙ/(1 + ε) with x*ₙ = (1.2, 1.6), so the sum 2ε/(1 + ε) + η/ε is least at
    // ε = 1/(√(2/η) − 1).
    await lab.type('Value of η', 0.08);
    await lab.press('Hold it there');
    const eps = await held(page);
    assertNear(eps, 0.25, 0.003);
    const [center, radius] = [[1.2, 1.6].map((c) => c / (1 + eps)), 0.08 / eps];
    const note = await lab.text('#regularized-note');
    assertNear(numberAfter('proved to move by at most', note), radius, 1e-3);
    const error = numberAfter('furthest', note);
    assert.ok(error > 0.4 && error < 0.4 + radius, note);
    const [middle, { scale }] = [await lab.pixelOf(center), await lab.view()];
    const blue = async (tolerance) =>
      (await lab.pixelsIn('gprm', '#scene', tolerance)).map((at) => distance(at, middle));
    assertNear(Math.max(...(await blue(30))), radius * scale, 2);
    assert.ok((await blue(60)).filter((reach) => reach < 0.8 * radius * scale).length > 50, 'dots');
    for (const color of ['solution', 'warning', 'ink', 'gprm'])
      assert.ok((await lab.pixelsIn(color, '#error-chart', 60)).length > 50, color);

    const svg = String(await lab.exported('Scene as SVG'));
    assert.ok(new RegExp(`${left}\\sland\\shere`).test(svg) && !svg.includes('<image'));
    const greys = svg.match(/fill="#[c-f]\w[c-f]\w[c-f]\w"/g);
    assert.ok(new Set(greys).size > 15, 'the steps of the shade');
    const other = await site.open({ address: await lab.link() });
    assert.equal(await other.text('#why-panel'), await lab.text('#why-panel'));
    await other.page.close();
    await lab.openFile(JSON.stringify({ ...example('noise'), page: { noise: -1 } }));
    assert.match(await lab.text('body'), /page\.noise: must be a number from/);
    await lab.key('Escape');

    // However faint the noise, the same minimisers go to the same ends.
    await lab.type('Value of η', 1e-7);
    assert.deepEqual(await counts(), [left, right]);
    await lab.type('Value of η', 1e-20);
    assert.match(await lab.text('#unregularized-note'), /too near rounding error/);

    await lab.type('Value of η', 0.05);
    await lab.choose('Problem', 'unbounded');
    await lab.tab('Why');
    await page.locator('#why-shake').click();
    await lab.settle();
    const [kept, lost] = await counts();
    assert.ok(kept + lost === 200 && lost > 70, `${kept}, ${lost}`);
    assert.match(await lab.text('#regularized-note'), /estimated to move/);
    assert.doesNotMatch(await lab.text('main'), /proved/);
    // A single minimiser wanders along its valley, and makes no piles.
    await lab.choose('Problem', 'valley');
    assert.match(await lab.text('#unregularized-note'), /all are scattered/);
    await lab.choose('Problem', 'none');
    assert.ok(await page.locator('#error').isHidden());
    await lab.tab('Edit');
    await page.locator('#formula').fill('x^2 - y^2');
    await lab.key('Enter');
    await lab.tab('Why');
    assert.match(await lab.text('#why-panel'), /no path/);
  },
);
