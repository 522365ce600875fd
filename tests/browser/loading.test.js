import assert from 'node:assert/strict';
import { GALLERY, example } from '../support/engine.js';
import { firstView } from '../support/first-view.js';
import { pageTest, site } from '../support/page-test.js';
import { test } from 'node:test';

test('the first view is at most 250 kB gzipped, all from its own folder', async () => {
  const { addresses, gzipped } = await firstView(site);
  const modules = addresses.flatMap((address) => /(\w+)-[\w-]{8}\.wasm$/.exec(address)?.[1] ?? []);
  assert.deepEqual(modules, ['plane']);
  assert.deepEqual(
    addresses.filter((address) => !address.startsWith(site.url)),
    [],
  );
  assert.ok(gzipped <= 250_000, `${gzipped} bytes`);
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

const EXTRAS = '**/extras-*.wasm';
const withoutExtras = { prepare: (page) => page.route(EXTRAS, (route) => route.abort()) };

/** For each way to ask for the extras: where a failure is told, and how success shows. */
const EXTRA_DEMANDS = {
  'another example': [
    (lab) => lab.choose('Problem', 'quartic'),
    '#notice',
    async (lab) => (await lab.saved()).objective.kind === 'formula',
  ],
  'the gallery': [
    (lab) => lab.press('Gallery'),
    '#notice',
    async (lab) => (await lab.page.locator('#gallery canvas[width]').count()) === GALLERY.length,
  ],
  'choosing accelerated': [
    (lab) => lab.choose('Method', 'accelerated'),
    '#method-message',
    async (lab) => (await lab.saved()).method === 'accelerated',
  ],
  'comparing pairwise': [
    async (lab) => {
      await lab.page.locator('#compare').evaluate((details) => (details.open = true));
      await lab.page.locator('[data-method=pairwise] input').click();
      await lab.settle();
    },
    '#notice',
    async (lab) => (await lab.saved()).page.compared[0].method === 'pairwise',
  ],
  'a dropped file': [
    async (lab) => {
      const dataTransfer = await lab.page.evaluateHandle(
        (text) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([text], 'disc.json', { type: 'application/json' }));
          return transfer;
        },
        JSON.stringify(example('disc')),
      );
      await lab.page.dispatchEvent('body', 'drop', { dataTransfer });
      await lab.settle();
    },
    '#notice',
    async (lab) => {
      await lab.page.waitForFunction(() => document.getElementById('problem').value === 'disc');
      return (await lab.saved()).set.kind === 'ball';
    },
  ],
};

for (const [name, [ask, message, hasWorked]] of Object.entries(EXTRA_DEMANDS)) {
  pageTest(`${name} waits for the extras, or says why not`, withoutExtras, async (lab, page) => {
    await ask(lab);
    await page.locator(message).getByText('engine could not be downloaded').waitFor();
    assert.equal(await page.locator('#problem').inputValue(), 'segment');
    assert.equal(await page.locator('#method').inputValue(), 'gprm');
    await page.unroute(EXTRAS);
    await ask(lab);
    assert.ok(await hasWorked(lab));
  });
}

pageTest('a tolerance waits for the extras, or says why not', withoutExtras, async (lab, page) => {
  await lab.tab('Edit');
  await lab.type('The tolerance', '0.01');
  assert.match(await lab.text('#stop-message'), /engine could not be downloaded/);
  await page.unroute(EXTRAS);
  await lab.type('The tolerance', '0.02');
  await lab.press('Step');
  assert.equal((await lab.saved()).stop.tolerance, 0.02);
});

pageTest('a link that needs the extras opens with them', async (lab) => {
  await lab.choose('Problem', 'sparse');
  await lab.press('Step', 3);
  const other = await site.open({ address: await lab.link() });
  assert.deepEqual(await other.numbers(), await lab.numbers());
  assert.deepEqual(other.errors, []);
  await other.page.close();
});

pageTest('the first press fetches the extras', async (lab, page) => {
  await Promise.all([page.waitForRequest(EXTRAS), lab.press('Step')]);
});

pageTest('the first example needs no extras', withoutExtras, async (lab, page) => {
  await lab.openCompare();
  await page.locator('#many-starts').check();
  for (const method of ['gpm', 'cgm', 'irgp', 'ircg', 'cgrm'])
    await page.locator(`[data-method=${method}] input`).check();
  for (const method of ['cgrm', 'gpm', 'gprm']) {
    await lab.choose('Method', method);
    await lab.type('Iterations', 40);
    for (const tab of ['Inside a step', 'Levels', 'Why', 'Theory', 'Curves']) await lab.tab(tab);
    assert.equal((await lab.numbers()).iterations, 40);
  }
  await lab.press('Lecture');
  await lab.key('PageDown');
  await lab.key('Escape');
  assert.doesNotMatch(await lab.text('#notice'), /stopped unexpectedly/);
});

pageTest('another example can be opened in a lecture', async (lab, page) => {
  await lab.press('Lecture');
  await page.locator('#problem').selectOption('valley', { force: true });
  await lab.settle();
  await lab.press('Step');
  assert.equal((await lab.numbers()).iterations, 1);
  assert.equal(await page.locator('#problem').inputValue(), 'valley');
});
