// The dialog for the user's data: its grid, the choices in it, and what they hand to the solver.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { assertNear, readJson, readProjectFile } from '../support/engine.js';
import { ImportDialog } from '../support/import-dialog.js';
import { pageTest } from '../support/page-test.js';
import { actAtRandom } from '../support/random-user.js';

const DATA = { path: 'data.html' };
const PASTING = { ...DATA, permissions: ['clipboard-read', 'clipboard-write'] };
const PHONE = { ...DATA, viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

/** In the complete rows, price = 2 area + 10 + 5 in the south. */
const SURVEY = `Survey of flats

flat,area,side,price,floor
p,50,north,110,3
q,60,south,135,1
r,NA,south,150,2
s,80,north,170,7
t,90,south,195,4
Source: made up`;

const form = (name) => readProjectFile(`tests/cases/forms/${name}`);
const textBox = (page, side = 'A') => page.getByRole('textbox', { name: `Text of ${side}` });
const isTicked = (page, name) => page.getByRole('checkbox', { name, exact: true }).isChecked();

async function assertInView(locator) {
  const isOnTop = await locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
  assert.ok(isOnTop, String(locator));
}

async function editSurvey(lab) {
  const dialog = await ImportDialog.open(lab, SURVEY);
  await lab.check('Leave out incomplete rows of A');
  await dialog.setRole(4, 'b');
  await dialog.setRole(5, 'ignored');
  await dialog.setRole(3, 'indicators');
  await lab.check('Add an intercept');
  return dialog;
}

pageTest('a dropped table is solved by the obvious button, even at once', DATA, async (lab) => {
  await lab.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['name,u,y,v\np,1,5,1\nq,2,7,1\nr,0,6,2'], 'mine.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    document.getElementById('use-data').click();
  });
  await lab.settle();
  assertNear(await new ImportDialog(lab).x(), [2, 3], 1e-12);
  assert.equal(await lab.page.locator('#method').inputValue(), 'exact');
});

pageTest('each choice keeps the others, as do closing and editing', DATA, async (lab, page) => {
  const dialog = await editSurvey(lab);
  const assertKept = async () => {
    assert.deepEqual(await dialog.roles(), ['labels', 'a', 'indicators', 'b', 'ignored']);
    assert.match(await lab.text('#source-A .table-settings'), /incomplete rows \(1\)/);
    assert.match(await lab.text('#import-summary'), /4 rows and 3 columns, and b is price/);
  };
  await assertKept();
  assert.deepEqual(await dialog.lines('aside'), [1, 9]);
  assert.deepEqual(await dialog.lines('header'), [3]);
  assert.deepEqual(await dialog.lines('incomplete'), [6]);
  await assertAccessible(page, 'A table with roles');
  assertNear(await dialog.solve(), [2, 5, 10], 1e-9);

  await lab.press('Your data…');
  await assertKept();
  await lab.press('Layout of A');
  await lab.choose('Separator of A', '"comma"');
  await lab.type('Last line of A', 8);
  await textBox(page).press('ControlOrMeta+Home');
  await page.keyboard.type('Draft\n');
  await lab.settle();
  await assertKept();
  assert.equal(await page.getByLabel('Last line of A').inputValue(), '9');
  assert.equal(await page.locator('#import').evaluate((d) => d.scrollHeight - d.clientHeight), 0);

  await lab.type('Text of A', 'u,v,w,z,t\n1,2,3,4,5');
  assert.deepEqual(await dialog.roles(), ['a', 'a', 'a', 'a', 'b']);
  assert.equal(await page.getByLabel('Last line of A').inputValue(), '');
});

pageTest('b moves from column to column, and weights weigh the rows', DATA, async (lab) => {
  const dialog = await ImportDialog.open(lab, 'one,seen,trust\n1,2,3\n1,10,1');
  assert.deepEqual(await dialog.roles(), ['a', 'a', 'b']);
  await dialog.setRole(1, 'b');
  assert.deepEqual(await dialog.roles(), ['b', 'a', 'a']);
  await dialog.setRole(2, 'b');
  assert.deepEqual(await dialog.roles(), ['a', 'b', 'a']);
  await dialog.setRole(3, 'weights');
  assertNear(await dialog.solve(), [(3 * 2 + 10) / 4], 1e-12);
});

