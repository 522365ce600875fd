import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { assertNear, example, regularizationPath } from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';
import { touch } from '../support/touch.js';

const shotOf = (lab) =>
  lab.page.locator('#relief').evaluate((canvas) => ({
    ...JSON.parse(canvas.dataset.view),
    ...canvas.getBoundingClientRect().toJSON(),
  }));
const poseOf = async (lab) => {
  const { turn, tilt } = await shotOf(lab);
  return [turn, tilt];
};

/** Where a point is drawn if φ_ε is `value` above its least there, by the manual's height scale. */
function pixelOf(shot, top, point, value) {
  const height = (0.8 * (Math.sqrt(value / top + 0.05 ** 2) - 0.05)) / (Math.hypot(1, 0.05) - 0.05);
  const place = point.map((entry, i) => (entry - shot.center[i]) / shot.radius);
  const [x, y, z] = [...place, height].map((entry, i) => entry - shot.target[i]);
  const [turn, tilt] = [shot.turn, shot.tilt].map((degrees) => (degrees * Math.PI) / 180);
  const away = y * Math.cos(turn) - x * Math.sin(turn);
  return [
    shot.width / 2 + shot.scale * (x * Math.cos(turn) + y * Math.sin(turn)),
    shot.height / 2 - shot.scale * (away * Math.cos(tilt) + z * Math.sin(tilt)),
  ];
}

/** Runs inside the page: counts what is drawn in WebGL, and keeps the latest context. */
function watchWebGl() {
  const { drawElements } = WebGL2RenderingContext.prototype;
  window.renderings = 0;
  WebGL2RenderingContext.prototype.drawElements = function (...args) {
    Object.assign(window, { gl: this, renderings: window.renderings + 1 });
    drawElements.apply(this, args);
  };
}

