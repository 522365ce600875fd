import assert from 'node:assert/strict';
import { assertNear, distance, example, regularizationPath, solve } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';

const opening = example('segment');
const minNormOf = (scenario) => regularizationPath(scenario, []).minNorm;

/** The page shows the run and the x*ₙ of the scenario that it saves. */
async function assertFollows(lab) {
  const [saved, { iterations, distance: shown }] = [await lab.saved(), await lab.numbers()];
  const { x } = solve({ ...saved, stop: { ...saved.stop, maxIterations: iterations } });
  assertNear(shown, distance(x, minNormOf(saved)), 1e-9);
  return saved;
}

pageTest('a dragged vertex moves x*ₙ during the drag, and is one undo step', async (lab) => {
  await lab.tab('Edit');
  await lab.dragHandle('Vertex 4', [5.4, 2.2]);
  await lab.press('Undo');
  assert.deepEqual((await lab.saved()).set, opening.set);
  await lab.key('Control+Shift+Z');
  assertNear((await lab.saved()).set.vertices[3], [5.4, 2.2], 0.03);

  await lab.choose('Problem', 'plain');
  await lab.dragHandle('Lower left corner', [2, -1], async () => {
    assert.ok(await lab.shows('solution', [[2, 1]], 2));
    assert.ok(await lab.shows('ink', [[2, 0.5]], 3), 'the path runs up the new edge');
    assert.ok(!(await lab.shows('solution', [[0.8, 1.6]], 2)));
  });
});

pageTest('the layers that a drag keeps never outlast a change of f or of the view', async (lab) => {
  const nudge = async (name, key) => {
    await lab.page.getByRole('button', { name, exact: true }).focus();
    await lab.key(key);
  };
  await lab.choose('Problem', 'plain');
  await lab.tab('Edit');
  await nudge('Lower left corner', 'ArrowUp');
  for (const change of [
    () => nudge('Move the line of minimisers', 'ArrowUp'),
    () => lab.press('Zoom out'),
  ]) {
    await change();
    const fresh = await lab.picture();
    await nudge('Lower left corner', 'ArrowUp');
    assert.ok((await lab.picture()) !== fresh);
    await lab.press('Undo');
    assert.ok((await lab.picture()) === fresh);
  }
});

pageTest('vertices are added and removed, and a dent is refused', async (lab, page) => {
  await lab.tab('Edit');
  await lab.dragHandle('Add a vertex after 5', [1.7, 4.1]);
  assertNear((await lab.saved()).set.vertices[5], [1.7, 4.1], 0.03);
  await page.getByRole('button', { name: 'Vertex 6', exact: true }).dblclick();
  assert.deepEqual((await lab.saved()).set, opening.set);

  await lab.dragHandle('Vertex 4', [2, 2]);
  assert.match(await lab.text('#edit-message'), /stay convex/);
  await assertFollows(lab);
});

pageTest('the keyboard moves, adds and removes a vertex', async (lab, page) => {
  await lab.tab('Edit');
  await page.getByRole('button', { name: 'Add a vertex after 3' }).focus();
  for (const key of ['Enter', 'ArrowRight', 'ArrowRight']) await lab.key(key);
  assertNear(
    Number(await page.getByLabel('Handle x₁').inputValue()),
    4.8 + 16 / (await lab.view()).scale,
    0.02,
  );
  assert.match(await lab.text('#set'), /7 vertices/);
  await lab.key('Delete');
  assert.match(await lab.text('#set'), /6 vertices/);
});

pageTest('a box, a disc, an ellipse and an ℓ₁ ball move and resize', async (lab) => {
  await lab.type('Iterations', 15);
  await lab.tab('Edit');
  for (const [kind, handle, reaches] of [
    ['box', 'Upper right corner', (set) => set.upper],
    ['ball', 'Radius', ({ center, radius }) => [center[0] + radius, center[1]]],
    ['l1Ball', 'Radius', ({ center, radius }) => [center[0] + radius, center[1]]],
    ['ellipse', 'Axis 1 of D', ({ center, radii }) => [center[0] + radii[0], center[1]]],
  ]) {
    await lab.choose('Feasible set D', kind);
    await lab.dragHandle('Move D', [2.6, 1.5]);
    const to = [4, kind === 'box' ? 3 : 1.5];
    await lab.dragHandle(handle, to);
    assertNear(reaches((await assertFollows(lab)).set), to, 0.05, kind);
  }
});

pageTest('the line of minimisers, and a bowl’s centre and axes, can be dragged', async (lab) => {
  await lab.tab('Edit');
  const valueAt = (scenario, start) =>
    solve({ ...scenario, start, stop: { maxIterations: 0 } }).value;
  await lab.dragHandle('Move the line of minimisers', [0.5, 2]);
  await lab.dragHandle('Turn the line of minimisers', [3, 3]);
  assert.ok(valueAt(await assertFollows(lab), [3, 3]) < 1e-3);

  await lab.press('New bowl');
  await lab.dragHandle('Centre of f', [3, 1]);
  await lab.dragHandle('Axis 2 of f', [3, 2.5]);
  const bowl = await assertFollows(lab);
  assertNear(minNormOf(bowl), [3, 1], 0.03);
  assertNear(valueAt(bowl, [3, 2.5]), 0.5, 0.03);
});

