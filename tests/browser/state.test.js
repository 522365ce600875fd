// A notice, a lifted rule or a refused text belongs to the state that caused it, and goes with it.
import assert from 'node:assert/strict';
import { assertNear, readProjectFile } from '../support/engine.js';
import { ImportDialog } from '../support/import-dialog.js';
import { pageTest } from '../support/page-test.js';
import { PICTURES, pixelsOf, slide } from '../support/pictures.js';

const DATA = { path: 'data.html' };
const [F, SIDES] = ['Objective f(x1, x2)', 'Or type inequalities'];

const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const methodOf = (page) => page.getByRole('combobox', { name: 'Method', exact: true }).inputValue();

pageTest('Undo and Escape take back a typo, and nothing else', async (lab, page) => {
  await lab.tab('Edit');
  await lab.type(F, '(x1+x2-3)^2');
  await lab.type(SIDES, 'x1 >= 0, x2 >= 1');
  const good = await lab.saved();
  for (const takeBack of [() => lab.press('Undo'), () => lab.key('Escape')]) {
    await lab.type(F, '(x1+x2-3)^^2');
    assert.notEqual(await lab.text('#formula-message'), '');
    await takeBack();
    assert.equal(await field(page, F).inputValue(), '(x1+x2-3)^2');
    assert.equal(await lab.text('#formula-message'), '');
    assert.deepEqual(await lab.saved(), good);
  }
});

pageTest('a refused φ goes with its example', async (lab, page) => {
  await lab.tab('Edit');
  const phi = page.getByRole('textbox', { name: /φ/ });
  await phi.fill('x^^2');
  await phi.blur();
  assert.equal(await page.locator('[aria-invalid=true]').count(), 1);
  await lab.choose('Problem', 'disc');
  assert.equal(await page.locator('[aria-invalid=true]').count(), 0);
  assert.notEqual(await phi.inputValue(), 'x^^2');
});

pageTest('CGRM comes back as soon as the typed D is bounded', async (lab, page) => {
  await lab.choose('Method', 'cgrm');
  await lab.tab('Edit');
  await field(page, SIDES).fill('');
  const enter = async (line) => {
    await field(page, SIDES).pressSequentially(line);
    await lab.key('Enter');
  };
  await enter('x1>=0');
  await enter('x2>=0');
  assert.equal(await methodOf(page), 'gprm');
  assert.match(await lab.text('#notice'), /D is unbounded/);
  await enter('x1+x2<=4');
  assert.equal(await methodOf(page), 'cgrm');
  assert.ok(await page.locator('#notice').isHidden());

  await lab.type(SIDES, 'x1>=1');
  assert.match(await lab.text('#notice'), /D is unbounded/);
  await lab.press('Undo');
  assert.equal(await methodOf(page), 'cgrm');
  assert.ok(await page.locator('#notice').isHidden());
});

pageTest('Undo of a far D brings the old view back', async (lab) => {
  await lab.tab('Edit');
  const before = await lab.view();
  await lab.type(SIDES, '100<=x1<=110, 100<=x2<=110');
  assert.notDeepEqual(await lab.view(), before);
  await lab.press('Undo');
  assert.deepEqual(await lab.view(), before);
});

pageTest('φ’s centre can be dragged from under a corner of D', async (lab) => {
  await lab.tab('Edit');
  await lab.type(SIDES, 'x1, x2 >= 0, x1 + x2 <= 5');
  const { set } = await lab.saved();
  await lab.drag([0, 0], [1, 0.5]);
  const after = await lab.saved();
  assertNear(after.regularizer.center, [1, 0.5], 0.05);
  assert.deepEqual(after.set, set);
});

pageTest('under Why, a change to the run brings the run on show', async (lab) => {
  for (const [change, colour] of [
    [() => lab.type('Value of ε₀', 0.5), 'gprm'],
    [() => lab.choose('Method', 'gpm'), 'gpm'],
    [() => lab.openCompare().then(() => lab.check('Many starts')), 'gpm'],
  ]) {
    await lab.page.goto(lab.page.url().split('#')[0] + '?');
    await lab.ready();
    await lab.type('Iterations', 20);
    await lab.tab('Why');
    await lab.dragHandle('z(ε)', [0.6, 1.2]);
    assert.equal((await lab.pixelsIn(colour)).length, 0);
    await change();
    assert.notEqual((await lab.pixelsIn(colour)).length, 0);
  }
});