pageTest(
  'the relief puts everything at its true height, and its valley floor bends with ε',
  { prepare: (page) => page.addInitScript(watchWebGl) },
  async (lab, page) => {
    const scenario = example('segment');
    const phi = (eps, [x, y]) => (0.5 * x + y - 3) ** 2 / 2 + (eps * (x * x + y * y)) / 2;
    const [goal, onFloor] = [
      [1.2, 2.4],
      [4, 1],
    ];
    const isDrawn = async (color, [x, y], tolerance = 30) =>
      (await lab.pixelsIn(color, '#relief', tolerance)).some(
        ([px, py]) => Math.hypot(px - x, py - y) < 2,
      );
    const flat = await lab.picture();
    await lab.press('Relief');
    const [shot, top] = [await shotOf(lab), Number(await page.getAttribute('#relief', 'data-top'))];
    assert.match(await lab.text('#relief-height'), /^Height: f above .* square root\.$/);
    assert.equal(await page.locator('.handle:visible, #follow:visible').count(), 0);
    assert.ok(await isDrawn('solution', pixelOf(shot, top, goal, 0)));
    assert.ok(await isDrawn('gprm', pixelOf(shot, top, scenario.start, phi(0, scenario.start))));
    const level = pixelOf(shot, top, onFloor, 0);
    assert.ok(await isDrawn('solution', level, 75));
    assert.ok((await lab.pixelsIn('relief-middle', '#relief', 12)).length > 3000);

    await lab.press('Surface of φε');
    for (const [iterations, leastRise] of [
      [3, 60],
      [40, 8],
    ]) {
      await lab.type('Iterations', iterations);
      const { eps } = await lab.numbers();
      const z = Array.from(regularizationPath(scenario, [eps]).points[0]);
      const at = (point) => pixelOf(shot, top, point, phi(eps, point) - phi(eps, z));
      assert.ok((await lab.text('#relief-height')).includes(`ε = ${eps.toPrecision(3)}`));
      assert.ok(await isDrawn('solution', at(onFloor), 85), `the floor at ε = ${eps}`);
      // The run's own dot may cover the star's middle, so this looks at its upper arm.
      assert.ok(
        await isDrawn('solution', [at(goal)[0], at(goal)[1] - 7]),
        `the star at ε = ${eps}`,
      );
      assert.ok(level[1] - at(onFloor)[1] > leastRise, `the bend at ε = ${eps}`);
      assert.ok(!(await isDrawn('solution', level, 75)));
    }

    await lab.tab('Why');
    const held = regularizationPath(scenario, [0.3]).points[0];
    assert.match(await lab.text('#relief-height'), /ε = 0\.300/);
    assert.ok(await isDrawn('ink', pixelOf(shot, top, held, 0)));
    await lab.press('Shake the data');
    assert.ok((await lab.pixelsIn('warning', '#relief')).length > 20);
    await lab.tab('Curves');

    // A step within a level is laid on the surface that is there already.
    const [renderings, before] = [await page.evaluate('renderings'), await lab.picture('#relief')];
    await lab.press('Back');
    assert.notEqual(await lab.picture('#relief'), before);
    assert.equal(await page.evaluate('renderings'), renderings);

    await lab.openCompare();
    await lab.check('CGRM');
    await lab.check('Many starts');
    for (const color of ['cgrm', 'gpm'])
      assert.ok((await lab.pixelsIn(color, '#relief')).length > 100, color);

    await lab.dragOnScreen([600, 300], [680, 340]);
    assertNear(await poseOf(lab), [shot.turn - 30, shot.tilt - 15], 1e-9);
    await lab.key('Shift+ArrowRight');
    await lab.key('+');
    assertNear(await poseOf(lab), [shot.turn - 15, shot.tilt - 15], 1e-9);
    assertNear((await shotOf(lab)).scale / shot.scale, 2, 0.25);
    await assertAccessible(page, 'the relief');

    const picture = await lab.picture('#relief');
    await page.evaluate("(lost = gl).getExtension('WEBGL_lose_context').loseContext()");
    await page.waitForFunction('gl !== lost');
    assert.equal(await lab.picture('#relief'), picture);

    const link = await lab.link();
    const embedded = await site.open({ address: link.replace('#', '?embed#') });
    await embedded.page.waitForSelector('#relief[data-view]');
    assert.deepEqual(await poseOf(embedded), await poseOf(lab));
    await embedded.page.close();

    const [png, svg] = [await lab.exported('Scene as PNG'), await lab.exported('Scene as SVG')];
    assert.match(String(svg), /<title>The iterates in the plane/);
    await page.evaluate(async (data) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${data}` });
      await image.decode();
      const canvas = Object.assign(document.createElement('canvas'), { id: 'png', height: 250 });
      document.body.appendChild(canvas).getContext('2d').drawImage(image, 0, 0, 300, 250);
    }, png.toString('base64'));
    assert.ok((await lab.pixelsIn('relief-low', '#png', 20)).length > 1000);
    await page.evaluate("document.getElementById('png').remove()");

    // A line, a point, an unbounded D and an f that is undefined on half of it.
    for (const [changes, words] of [
      [{ set: { kind: 'simplex', sum: 4 } }, /D is thin/],
      [{ set: { kind: 'ball', center: [2, 1], radius: 0 } }, /D is thin/],
      [{ set: { kind: 'box', lower: 0, upper: null } }, /D is unbounded/],
      [{ objective: { kind: 'formula', text: 'y^2 - ln(x - 2)' } }, /^Height: f/],
    ]) {
      await lab.openFile(JSON.stringify({ ...scenario, ...changes, page: { relief: true } }));
      assert.match(await lab.text('#relief-height'), words);
      assert.ok((await lab.pixelsIn('relief-low', '#relief', 25)).length > 500, String(words));
    }

    await lab.openFile(JSON.stringify(scenario));
    assert.equal(await lab.picture(), flat);
    assert.ok(await page.evaluate('gl.isContextLost()'));
  },
);

pageTest(
  'on a phone the relief tilts into view and leaves swipes to the page; without WebGL it stays flat',
  { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
  async (lab, page) => {
    await page.evaluate(() => {
      const { getContext } = HTMLCanvasElement.prototype;
      window.hasWebGl = false;
      HTMLCanvasElement.prototype.getContext = function (kind, options) {
        return kind === '2d' || window.hasWebGl ? getContext.call(this, kind, options) : null;
      };
      window.tilts = [];
      new MutationObserver(() => {
        const view = document.getElementById('relief')?.dataset.view;
        if (view) window.tilts.push(JSON.parse(view).tilt);
      }).observe(document.body, { subtree: true, attributeFilter: ['data-view'] });
    });
    await lab.press('Relief');
    assert.match(await lab.text('#notice'), /needs WebGL.*stays flat/);
    assert.equal(await page.getAttribute('#show-relief', 'aria-pressed'), 'false');
    assert.ok(await lab.shows('solution', [[1.2, 2.4]]));
    await lab.press('Dismiss');

    await page.evaluate('hasWebGl = true');
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    await lab.press('Relief');
    await page.waitForFunction('tilts.at(-1) === 52');
    assert.ok((await page.evaluate('tilts[0]')) < 1);

    const { x, y, scale } = await shotOf(lab);
    const at = (left, top) => [x + left, y + top];
    await touch(lab, [at(100, 200), at(180, 200)]);
    assertNear(await poseOf(lab), [0, 52], 0.5);
    await touch(lab, [at(150, 200), at(110, 200)], [at(230, 200), at(270, 200)]);
    assertNear((await shotOf(lab)).scale / scale, 2, 0.1);
    await touch(lab, [at(180, 250), at(180, 100)]);
    assertNear(await poseOf(lab), [0, 52], 0.5);
    assert.ok((await page.evaluate('scrollY')) > 50);
  },
);

pageTest(
  'the tilt begins on the surface, even from a flat view that is far away from it',
  { reducedMotion: 'no-preference' },
  async (lab, page) => {
    const frame = [
      [-560, -370],
      [-553, -365],
    ];
    await lab.openFile(JSON.stringify({ ...(await lab.saved()), page: { frame } }));
    await page.evaluate(() => {
      const note = ({ target }) => window.targets.push(JSON.parse(target.dataset.view).target);
      window.targets = [];
      new MutationObserver((changes) =>
        changes.filter(({ target }) => target.id === 'relief').forEach(note),
      ).observe(document.body, { subtree: true, attributeFilter: ['data-view'] });
    });
    await lab.press('Relief');
    await page.waitForFunction(() => window.targets.length > 2);
    for (const target of await page.evaluate(() => window.targets))
      assert.ok(Math.hypot(...target) < 2, String(target));
  },
);