pageTest('typed f and inequalities are used, and errors point at the character', async (lab) => {
  await lab.tab('Edit');
  await lab.type('Objective f(x1, x2)', 'f(x,y) = (X1 + 2·x2 − 4)²');
  await lab.type('Or type inequalities', 'x >= 1.5\nx + 2y <= 6');
  assertNear(minNormOf(await assertFollows(lab)), [1.5, 1.25], 1e-9);

  const picture = await lab.picture();
  await lab.type('Objective f(x1, x2)', 'x + 2$y');
  assert.equal(await lab.text('#formula-message mark'), '$');
  await lab.type('Or type inequalities', 'x <= 1, x >= 2');
  assert.match(await lab.text('#inequalities-message'), /is empty/);
  assert.equal(await lab.picture(), picture);
});

pageTest('the plane reads constraints in the language of the tables', async (lab) => {
  await lab.tab('Edit');
  const setOf = async (text) => {
    await lab.type('Or type inequalities', text);
    const { a, b } = (await lab.saved()).set;
    return a.map((row, i) => [...row, b[i]].join(' ')).join('; ');
  };
  assert.equal(
    await setOf('x + 2y <= 4; −1 ≤ y < 3\r\n\n2(x - 1) ≥ y, x = 1'),
    '1 2 4; 0 -1 1; 0 1 3; -2 1 -2; 1 0 1; -1 0 -1',
  );
  assert.equal(await setOf('all >= 0, sum <= 2^3'), '-1 0 0; 0 -1 0; 1 1 8');
  assert.equal(await setOf('sqrt(4) x <= pi'), `2 0 ${Math.PI}`);
  for (const [text, message] of [
    ['x ≥ 0\nx + y', /<=|≤/],
    ['x ≥ 0, y ≤ x²', /linear/],
    ['x ≥ 0, y ≤ 2z', /“z”/],
    ['x ≤', /number/],
    ['x ≤ 0,5', /as in 0\.6/],
  ]) {
    await lab.type('Or type inequalities', text);
    assert.match(await lab.text('#inequalities-message'), message, text);
  }
});

pageTest('a flawed f is named and marked, and the run goes on', async (lab) => {
  await lab.tab('Edit');
  for (const [text, flaw] of [
    ['sin(x) + y^2', 'not convex'],
    ['|x - 2| + y^2', 'not smooth'],
    ['y^2 - ln(x)', 'undefined'],
  ]) {
    await lab.type('Objective f(x1, x2)', text);
    const warning = await lab.text('#warning');
    assert.match(warning, new RegExp(`Guarantees off: f is ${flaw}`));
    const place = /\((.+)\)/.exec(warning)[1].replaceAll('−', '-').split(', ').map(Number);
    assert.ok(await lab.shows('warning', [place], 3), text);
    await lab.type('Iterations', 2);
    assert.equal((await lab.numbers()).iterations, 2);
  }
});

pageTest('inequalities that put D out of sight bring the view along', async (lab) => {
  await lab.tab('Edit');
  await lab.type('Or type inequalities', 'x, y >= 10, x + y <= 30');
  assert.ok(await lab.shows('solution', [[10, 10]], 8));
  assert.match(await lab.text('#set-help'), /Drag a side/);
});

pageTest('typed inequalities can be dragged, and keep their shape as a polygon', async (lab) => {
  const set = async () => (await lab.saved()).set;
  await lab.tab('Edit');
  await lab.type('Or type inequalities', 'x, y >= 0, x + 2y <= 4, x <= 5');
  const typed = await set();
  await lab.choose('Feasible set D', 'polygon');
  assert.equal((await set()).vertices.join(' '), '0,0 4,0 0,2');
  await lab.choose('Feasible set D', 'halfplanes');
  assert.equal(await lab.text('#set'), 'D: x2 ≥ 0, x1 + 2x2 ≤ 4, x1 ≥ 0');
  await lab.press('Undo', 2);

  for (const [handle, to, bounds] of [
    ['Side 3', [2, 2], [0, 0, 6, 5]],
    ['Side 4', [3, 1], [0, 0, 6, 3]],
    ['Corner of sides 1 and 2', [1, 0.5], [-1, -0.5, 6, 3]],
    ['Move D', [1, 1.5], [0, -0.75, 5.5, 2]],
  ]) {
    await lab.dragHandle(handle, to);
    const { a, b } = await set();
    assert.deepEqual(a, typed.a);
    assertNear(b, bounds, 0.06, handle);
  }

  await lab.type('Or type inequalities', 'x₁ + x₂ = 3, x₁, x2 >= 0');
  await lab.dragHandle('Side 1', [1, 1]);
  assertNear((await set()).b, [2, -2, 0, 0], 0.03);
  await lab.choose('Feasible set D', 'polygon');
  assert.match(await lab.text('#notice'), /no area/);
  assert.equal((await set()).kind, 'halfplanes');

  await lab.choose('Problem', 'unbounded');
  await lab.choose('Feasible set D', 'polygon');
  assert.match(await lab.text('#notice'), /cut off/);
  const cut = await lab.saved();
  assert.match(cut.set.vertices.join(' '), /(^| )1\.7,0\.3( |$)/);
  assertNear(minNormOf(cut), [1 / 3, 5 / 3], 1e-9);
});
