// The tabs Equation and L-curve. The numbers are NumPy's, for n = 256, 1% noise and seed 1.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { assertNear, solve } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';

const DATA = { path: 'data.html' };
const RULES = ['discrepancy', 'corner', 'gcv'];

/** The ε of each rule, and then the distance from its z(ε) to the true solution. */
const FROM_NUMPY = {
  shaw: [1.80381e-3, 3.93734e-4, 2.19522e-5, 0.16192, 0.11173, 0.497],
  phillips: [4.58163e-2, 3.44901e-3, 1.03841e-2, 0.059309, 0.15151, 0.075023],
  deriv2: [2.5063e-6, 6.18756e-7, 6.03062e-7, 0.15346, 0.1433, 0.14337],
  baart: [1.40499e-3, 1.45335e-4, 1.43315e-4, 0.23676, 0.20383, 0.20367],
  gravity: [4.78051e-2, 2.88612e-3, 6.82241e-3, 0.020493, 0.036549, 0.023891],
  foxgood: [3.6496e-4, 5.60614e-5, 8.94303e-6, 0.011023, 0.023363, 0.069231],
};

async function choiceOf({ page }, rule) {
  const texts = await page.locator(`#${rule}-choice td`).allInnerTexts();
  const [eps, error, level] = texts.map((text) =>
    Number(text.replace('×10', 'e').replace('−', '-')),
  );
  return { eps, error, level };
}

/** To the three digits that are shown. */
const assertShown = (shown, wanted) => assertNear(shown / wanted, 1, 0.006);

const middleOf = (pixels) =>
  [0, 1].map((axis) => pixels.reduce((sum, pixel) => sum + pixel[axis], 0) / pixels.length);
const highestOf = (pixels) => pixels.reduce((best, pixel) => (pixel[1] < best[1] ? pixel : best));

async function pointAt(lab, selector, [x, y], action = 'click') {
  await lab.page.locator(selector)[action]({ position: { x, y } });
  await lab.settle();
}

const levelOf = async (lab) => (await lab.numbers()).level;

const fitsWithoutScrolling = ({ page }, selector) =>
  page.locator(selector).evaluate((panel) => panel.scrollHeight <= panel.clientHeight + 1);

pageTest('the three rules choose what NumPy does, for every equation', DATA, async (lab) => {
  await lab.tab('L-curve');
  for (const [name, wanted] of Object.entries(FROM_NUMPY)) {
    await lab.choose('Problem', name);
    for (const [i, rule] of RULES.entries()) {
      const { eps, error } = await choiceOf(lab, rule);
      assertShown(eps, wanted[i]);
      assertShown(error, wanted[i + 3]);
    }
  }
  assert.ok(await fitsWithoutScrolling(lab, '#lCurve-panel'));
});

pageTest(
  'each equation is stated, and its kernel is drawn as its matrix is',
  DATA,
  async (lab, page) => {
    // Baart's kernel is greatest at the last s and the first t; Fox and Goodwin's at the last of both.
    const signs = { baart: [-1, 1], foxgood: [1, 1] };
    const kernels = {
      shaw: /\(cos s \+ cos t\)2/,
      phillips: /p\(s − t\)/,
      deriv2: /min\(s, t\)/,
      baart: /exp\(s cos t\)/,
      gravity: /−3\/2/,
      foxgood: /\(s2 \+ t2\)1\/2/,
    };
    await lab.tab('Equation');
    for (const [name, formula] of Object.entries(kernels)) {
      await lab.choose('Problem', name);
      assert.match(await lab.text('#kernel-formula'), formula);
      assert.ok(await fitsWithoutScrolling(lab, '#equation-panel'), name);
      if (!signs[name]) continue;
      const [high, low] = await Promise.all(
        ['heat-1', 'heat-4'].map(async (color) =>
          middleOf(await lab.pixelsIn(color, '#kernel-chart')),
        ),
      );
      assert.deepEqual(
        [0, 1].map((axis) => Math.sign(high[axis] - low[axis])),
        signs[name],
        name,
      );
    }
    await assertAccessible(page, 'Equation');
    assert.ok(/Kernel.*Picard/s.test(String(await lab.exported('Charts as SVG'))));
  },
);

pageTest(
  'the Picard plot follows ε, and says what it takes no account of',
  DATA,
  async (lab, page) => {
    const cut = () => lab.pixelsIn('accelerated', '#picard-chart', 60);
    await lab.tab('Equation');
    assert.match(await lab.text('#picard-note'), /^After i = 7 .* are damped\.$/);
    const before = middleOf(await cut());
    await lab.press('Solve');
    assert.ok(middleOf(await cut())[1] > before[1] + 10);

    await lab.choose('Constraint', 'orthant');
    assert.match(
      await lab.text('#picard-note'),
      /magnifies it\. The plot takes no account of D\.$/,
    );
    assert.deepEqual(await cut(), []);
    await page.getByRole('slider', { name: 'Noise' }).fill('-4.1');
    await lab.settle();
    assert.match(await lab.text('#picard-note'), /^With no noise/);
    await lab.tab('L-curve');
    assert.match(await lab.text('#choices-note'), /nothing to choose/);
    assert.ok(await page.locator('#choices').isHidden());
  },
);