pageTest('standardised columns share an effect whatever their units', DATA, async (lab) => {
  const dialog = await ImportDialog.open(lab, 'm,cm,y\n1,100,2\n2,200,4\n4,400,8');
  assertNear(await dialog.solve(), [2 / 10_001, 200 / 10_001], 1e-12);
  await lab.press('Your data…');
  await lab.check('Standardise the columns');
  assertNear(await dialog.solve(), [1, 0.01], 1e-9);
});

pageTest('the first and last line are typed, or picked in the grid', DATA, async (lab, page) => {
  const dialog = await ImportDialog.open(lab, 'u,y\n1,90\n1,2\n1,4\n1,70\n1,80');
  await lab.press('Line 3');
  await lab.press('Start here');
  await lab.type('Last line of A', 'soon');
  assert.equal(await page.getByLabel('Last line of A').getAttribute('aria-invalid'), 'true');
  await lab.type('Last line of A', 5);
  assert.deepEqual(await dialog.lines('data'), [3, 4, 5]);
  await lab.press('Line 4');
  await lab.press('End here');
  assert.deepEqual(await dialog.lines('data'), [3, 4]);
  assertNear(await dialog.solve(), [3], 1e-12);
  await lab.press('Your data…');
  await lab.type('First line of A', '');
  assert.deepEqual(await dialog.lines('data'), [2, 3, 4]);
});

pageTest('a fault is scrolled to and marked, and its remedy mends it', DATA, async (lab, page) => {
  const rows = Array.from({ length: 900 }, (_, i) =>
    Array.from({ length: 40 }, (_, j) => (i === 700 && j === 30 ? 'NA' : ((i * j) % 7) + 0.5)),
  );
  const dialog = await ImportDialog.open(lab);
  await dialog.pick(rows.join('\n'));
  assert.match(await lab.text('#source-A .fault'), /^Line 701, column 31/);
  assert.equal(await dialog.cell(701, 31).getAttribute('class'), 'at-fault');
  await assertInView(dialog.cell(701, 31));
  await assertAccessible(page, 'A fault');

  await page.getByRole('group', { name: 'Cells of A' }).press('Control+Home');
  await lab.press('Solve this');
  assert.match(await lab.text('#import-message'), /not been read/);
  await assertInView(dialog.cell(701, 31));
  await lab.key('Enter');
  assert.equal(await lab.text('#source-A .fault'), '');
  assert.match(await lab.text('#import-summary'), /899 rows and 39 columns/);
  assert.deepEqual(await dialog.lines('incomplete'), [701]);
  assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), 'Cells of A');
});

pageTest('no choice leads to a dead end', DATA, async (lab, page) => {
  const dialog = await ImportDialog.open(lab, '1,2,6');
  await dialog.setRole(3, 'ignored');
  await textBox(page).press('End');
  await lab.key('Backspace');
  await lab.key('Backspace');
  assert.deepEqual(await dialog.roles(), ['a', 'b']);
  await lab.type('First line of A', 50);
  assert.notEqual(await lab.text('#source-A .fault'), '');
  await lab.press('Forget my choices');
  assertNear(await dialog.solve(), [2], 1e-12);
});

pageTest('a warning stands out, and its remedy is one click', DATA, async (lab, page) => {
  const dialog = await ImportDialog.open(lab, String(form('total-row-with-a-rate.csv')));
  assert.match(await lab.text('#source-A .warnings'), /Total/);
  assert.doesNotMatch(await lab.text('#source-A .notes'), /Total/);
  await page.emulateMedia({ colorScheme: 'dark' });
  await assertAccessible(page, 'A warning');
  await dialog.remedy('warnings');
  assert.equal(await lab.text('#source-A .warnings'), '');
  assert.deepEqual((await dialog.problem()).b, [3, 4, 5]);
});

