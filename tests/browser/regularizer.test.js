// Choosing φ, in both views.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import {
  Stepper,
  assertNear,
  distance,
  example,
  readJson,
  readProjectFile,
} from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';

const SAMPLE = 'tests/fixtures/v1/regularizer';
const PHI = 'Regularizer φ(x1, x2)';
/** What is true only of ½‖x‖². */
const USUAL = /origin|toward 0|(least|minimum)[ -]norm|½ε\S*‖x|‖x‖ =|ε\S*x\n|L \+ ε.\)/;

/** The point of x/2 + y = 3 where ½(x − c)ᵀQ(x − c) is least: c moved along Q⁻¹(½, 1). */
function goalOf({
  center: [x, y],
  q: [[a, b], [, d]] = [
    [1, 0],
    [0, 1],
  ],
}) {
  const [u, v] = [d / 2 - b, a - b / 2];
  const t = (3 - x / 2 - y) / (u / 2 + v);
  return [x + t * u, y + t * v];
}

async function assertGoal(lab, goal) {
  await lab.press('Reset');
  assertNear((await lab.numbers()).distance, distance(example('segment').start, goal), 1e-7);
}

pageTest('φ is dragged, typed, refused and put back, and x*ₙ follows', async (lab, page) => {
  await lab.tab('Edit');
  const described = () => page.locator('#description', { hasText: 'is (1.2, 2.4)' }).waitFor();
  await described();
  const before = await lab.text('main');
  await lab.dragHandle('Centre of φ', [1, 0.5]);
  const moved = (await lab.saved()).regularizer;
  assertNear(moved.center, [1, 0.5], 0.02);
  await assertGoal(lab, goalOf(moved));
  // Each arrow stays under the pointer, whichever axis is the longer.
  for (const [name, to] of [
    ['Axis 1 of φ', [2.6, 1.3]],
    ['Axis 2 of φ', [0.2, 2.8]],
  ]) {
    await lab.dragHandle(name, to);
    assertNear(await lab.centerOf(name), await lab.screenOf(to), 4);
  }
  const skewed = goalOf((await lab.saved()).regularizer);
  assert.ok(distance(skewed, goalOf(moved)) > 0.1);
  await assertGoal(lab, skewed);
  await assertAccessible(page, 'Edit, with another φ');

  // The formula on show is the φ that was dragged, and keeps its handles.
  await lab.type(PHI, `${await page.locator('#phi-formula').inputValue()} + 1`);
  await assertGoal(lab, skewed);
  assertNear(await lab.centerOf('Centre of φ'), await lab.screenOf(moved.center), 1);
  for (const [text, reason] of [
    ['x^2 + y^4', /^φ must be strongly convex, but .* hardly curves upward/],
    ['x^2 - y^2', /curves downward/],
  ]) {
    await lab.type(PHI, text);
    assert.match(await lab.text('#phi-formula-message'), reason);
    await assertGoal(lab, skewed);
  }

  await lab.type(PHI, 'x^2 + y^2 - ln(x + 2)');
  assert.match(await lab.text('#regularizer'), /^φ = x12 \+ x22 − ln/);
  await lab.choose('Feasible set D', 'whole');
  assert.match(await lab.text('#notice'), /does not suit the typed φ, which must be defined/);
  await lab.type('Or type inequalities', '-3 <= x <= 5, 0 <= y <= 4');
  assert.match(await lab.text('#inequalities-message'), /does not suit the typed φ/);
  assert.deepEqual((await lab.saved()).set, example('segment').set);
  await lab.type('Or type inequalities', '');
  await lab.press('Undo');
  await assertGoal(lab, skewed);
  await page.locator('#reset-phi').click();
  assert.deepEqual(await lab.saved(), { ...example('segment'), page: { panel: 'edit' } });
  await described();
  assert.equal((await lab.text('main')).split('Objective')[0], before.split('Objective')[0]);
});

