// Work that is too large for a link stays in the browser's storage.
import assert from 'node:assert/strict';
import { ImportDialog } from '../support/import-dialog.js';
import { leaves, pngOf } from '../support/leaves.js';
import { pageTest } from '../support/page-test.js';
import { PICTURES, pick, pixelsOf, slide } from '../support/pictures.js';

const DATA = { path: 'data.html' };
const TABLE = Array.from({ length: 12_000 }, (_, i) => [i % 7, i % 11, i % 13].join()).join('\n');

const untilKept = (page) => page.getByText('is kept on this computer').waitFor();

async function bringTable(lab) {
  await (await ImportDialog.open(lab)).pick(`u,v,y\n${TABLE}`);
  await lab.press('Solve this');
}

const countStored = (page) =>
  page.evaluate(async () => {
    const resultOf = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await resultOf(indexedDB.open('tikhonov-lab'));
    return resultOf(database.transaction('work').objectStore('work').count());
  });

/** As when a page is left before its write has landed. */
const dropWrites = (page) =>
  page.evaluate(() => {
    IDBObjectStore.prototype.put = function () {
      Object.defineProperty(this.transaction, 'oncomplete', { set() {} });
    };
  });

async function reloadKept(lab) {
  await lab.page.reload();
  await untilKept(lab.page);
  await lab.ready();
}

pageTest('a table outlasts a reload, Back and a visit to another view', DATA, async (lab, page) => {
  await bringTable(lab);
  await lab.choose('Constraint', 'simplex');
  await untilKept(page);
  await page.waitForFunction(() => history.state);
  const saved = await lab.saved();
  const visit = async (name) => {
    await page.getByRole('link', { name }).click();
    await page.waitForLoadState();
  };
  for (const leaveAndReturn of [
    () => page.reload(),
    () => visit('Pictures').then(() => page.goBack()),
    () => visit('Pictures').then(() => visit('Many unknowns')),
  ]) {
    await leaveAndReturn();
    await untilKept(page);
    await lab.ready();
    assert.deepEqual(await lab.saved(), saved);
    assert.ok(await page.locator('#undo').isDisabled());
  }
  assert.equal(await countStored(page), 1);
});

pageTest('a photograph outlasts a reload, with its settings', PICTURES, async (lab, page) => {
  await pick(lab, 'flag.png');
  await untilKept(page);
  await dropWrites(page);
  await slide(lab, 'Noise', -1.5);
  const [saved, data] = [await lab.saved(), await pixelsOf(lab, 'data')];
  await reloadKept(lab);
  assert.deepEqual(await lab.saved(), saved);
  assert.deepEqual(await pixelsOf(lab, 'data'), data);
});

pageTest('a setting outlasts a reload that comes before any write', DATA, async (lab, page) => {
  await bringTable(lab);
  await untilKept(page);
  await dropWrites(page);
  await lab.choose('Constraint', 'simplex');
  const saved = await lab.saved();
  await reloadKept(lab);
  assert.deepEqual(await lab.saved(), saved);
});

pageTest(
  'new data are not called kept until they are, and a write cut short leaves the earlier work',
  PICTURES,
  async (lab, page) => {
    await pick(lab, 'leaves.png', pngOf(leaves(700, 560)));
    await untilKept(page);
    const { objective } = await lab.saved();
    for (const copy of ['written by this page', 'opened by this page']) {
      await dropWrites(page);
      await page.locator('#overview').click({ position: { x: 2, y: 2 } });
      assert.match(await lab.text('#kept'), /is being stored/, copy);
      await reloadKept(lab);
      assert.deepEqual((await lab.saved()).objective, objective, copy);
    }
  },
);

pageTest('it is forgotten on request, and when other work replaces it', DATA, async (lab, page) => {
  await bringTable(lab);
  await lab.press('Forget it');
  assert.match(await lab.text('#kept'), /a reload will lose it/);
  await lab.type('Value of ν', 0.3);
  assert.equal(await countStored(page), 0);
  await lab.press('Keep it');
  await untilKept(page);
  assert.equal(await countStored(page), 1);
  await lab.choose('Problem', 'baart');
  await page.locator('#kept').waitFor({ state: 'hidden' });
  assert.equal(await countStored(page), 0);
});

function fillStorage() {
  IDBObjectStore.prototype.put = () => {
    throw new DOMException('full', 'QuotaExceededError');
  };
}

pageTest(
  'a storage that fails gives a warning',
  { ...DATA, prepare: (page) => page.addInitScript(fillStorage) },
  async (lab, page) => {
    await bringTable(lab);
    await page.getByText('could not store it, so a reload will lose it').waitFor();
    assert.match(await lab.text('#status'), /^Settled/);
  },
);