pageTest('rows and columns are swapped, and each way keeps its roles', DATA, async (lab) => {
  const dialog = await ImportDialog.open(lab, 'what,p,q,r\ny,5,7,6\nu,1,2,0\nv,1,1,2');
  await dialog.setRole(2, 'b');
  await lab.press('Layout of A');
  await lab.check('Swap rows and columns of A');
  assert.match(await lab.text('#import-summary'), /3 rows and 2 columns, and b is y/);
  assertNear(await dialog.solve(), [2, 3], 1e-12);
  await lab.press('Your data…');
  await lab.check('Swap rows and columns of A', false);
  assert.deepEqual(await dialog.roles(), ['labels', 'b', 'a', 'a']);
});

pageTest('rows are matched by label, unless that is turned off', DATA, async (lab, page) => {
  const dialog = new ImportDialog(lab);
  await dialog.drop({
    'mixture.csv': String(form('page-mixture-reversed.csv')),
    'library.csv': String(form('page-library.csv')),
  });
  assert.match(await lab.text('#import-warnings'), /Both tables begin with a column “nm”/);
  await lab.press('Match the rows by it instead');
  assert.deepEqual(await dialog.roles('b'), ['labels', 'b']);
  assert.match(await lab.text('.import-foot'), /matched/i);
  await assertAccessible(page, 'A and b apart');
  assertNear(await dialog.solve(), [0.2, 0.8], 1e-12);

  await lab.press('Your data…');
  await lab.check('Match rows by label', false);
  assert.deepEqual((await dialog.problem()).b, [0.8, 0.3, 0.2]);

  await lab.press('Your data…');
  await lab.check('Match rows by label');
  await dialog.pick('nm,mix\nu,1\nv,2\nw,3', 'b');
  assert.match(await lab.text('#import-warnings'), /label/);
});

pageTest('b may be a row, and a file named b is b', DATA, async (lab) => {
  const dialog = new ImportDialog(lab);
  await dialog.drop({ 'b.txt': '2.00000000 6.00000000', 'other.txt': '1 0\n0 2' });
  assertNear(await dialog.solve(), [2, 3], 1e-12);
});

pageTest('variables are taken by name, or chosen', DATA, async (lab, page) => {
  const dialog = await ImportDialog.open(lab, 'c = [3; 8];\nA = [1 0; 0 2];\nb = [2; 6];');
  assertNear(await dialog.solve(), [2, 3], 1e-12);
  await lab.press('Your data…');
  await lab.choose('Variable for b', 'c');
  await textBox(page).press('ControlOrMeta+Home');
  for (let i = 0; i < 5; i++) await page.keyboard.press('ArrowRight');
  await lab.key('1');
  assertNear(await dialog.solve(), [13, 4], 1e-12);

  await lab.press('Your data…');
  await lab.press('Clear b');
  assert.deepEqual(await dialog.roles(), ['a', 'b']);
  await lab.choose('Variable for b', 'b');
  assert.deepEqual(await dialog.roles(), ['a', 'a']);
  await lab.type('Text of A', '1 4');
  assertNear(await dialog.solve(), [4], 1e-12);
});

pageTest('a paste anywhere in the dialog is taken, and stays text', PASTING, async (lab, page) => {
  const names = ['<img src=x>', '$x_1$'];
  const dialog = await ImportDialog.open(lab);
  await dialog.paste(`${names.join('\t')}\r\n2\t6\r\n`);
  assert.deepEqual(await page.locator('.grid .name bdi').allTextContents(), names);
  assert.match(await lab.text('#import-summary'), /b is \$x_1\$/);
  assert.equal(await page.locator('#import img').count(), 0);

  await page.getByRole('button', { name: 'Pick a file for b' }).focus();
  await dialog.paste('40');
  assertNear(await dialog.solve(), [2, 6], 1e-12);

  await lab.press('Your data…');
  await lab.press('Clear b');
  await textBox(page).focus();
  await dialog.paste('2\t7\n'.repeat(30_000));
  assert.ok(await textBox(page).isHidden());
  assert.match(await lab.text('#import-summary'), /30,000 rows and 1 column\b/);
});