for (const method of ['accelerated', 'exact']) {
  pageTest(
    `a rule, a click and a key each lead to a level of ${method}`,
    DATA,
    async (lab, page) => {
      await lab.choose('Method', method);
      await lab.tab('L-curve');
      await lab.press('Discrepancy');
      assert.match(await lab.text('#status'), /^Stopped at the discrepancy level/);
      for (const [i, name] of [
        [1, 'Corner'],
        [2, 'Cross-validation'],
      ]) {
        await lab.press(name);
        const { eps, level } = await lab.numbers();
        assert.ok(Math.abs(Math.log2(eps / FROM_NUMPY.shaw[i])) <= 0.5, `${name}: ${eps}`);
        assert.equal(level, (await choiceOf(lab, RULES[i])).level);
      }
      assert.match(await lab.text('#notice-text'), /the limit on the misfit is lifted/);

      // The mark of the latest level comes to where the curve was clicked.
      const latest = async () => middleOf(await lab.pixelsIn(method, '#l-curve-chart'));
      const slider = page.getByRole('slider', { name: /against misfit/ });
      await slider.focus();
      await lab.key('Home');
      await lab.key('ArrowRight');
      await lab.key('PageUp');
      assert.equal(await levelOf(lab), 7);
      assert.equal(await slider.getAttribute('aria-valuenow'), '7');
      const seventh = await latest();
      await pointAt(
        lab,
        '#l-curve-chart',
        highestOf(await lab.pixelsIn('solution', '#l-curve-chart')),
      );
      assert.equal(await levelOf(lab), 13);
      await pointAt(lab, '#l-curve-chart', [seventh[0], seventh[1] + 9]);
      assert.equal(await levelOf(lab), 7);

      await lab.key('End');
      assert.match(await lab.text('#notice-text'), /the final ε is lowered/);
      assert.equal(String(await levelOf(lab)), await slider.getAttribute('aria-valuemax'));
      await assertAccessible(page, 'L-curve');
    },
  );

  pageTest(`with x ≥ 0 the rules choose among the levels of ${method}`, DATA, async (lab, page) => {
    await lab.choose('Method', method);
    await lab.choose('Constraint', 'orthant');
    await lab.tab('L-curve');
    assert.match(await lab.text('#choices-note'), /holds only with no constraint/);
    assert.ok(await page.locator('#gcv-choice').isHidden());
    assert.doesNotMatch(await lab.text('#l-curve'), /z\(ε\)/);
    // The run stops at level 13, and another goes on to find the rest of the L.
    await page
      .getByText('Computing further levels…')
      .waitFor({ state: 'hidden', timeout: 120_000 });
    assert.ok((await choiceOf(lab, 'corner')).level > 13);
    for (const [rule, name] of [
      ['discrepancy', 'Discrepancy'],
      ['corner', 'Corner'],
    ]) {
      const choice = await choiceOf(lab, rule);
      await lab.press(name);
      const { eps, distance, level } = await lab.numbers();
      assert.equal(level, choice.level);
      assertShown(choice.eps, eps);
      assertShown(choice.error, distance);
      assert.ok(distance < 0.3, `${rule}: ${distance}`);
    }
  });
}

/** Opens the scenario on show with these changes, and runs it to its end. */
async function solveWith(lab, changes) {
  await lab.openFile(JSON.stringify({ ...(await lab.saved()), ...changes }));
  await lab.tab('L-curve');
  await lab.press('Solve');
}

pageTest('the limit of exact is not mistaken for a level', DATA, async (lab, page) => {
  for (const [button, kind] of [
    ['Discrepancy', 'whole'],
    ['Go to the discrepancy level', 'orthant'],
  ]) {
    await solveWith(lab, {
      method: 'exact',
      params: {},
      set: { kind },
      stop: { tolerance: 1e-6 },
    });
    assert.equal((await lab.numbers()).eps, 0);
    assert.match(await lab.text('#choices-note'), /^The run is at ε = 0/);
    assert.deepEqual(await lab.pixelsIn('exact', '#l-curve-chart'), []);
    assert.equal(await page.locator('#choices [aria-current]').count(), 0);
    await lab.press(button);
    const { level, distance } = await lab.numbers();
    assert.ok(level === 4 && distance < 0.2, `${button}: ${level}, ${distance}`);
    assert.deepEqual((await lab.saved()).stop, { tolerance: 1e-6 });
  }
});

