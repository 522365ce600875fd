// Formulas and tables, as people really give them.
import assert from 'node:assert/strict';
import { assertNear, readProjectFile, regularizationPath } from '../support/engine.js';
import { ImportDialog } from '../support/import-dialog.js';
import { pageTest } from '../support/page-test.js';

const DATA = { path: 'data.html' };
const [F, SIDES] = ['Objective f(x1, x2)', 'Or type inequalities'];

const give = (dialog, name) => dialog.pick(readProjectFile(`tests/cases/forms/${name}`), 'A', name);

pageTest('a pasted formula is shown as it was understood', async (lab, page) => {
  await lab.tab('Edit');
  await lab.type(F, '(x[0]-1)**2 + (x[1]-2.5)**2');
  assert.equal(await lab.text('#formula-reading'), 'Read as (x1 − 1)2 + (x2 − 2.5)2');
  assertNear(regularizationPath(await lab.saved(), []).minNorm, [1, 2.5], 1e-9);
  await lab.type(F, String.raw`$e^{x_1} + y^{2.5} + \log x$`);
  assert.deepEqual(await page.locator('#objective sup').allInnerTexts(), ['x', '₁', '2.5']);
  assert.match(await lab.text('#formula-reading'), /ln\(x1\)/);
  await lab.type(F, 'np.exp(x[1])');
  assert.match(await lab.text('#formula-message'), /from 0 or from 1/);
  assert.ok(await page.locator('#formula-reading').isHidden());

  await lab.type('Regularizer φ(x1, x2)', String.raw`\varphi(u, v) = \frac{u^2}{2} + v^2`);
  assert.equal(await lab.text('#phi-formula-reading'), 'Read as x12/2 + x22');
});

pageTest('pasted constraints are read, and a fault is marked where it was typed', async (lab) => {
  await lab.tab('Edit');
  for (const text of [
    String.raw`\text{s.t. } \frac{1}{2}x_{1} + x_2 \le 4 \\ x_1 &\geq 1`,
    '[x[0]/2 + x[1] <= 4, x[0] >= 1]',
    '0.5.*x(1) + x(2) <= 4; x(1) >= 1;',
    '{x/2 + y <= 4, x >= 1}',
  ]) {
    await lab.type(SIDES, text);
    assert.equal(await lab.text('#inequalities-reading'), 'Read as 0.5x1 + x2 ≤ 4, x1 ≥ 1', text);
  }
  await lab.type(SIDES, String.raw`\frac{1}{2} x \le z`);
  assert.equal(await lab.text('#inequalities-message mark'), 'z');
});

pageTest('a sheet gives its table, whatever else it holds', DATA, async (lab) => {
  const dialog = await ImportDialog.open(lab);
  for (const [name, rows] of [
    ['note-beside-table', 6],
    ['note-in-a-later-row', 12],
    ['summary-beside-table', 12],
    ['merged-header', 3],
    ['formula-value-zero', 3],
    ['parts-outside-xl', 6],
  ]) {
    await give(dialog, `${name}.xlsx`);
    assert.equal(
      await lab.text('#import-summary'),
      `A has ${rows} rows and 2 columns, and b is y.`,
      name,
    );
    assert.match(await lab.text('#import-guess'), /^b is a guess: the column “y”/);
  }
  await dialog.setRole(1, 'b');
  assert.equal(await lab.text('#import-guess'), '');
  await give(dialog, 'formulas-last-column.xlsx');
  assert.match(await lab.text('#source-A .fault'), /Line 2, column 3: .* never calculated/);
});

pageTest('the variable of the right length is b, and the dialog says so', DATA, async (lab) => {
  const dialog = await ImportDialog.open(lab);
  for (const name of ['struct-a-and-b.mat', 'unnamed-a-and-b.npz']) {
    await give(dialog, name);
    assert.match(
      await lab.text('#import-guess'),
      /^b is a guess: the variable “(\w+\.b|arr_1)”\./,
      name,
    );
  }
});

pageTest('a row with a word or a NaN can be left out, and no other', DATA, async (lab, page) => {
  const dialog = await ImportDialog.open(lab);
  await give(dialog, 'word-for-missing.csv');
  assert.equal(await page.locator('#source-A .fault button', { hasText: /at line/ }).count(), 0);
  await dialog.remedy('fault', 'Leave out such rows');
  assert.equal(await lab.text('#import-summary'), 'A has 11 rows and 2 columns, and b is y.');
  await lab.check('Leave out incomplete rows of A', false);
  assert.match(await lab.text('#source-A .fault'), /“<0.1”/);
  await give(dialog, 'row-b-with-nan.mat');
  await dialog.remedy('fault', 'Leave out incomplete rows');
  assert.match(await lab.text('#import-summary'), /Left out 1 row of A/);
});

pageTest('several tables are offered by name and size', DATA, async (lab) => {
  const text = 'Cold\nu,y\n1,2\n2,4\n3,6\n\nWarm\nu,v,y\n1,0,3\n0,1,5\n';
  const dialog = await ImportDialog.open(lab, text);
  await dialog.remedy('warnings', 'Read Warm (2×3)');
  await lab.choose('Table of A', 'Cold (3×2)');
  await dialog.setRole(2, 'b');
  await lab.choose('Table of A', 'Warm (2×3)');
  assertNear(await dialog.solve(), [3, 5], 1e-12);
});

pageTest('constraints mention the intercept and the baseline', DATA, async (lab, page) => {
  const long = 'concentration of the tracer in the outflow at';
  const text = `day,${long} noon,${long} dusk,y\nMon,1,0,2\nTue,2,1,3\nMon,0,3,1\nTue,5,2,4\nMon,2,2,3`;
  const dialog = await ImportDialog.open(lab, text);
  await dialog.setRole(1, 'indicators');
  await lab.check('Add an intercept');
  await dialog.solve();
  const isCut = (cells) => cells.some((cell) => cell.scrollWidth > cell.clientWidth);
  assert.ok(!(await page.locator('#values th').evaluateAll(isCut)));
  await lab.choose('Constraint', 'polyhedron');
  await lab.type('Typed constraints', 'sum = 1');
  assert.match(await lab.text('#constraints-note'), /counts the intercept/);
  await lab.type('Typed constraints', 'day: Mon >= 0');
  assert.match(await lab.text('#constraints-message'), /it is the baseline/);
});