pageTest('an example is solved by one click, and its table is kept', DATA, async (lab, page) => {
  const dialog = await ImportDialog.open(lab);
  await assertAccessible(page, 'The empty dialog');
  const examples = await page.locator('#example-list button').all();
  assert.ok(examples.length >= 2);
  for (const example of examples) {
    await example.click();
    await lab.settle();
    assert.match(await lab.text('#status'), /^Settled/);
    const [x, { set }] = [await dialog.x(), await lab.saved()];
    await lab.press('Your data…');
    assert.ok((await dialog.lines('data')).length > 1);
    assert.deepEqual(await dialog.solve(), x);
    assert.deepEqual((await lab.saved()).set, set);
    await lab.press('Your data…');
  }
  await lab.key('Escape');
  await lab.choose('Problem', await examples[0].locator('.heading').innerText());
  const fromList = await dialog.x();
  await lab.press('Your data…');
  assert.deepEqual(await dialog.solve(), fromList);

  await lab.press('Your data…');
  await lab.type('Text of A', '1 1 -4');
  assert.ok(await page.locator('#examples').isHidden());
  assert.ok(!(await isTicked(page, 'Add an intercept')));
  assertNear(await dialog.solve(), [-2, -2], 1e-12);
});

pageTest('a million lines, or columns, are scrolled through', DATA, async (lab, page) => {
  const counting = Array.from({ length: 1e6 }, (_, i) => `${i + 1}.5`);
  const dialog = await ImportDialog.open(lab);
  const grid = page.getByRole('group', { name: 'Cells of A' });
  const press = (key) => grid.press(key).then(() => lab.settle());
  await dialog.pick(counting.map((cell) => `${cell},7`).join('\n'));
  await grid.evaluate((box) => box.scrollTo(0, box.scrollHeight / 2));
  await lab.settle();
  const [middle] = await dialog.lines();
  assertNear(middle, 500_000, 100);
  assert.equal(await dialog.cell(middle, 1).innerText(), `${middle}.5`);
  await press('ArrowDown');
  assert.equal((await dialog.lines())[0], middle + 1);
  await grid.hover();
  await page.mouse.wheel(0, 120);
  await dialog.cell(middle + 1, 1).waitFor({ state: 'detached' });
  assertNear((await dialog.lines())[0], middle + 6, 1);
  await press('Control+End');
  await assertInView(dialog.cell(1e6, 1));
  assert.ok((await page.locator('.grid td').count()) < 200);

  await dialog.pick(counting.join());
  await press('End');
  await assertInView(dialog.cell(1, 1e6));
  assert.equal((await dialog.roles()).at(-1), 'b');
  assert.ok((await page.locator('.grid td').count()) < 200);
});

pageTest('the worker keeps a file, skips stale choices and is let go', DATA, async (lab, page) => {
  const dialog = await ImportDialog.open(lab);
  const before = page.workers();
  const readers = () => page.workers().filter((worker) => !before.includes(worker));
  await dialog.pick(`u,v,w\n${'1,2,4\n'.repeat(100_000)}`);
  const [worker] = readers();
  await worker.evaluate(() => {
    const seen = (globalThis.seen = []);
    addEventListener('message', ({ data }) => data.name === 'read' && seen.push('read'));
    for (const name of ['arrayBuffer', 'stream', 'slice'])
      Blob.prototype[name] = () => seen.push(name);
  });
  await page.evaluate(async () => {
    for (let i = 0; i < 9; i++) await document.getElementById('intercept').click();
  });
  await lab.settle();
  assert.deepEqual(await worker.evaluate(() => globalThis.seen), ['read', 'read']);
  assert.match(await lab.text('#import-summary'), /3 columns/);

  await dialog.setRole(1, 'b');
  await Promise.all([worker.waitForEvent('close'), lab.key('Escape')]);
  await lab.press('Your data…');
  assert.deepEqual(await dialog.roles(), ['b', 'a', 'a']);
  await Promise.all([readers()[0].waitForEvent('close'), lab.press('Clear A')]);
  assert.deepEqual(readers(), []);
});

