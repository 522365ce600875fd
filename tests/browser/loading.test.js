import assert from 'node:assert/strict';
import { example } from '../support/engine.js';
import { firstView } from '../support/first-view.js';
import { pageTest, site } from '../support/page-test.js';
import { test } from 'node:test';

test('the first view is at most 300 kB gzipped, all from its own folder', async () => {
  const { addresses, gzipped } = await firstView(site);
  const modules = addresses.flatMap((address) => /(\w+)-[\w-]{8}\.wasm$/.exec(address)?.[1] ?? []);
  assert.deepEqual(modules, ['plane']);
  assert.deepEqual(
    addresses.filter((address) => !address.startsWith(site.url)),
    [],
  );
  assert.ok(gzipped <= 300_000, `${gzipped} bytes`);
});

pageTest('at 1366×768 nothing needs scrolling', async (lab, page) => {
  const overflow = await page.evaluate(() =>
    [document.documentElement, document.querySelector('.controls')].flatMap((box) => [
      box.scrollHeight - box.clientHeight,
      box.scrollWidth - box.clientWidth,
    ]),
  );
  assert.deepEqual(overflow, [0, 0, 0, 0]);
});

const FAILURES = {
  'no WebAssembly': (page) => page.addInitScript(() => delete window.WebAssembly),
  'a damaged module': (page) => page.route('**/*.wasm', (route) => route.fulfill({ body: 'oops' })),
  'a missing script': (page) => page.route('**/*.js', (route) => route.abort()),
};

for (const [name, prepare] of Object.entries(FAILURES)) {
  pageTest(`${name} gives a message`, { prepare, waits: false }, async (lab, page) => {
    await page.getByRole('heading', { name: 'Tikhonov Lab could not start' }).waitFor();
    assert.notEqual(await lab.text('#failure-cause'), '');
  });
}

const EXACT_PART = '**/exact-*.wasm';
const POLYHEDRON = { kind: 'polyhedron', inequalities: { a: [[1, 1]], b: [3] }, lower: 0 };
const openWith = (changes) => (lab) =>
  lab.openFile(JSON.stringify({ ...example('segment'), ...changes }));

/** For each way to ask for the exact solver: where a failure is told, and what success saves. */
const DEMANDS = {
  'choosing it': [(lab) => lab.choose('Method', 'exact'), '#method-message', /"exact"/],
  'comparing it': [
    async (lab) => {
      if (!(await lab.page.locator('#compare').evaluate(({ open }) => open)))
        await lab.openCompare();
      await lab.page.getByRole('checkbox', { name: 'Exact' }).click();
      await lab.settle();
    },
    '#notice',
    /"compared":\[{"method":"exact"/,
  ],
  'a file that names it': [openWith({ method: 'exact' }), '#notice', /"exact"/],
  'a file with a polyhedron': [openWith({ set: POLYHEDRON }), '#notice', /"polyhedron"/],
};

for (const [name, [ask, message, saved]] of Object.entries(DEMANDS)) {
  pageTest(`${name} fetches the exact solver, and a failure loses nothing`, async (lab, page) => {
    await lab.type('Value of ν', 0.3);
    await lab.type('Iterations', 5);
    const before = await lab.saved();
    await page.route(EXACT_PART, (route) => route.abort());
    await ask(lab);
    assert.match(await lab.text(message), /exact solver could not be downloaded/);
    assert.deepEqual(await lab.saved(), before);
    assert.equal(await page.locator('#method').inputValue(), 'gprm');
    assert.ok(!(await page.locator('[data-method=exact] input').isChecked()));

    await page.unroute(EXACT_PART);
    await ask(lab);
    assert.match(JSON.stringify(await lab.saved()), saved);
    assert.doesNotMatch(await lab.text('body'), /could not be downloaded/);
    await lab.type('Iterations', 4);
    assert.equal((await lab.numbers()).iterations, 4);
  });
}

pageTest(
  'a choice made while the exact solver downloads is the one that holds',
  async (lab, page) => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route(EXACT_PART, (route) => held.then(() => route.continue()));
    await page.locator('#method').selectOption('exact');
    await page.locator('#method').selectOption('cgrm');
    release();
    await lab.settle();
    assert.equal((await lab.saved()).method, 'cgrm');
  },
);

pageTest('work that needs the exact solver outlasts a reload without it', async (lab, page) => {
  await lab.choose('Method', 'exact');
  await lab.press('Step', 3);
  const before = await lab.saved();
  await page.route(EXACT_PART, (route) => route.fulfill({ status: 404, body: 'Not found' }));
  await page.reload();
  await page.getByText('exact solver could not be downloaded').waitFor();
  await page.unroute(EXACT_PART);
  await page.reload();
  await lab.ready();
  assert.deepEqual(await lab.saved(), before);
});

pageTest('a panel whose part of the engine is missing says so', async (lab, page) => {
  await page.route('**/panels-*.wasm', (route) => route.abort());
  await lab.tab('Theory');
  assert.match(await lab.text('#notice'), /could not be loaded/);
  await lab.press('Step');
  assert.equal((await lab.numbers()).iterations, 1);
});