pageTest('Shake goes with the example that brought it', async (lab) => {
  await lab.choose('Problem', 'noise');
  assert.equal((await lab.saved()).page.why, 'shake');
  await lab.choose('Problem', 'disc');
  assert.equal((await lab.saved()).page?.why, undefined);
});

pageTest('a stop that is lifted for one level comes back', DATA, async (lab, page) => {
  await lab.press('Solve');
  const stopped = await lab.numbers();
  await lab.tab('L-curve');
  await lab.press('Corner');
  assert.match(await lab.text('#notice'), /To reach level/);
  await lab.press('Step');
  await lab.press('Reset');
  assert.ok(await page.locator('#notice').isHidden());
  await lab.press('Corner');
  await lab.press('Discrepancy');
  await lab.press('Solve');
  assert.match(await lab.text('#status'), /^Stopped at the discrepancy level/);
  assert.deepEqual(await lab.numbers(), stopped);
});

pageTest('a scrub past the stop does not turn it off', PICTURES, async (lab) => {
  await lab.page.locator('#photograph-file').setInputFiles({
    name: 'flag.png',
    mimeType: 'image/png',
    buffer: readProjectFile('tests/fixtures/photographs/flag.png'),
  });
  await lab.settle();
  await lab.choose('What to do with the photograph', 'sharp');
  await lab.press('Go to the discrepancy level');
  await slide(lab, 'Timeline', 1);
  const past = await pixelsOf(lab, 'run');
  await slide(lab, 'Noise', -1.5);
  assert.notDeepEqual(await pixelsOf(lab, 'run'), past);
  assert.match(await lab.text('#status'), /^Stopped at the discrepancy level/);
});

pageTest('typed constraints wait while another D is tried', DATA, async (lab, page) => {
  await (await ImportDialog.open(lab, 'u,v,y\n1,0,1\n0,1,2\n1,1,4')).solve();
  await lab.choose('Constraint', 'polyhedron');
  await page.locator('#constraints').fill('u + 2v <= 3');
  await page.locator('#constraints').blur();
  await lab.settle();
  await lab.choose('Constraint', 'simplex');
  await lab.choose('Constraint', 'polyhedron');
  assert.equal(await page.locator('#constraints').inputValue(), 'u + 2v <= 3');
});

pageTest(
  'a scenario opens under Your data, which then drops its table',
  DATA,
  async (lab, page) => {
    const objective = {
      kind: 'leastSquares',
      a: [
        [2, 0, 0],
        [0, 4, 0],
      ],
      b: [2, 2],
    };
    const file = JSON.stringify({ objective, set: { kind: 'whole' } }, null, 2);
    await (await ImportDialog.open(lab)).pick(file, 'A', 'saved.json');
    await page.locator('#import').waitFor({ state: 'hidden' });
    await page.getByText('3 unknowns.').waitFor();
    assert.deepEqual((await lab.saved()).objective, objective);

    await (await ImportDialog.open(lab, '1 2\n3 4')).solve();
    await lab.openFile(file);
    await lab.press('Your data…');
    assert.equal(await field(page, 'Text of A').inputValue(), '');
  },
);

pageTest('a part that a new version has replaced asks for a reload', async (lab, page) => {
  await page.route('**/assets/*.js', (route) => route.fulfill({ status: 404 }));
  await lab.tab('Theory');
  assert.match(await lab.text('#notice'), /updated\. Reload/);
  await page.context().setOffline(true);
  await lab.press('Share');
  assert.match(await lab.text('#notice'), /Check the connection/);
});

pageTest(
  'the article, opened as a file, says why its figures are still',
  { address: new URL('../../dist/article.html', import.meta.url).href, waits: false },
  async (lab) => assert.match(await lab.text('#failure:visible'), /from a web server/),
);

pageTest('a figure is exported in spite of a sheet from another origin', async (lab, page) => {
  const url = 'http://translator.test/sheet.css';
  await page.route(url, (route) =>
    route.fulfill({ contentType: 'text/css', body: 'q { top: 0 }' }),
  );
  await page.addStyleTag({ url });
  assert.match(String(await lab.exported('Scene as SVG')), /<svg/);
});
