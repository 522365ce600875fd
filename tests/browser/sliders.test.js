import assert from 'node:assert/strict';
import { assertNear, distance, example, regularizationPath, solve } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';

const opening = example('segment');
const { minNorm } = regularizationPath(opening, []);
const SYMBOLS = { eps0: 'ε₀', nu: 'ν', sigma: 'σ', beta: 'β', theta: 'θ' };
const slider = (page, symbol) => page.getByRole('slider', { name: symbol });
const typed = (page, symbol) => page.getByLabel(`Value of ${symbol}`);

for (const [name, symbol] of Object.entries(SYMBOLS)) {
  pageTest(`dragging ${symbol} recomputes the run while the button is down`, async (lab, page) => {
    await lab.type('Iterations', 12);
    const canvases = ['#scene', '#gap-chart', '#distance-chart', '#residual-chart'];
    const pictures = () => Promise.all(canvases.map((canvas) => lab.picture(canvas)));
    const before = await pictures();
    const box = await slider(page, symbol).boundingBox();
    const at = (fraction) => [box.x + fraction * box.width, box.y + box.height / 2];

    await lab.dragOnScreen(at(0.5), at(name === 'sigma' ? 0.2 : 0.86), async () => {
      const value = Number(await typed(page, symbol).inputValue());
      const position = Number(await slider(page, symbol).inputValue());
      assert.notEqual(value, opening.params[name]);
      assertNear(name === 'eps0' ? Math.log10(value) : value, position, 0.003);

      const end = solve({
        ...opening,
        params: { ...opening.params, [name]: value },
        stop: { maxIterations: 12 },
      });
      const shown = await lab.numbers();
      assert.deepEqual([shown.iterations, shown.level, shown.eps], [12, end.level, end.eps]);
      assertNear(shown.distance, distance(end.x, minNorm), 1e-12);
      assert.ok(await lab.shows('gprm', [end.x], 2));
      (await pictures()).forEach((picture, i) => assert.notEqual(picture, before[i], canvases[i]));
    });
  });
}

pageTest('a value that ends the run early does not lose the place', async (lab) => {
  await lab.type('Iterations', 500);
  const before = await lab.numbers();
  await lab.type('Value of σ', 0.1);
  assert.ok((await lab.numbers()).iterations < 500);
  await lab.type('Value of σ', opening.params.sigma);
  assert.deepEqual(await lab.numbers(), before);
});

pageTest('a typed value moves the slider, even beyond its end', async (lab, page) => {
  await lab.type('Value of ν', '0,25');
  assert.equal(await slider(page, 'ν').inputValue(), '0.25');
  await lab.type('Value of ε₀', '1e4');
  assert.equal(await slider(page, 'ε₀').inputValue(), '4');
  assert.equal((await lab.numbers()).eps, 2500);
});

pageTest('a bad value gets an error, and the last good run stays', async (lab, page) => {
  await lab.type('Iterations', 30);
  const [numbers, picture] = [await lab.numbers(), await lab.picture()];
  for (const text of ['1.5', '0', 'abc', '']) {
    await lab.type('Value of ν', text);
    assert.match(await lab.text('#nu-message'), /^ν must be a number in \(0, 1\)/);
    assert.equal(await typed(page, 'ν').getAttribute('aria-invalid'), 'true');
    assert.deepEqual([await lab.numbers(), await lab.picture()], [numbers, picture]);
  }
  await lab.type('Value of ν', '0.4');
  assert.equal(await lab.text('#nu-message'), '');
});

pageTest('a baseline shows its own parameter instead', async (lab, page) => {
  const sliders = () =>
    page
      .locator('#sliders')
      .getByRole('slider')
      .evaluateAll((all) => all.map(({ id }) => id.replace('-slider', '')));
  assert.deepEqual(await sliders(), Object.keys(SYMBOLS));
  await lab.press('Step', 3);
  for (const [method, name, symbol, value] of [
    ['gpm', 'step', 'λ', 0.3],
    ['cgm', 'step', 'λ', 1],
    ['irgp', 'tau', 'τ', 0.1],
    ['ircg', 'tau', 'τ', 0.4],
  ]) {
    await lab.choose('Method', method);
    assert.deepEqual(await sliders(), [name]);
    await lab.type(`Value of ${symbol}`, value);
    const { x } = solve({
      ...opening,
      method,
      params: { [name]: value },
      stop: { maxIterations: 3 },
    });
    assertNear((await lab.numbers()).distance, distance(x, minNorm), 1e-12, method);
    assert.ok(await lab.shows(method, [x], 2));
  }
  await lab.choose('Method', 'gpm');
  await lab.type('Value of λ', 5);
  assert.match(await lab.text('#step-message'), /below 2\/L = 1.6/);
});