pageTest(
  'with a smooth φ and a prior guess, the rules still agree with NumPy',
  DATA,
  async (lab) => {
    await solveWith(lab, {
      objective: { kind: 'integralEquation', name: 'baart', n: 64, noise: 0.01, seed: 1 },
      regularizer: { kind: 'smooth', length: 5, center: 0.1 },
      stop: { finalEps: 1e-3 },
    });
    for (const [i, eps] of [1.45062e-3, 1.56119e-4, 1.30375e-4].entries())
      assertShown((await choiceOf(lab, RULES[i])).eps, eps);
    assertShown((await choiceOf(lab, 'corner')).error, 0.20891);
    await lab.tab('Equation');
    assert.match(await lab.text('#picard-note'), /standard form/);
  },
);

pageTest('the levels of a user’s ill-conditioned fit have a corner', DATA, async (lab, page) => {
  const a = Array.from({ length: 30 }, (_, i) =>
    Array.from({ length: 8 }, (_, j) => (i / 29) ** j),
  );
  const b = a.map(([, t], i) => Math.exp(t) + 0.01 * Math.sin(i * i));
  const stop = { tolerance: 1e-6 };
  await solveWith(lab, {
    objective: { kind: 'leastSquares', a, b },
    method: 'exact',
    params: {},
    stop,
  });
  const limit = await lab.numbers();
  assert.equal(await page.locator('#choice-rows tr:visible').count(), 4);
  await lab.press('Corner');
  const corner = await lab.numbers();
  const { x, eps } = solve({
    objective: { kind: 'leastSquares', a, b },
    set: { kind: 'whole' },
    method: 'exact',
    stop: { eps: 'corner' },
  });
  assert.equal(corner.eps, eps);
  assert.ok(corner.distance > 50 * Math.hypot(...x) && corner.gap < 1.5 * limit.gap);
  await page.locator('#l-curve-chart').focus();
  await lab.key('End');
  assertNear((await lab.numbers()).gap / limit.gap, 1, 1e-9);
  await page.locator('#to-limit').click();
  await lab.settle();
  assert.deepEqual([await lab.numbers(), (await lab.saved()).stop], [limit, stop]);
});

pageTest(
  'a tap on the L-curve goes there',
  { ...DATA, viewport: { width: 390, height: 844 }, hasTouch: true },
  async (lab, page) => {
    await lab.tab('L-curve');
    await pointAt(
      lab,
      '#l-curve-chart',
      highestOf(await lab.pixelsIn('pin-3', '#l-curve-chart')),
      'tap',
    );
    assert.equal(await levelOf(lab), (await choiceOf(lab, 'gcv')).level);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  },
);

pageTest('a method with no levels is not sent along the curve', DATA, async (lab, page) => {
  await lab.choose('Method', 'gpm');
  await lab.tab('L-curve');
  assert.ok(await page.getByRole('button', { name: 'Corner' }).isDisabled());
  assertShown((await choiceOf(lab, 'corner')).eps, FROM_NUMPY.shaw[1]);
  assert.equal(await page.locator('#l-curve-chart').getAttribute('aria-disabled'), 'true');
  assert.match(await lab.text('#choices-note'), /no levels/);
});

pageTest('a slow decomposition is given up for the next', DATA, async (lab, page) => {
  await lab.tab('L-curve');
  await page.locator('#size').selectOption('1024', { force: true });
  await page.getByText('Computing the singular values…').waitFor();
  assert.equal(await lab.text('#corner-choice td >> nth=0'), '…');
  await lab.choose('Unknowns', '64');
  // NumPy's, for n = 64, where cross-validation fails.
  const { eps, error } = await choiceOf(lab, 'gcv');
  assertShown(eps, 1.96612e-10);
  assertShown(error, 263.31);
});

pageTest('the decomposition starts only when it is asked for', async (lab, page) => {
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  const isDecomposing = () => requests.some((address) => address.includes('spectrum-jobs'));
  await page.getByRole('link', { name: 'Many unknowns' }).click();
  await page.waitForURL(/data\.html/);
  await lab.ready();
  assert.ok(!isDecomposing());
  await lab.tab('Equation');
  assert.ok(isDecomposing());
});

pageTest(
  'without its worker the L-curve makes do with the levels',
  { ...DATA, prepare: (page) => page.route('**/spectrum-jobs*', (route) => route.abort()) },
  async (lab) => {
    await lab.press('Solve');
    await lab.tab('L-curve');
    assert.match(await lab.text('#choices-note'), /could not be computed/);
    const latest = middleOf(await lab.pixelsIn('accelerated', '#l-curve-chart'));
    await lab.press('Reset');
    await pointAt(lab, '#l-curve-chart', latest);
    assert.equal(await levelOf(lab), 13);
  },
);