pageTest('a saved φ opens, and the words, the bounds and the map follow it', async (lab, page) => {
  const sample = readJson(`${SAMPLE}.json`);
  await lab.openFile(readProjectFile(`${SAMPLE}.json`));
  assert.deepEqual(await lab.saved(), sample);
  await page.goto('about:blank');
  await page.goto(site.url + readProjectFile(`${SAMPLE}.link`).toString().trim());
  await lab.ready();
  assert.deepEqual(await lab.saved(), sample);
  await assertGoal(lab, goalOf(sample.regularizer));

  await lab.tab('Inside a step');
  assert.match(await lab.text('#steps'), /g = f′\(x\) \+ εlφ′\(x\)/);
  for (const method of ['irgp', 'accelerated', 'gprm']) {
    await lab.choose('Method', method);
    assert.doesNotMatch(await lab.text('body'), USUAL);
  }
  await lab.tab('Theory');
  await lab.press('Bounds');
  await page.locator('#claims').waitFor();
  assert.match(await lab.text('#theory-note'), /our extension.*proved/);
  // Q has the eigenvalues (3 ± √2)/2, and L = 1.25.
  assert.match(await lab.text('#constants'), /^κ\s=\s0\.793, K\s=\s2\.21, L′\s=\s3\.46,/);
  assert.equal((await lab.text('#claims')).match(/holds/g).length, 12);
  assert.doesNotMatch(await lab.text('#claims'), /\/εl|‖z‖|‖x/);

  await lab.press('Parameter map');
  await page.locator('#map-gap').selectOption('0.0001');
  await page.locator('#map-distance').selectOption('0.3');
  const workOnMap = async () => {
    await page.locator('#map-part[data-progress="1"]').waitFor({ timeout: 60_000 });
    await page.locator('#gap-map-chart').press('ArrowRight');
    const stepper = new Stepper({ ...(await lab.saved()), stop: {} });
    while (stepper.step().kind !== 'level' || stepper.state().value > 1e-4);
    const work = stepper.state().iterations;
    assert.match(await lab.text('#map-reading'), RegExp(`: ${work.toLocaleString('en')} for Δ`));
    await lab.press('Undo');
    return work;
  };
  const first = await workOnMap();
  await lab.tab('Edit');
  await lab.type(PHI, '(x - 4)^2 + (y - 3)^2');
  await lab.tab('Theory');
  assert.notEqual(await workOnMap(), first);

  await lab.press('Bounds');
  await lab.choose('Problem', 'sparse');
  assert.match(await lab.text('#theory-note'), /κ and K are only estimated/);
  assert.match(await lab.text('#legend'), /estimated to hold/);
  assert.doesNotMatch(await lab.text('body'), /proved/);
});

pageTest(
  'smoothness and a guess mean the same at every n, and reach the solution',
  { path: 'data.html' },
  async (lab, page) => {
    const error = async () => (await lab.numbers()).distance;
    const guess = async () => (await lab.saved()).regularizer.center;
    await lab.tab('φ');
    await lab.choose('Unknowns', '64');
    await lab.press('Solve');
    const usual = await error();
    await page.locator('#smoothness').fill('-0.7');
    await lab.press('A rough sketch');
    assert.match(await lab.text('#status'), /^Stopped at the discrepancy level/);
    assert.ok(Math.abs((await error()) / usual - 1) > 0.05);
    assert.ok((await lab.pixelsIn('solution', '#solution-chart', 60)).length > 100);
    await assertAccessible(page, 'Choose φ');

    // Without noise, one level's solution is the same function on any fine grid.
    await page.locator('#noise').fill('-4.1');
    await lab.choose('Constraint', 'orthant');
    await lab.type('The final ε', 0.01);
    const errors = [];
    for (const n of [64, 128]) {
      await lab.choose('Unknowns', String(n));
      await lab.press('Solve');
      errors.push(await error());
      assertNear(((await lab.saved()).regularizer.length * Math.PI) / n, 0.2, 1e-9);
    }
    assertNear(errors[0] / errors[1], 1, 0.02);

    // A level stroke across the middle of the chart redraws the middle of the guess, in one undo step.
    const [sketch, box] = [await guess(), await page.locator('#solution-chart').boundingBox()];
    const across = (share) => [box.x + share * box.width, box.y + 0.3 * box.height];
    await lab.dragOnScreen(across(0.4), across(0.65));
    const drawn = await guess();
    assert.deepEqual([drawn[0], drawn[127], drawn[55]], [sketch[0], sketch[127], drawn[70]]);
    const under = ([x, y]) => distance([box.x + x, box.y + y], across(0.5)) < 3;
    assert.ok((await lab.pixelsIn('solution', '#solution-chart', 110)).some(under));
    await lab.press('Undo');
    assert.deepEqual(await guess(), sketch);
    await lab.type('Prior guess c', '−1.5');
    assertNear(await guess(), -1.5 * Math.sqrt(Math.PI / 128), 1e-12);
    await lab.tab('L-curve');
    assert.match(await lab.text('#l-curve-title'), /^Norm \(2φ\(x\)\)1\/2/);

    // Of the solutions of x₁ + x₂ + x₃ = 3, the nearest to (4, 1, 1) is (3, 0, 0).
    await lab.press('Your data…');
    await lab.type('Text of A', '1 1 1 3');
    await lab.press('Solve this');
    await lab.tab('φ');
    await lab.type('Prior guess c', '4 1');
    assert.match(await lab.text('#phi-message'), /each of the 3 unknowns, not 2/);
    await lab.type('Prior guess c', 'name,guess\r\na,4\r\nb,1\r\nc,1\r\n');
    assert.doesNotMatch(await lab.text('body'), USUAL);
    await lab.tab('Table');
    const values = await page.locator('#values tbody td').allTextContents();
    assertNear(
      values.map((text) => Number(text.replaceAll('−', '-'))),
      [3, 0, 0],
      1e-4,
    );
  },
);