pageTest('a file or a reader that fails says so, and nothing is lost', DATA, async (lab, page) => {
  const dialog = await ImportDialog.open(lab);
  await lab.press('Solve this');
  assert.match(await lab.text('#import-message'), /^Give a table/);
  await dialog.pick(Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108', 'hex'));
  assert.match(await lab.text('#source-A .fault'), /file/);

  await lab.press('Clear A');
  await page.route('**/worker-*.js', (route) => route.abort());
  await lab.type('Text of A', '2 6');
  assert.match(await lab.text('#import-message'), /reader stopped/);
  await page.unroute('**/worker-*.js');
  assertNear(await dialog.solve(), [3], 1e-12);
});

pageTest('on a phone the grid and the button are both in reach', PHONE, async (lab, page) => {
  const dialog = await editSurvey(lab);
  await assertInView(page.locator('#use-data'));
  assert.equal(await page.locator('#import').evaluate((d) => d.scrollWidth - d.clientWidth), 0);
  await assertAccessible(page, 'A phone');
  assertNear(await dialog.solve(), [2, 5, 10], 1e-9);
});

pageTest('a random user does no harm in the dialog', DATA, async (lab) => {
  await ImportDialog.open(lab, SURVEY);
  await actAtRandom(lab, 1, 250, { staysInView: true, editsTables: true });
});

/** What the dialog must say of the forms that have no matrix as their right result. */
const TOLD = {
  'pandas-two-columns-no-index.csv': ['fault', /header/],
  'pandas-integers-no-index.csv': ['fault', /header/],
  'total-row-with-a-rate.csv': ['warnings', /Total/],
  'below-detection-first-row.csv': ['fault', /^Line 2, column 1: “<0\.1”/],
  'excel-errors.csv': ['fault', /^Line 3, column 1.*#REF!/],
};

/** The columns of A, with b put back where it was in the file. */
function tableOf({ a, b }, roles) {
  const place = roles.filter((role) => role === 'a' || role === 'b').indexOf('b');
  return a.flatMap((row, i) => (place < 0 ? row : row.toSpliced(place, 0, b[i])));
}

pageTest('every form is read rightly, or pointed out', DATA, async (lab, page) => {
  const dialog = await ImportDialog.open(lab);
  for (const { file, right, remark = '' } of readJson('tests/cases/forms/expected.json')) {
    // A test above has the two files of this form.
    if (file === 'page-library.csv') continue;
    await dialog.pick(form(file), 'A', file);
    assert.ok((await dialog.lines()).length > 0, file);
    if (file in TOLD) {
      const [where, words] = TOLD[file];
      assert.match(await lab.text(`#source-A .${where}`), words, file);
      continue;
    }
    if (file === 'missing-cells.csv') await dialog.remedy('fault', /incomplete/);
    if (file === 'rownames-index.csv' && (await dialog.roles())[0] === 'a')
      await dialog.remedy('warnings');
    assert.equal(await page.locator('#source-A .fault').innerText(), '', file);
    const roles = await dialog.roles();
    const problem = await dialog.problem();
    if (file === 'octave-two-variables.txt')
      assert.deepEqual(problem, { a: [[1], [3], [5]], b: [1.5, 2.5, 3.5] });
    else if (file === 'currency.csv') assert.deepEqual(problem.b, [120_000, 180_500, 230_000]);
    else {
      // Where the remark gives b, the right result is A alone.
      const givesB = remark.includes('b = 1, 2, 3, 4');
      assert.equal(problem.a.length, right.rows, file);
      assertNear(tableOf(problem, givesB ? [] : roles), right.data, 1e-15, file);
      if (givesB) assert.deepEqual(problem.b, [1, 2, 3, 4], file);
    }
    await lab.press('Your data…');
  }
});
