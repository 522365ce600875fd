// Saved links and files with the later fields of version 1 open whole.
import assert from 'node:assert/strict';
import { readJson, readProjectFile } from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';

const SAMPLES = {
  '': ['schedule'],
  'data.html': [
    'measurement',
    'impedance',
    'response',
    'logistic',
    'huber',
    'linear',
    'many-variables',
    'filter-lecture',
  ],
  'pictures.html': ['camera', 'border', 'axis'],
};

for (const [path, names] of Object.entries(SAMPLES))
  pageTest(`these samples open whole: ${names.join(', ')}`, { path }, async (lab, page) => {
    for (const name of names) {
      const sample = `tests/fixtures/v1/${name}`;
      const wanted = readJson(`${sample}.json`);
      const assertWhole = async () => {
        await lab.settle();
        assert.equal(await lab.text('#notice-text'), '', name);
        const saved = await lab.saved();
        assert.deepEqual(saved, { ...wanted, page: { ...saved.page, ...wanted.page } }, name);
      };
      await lab.openFile(readProjectFile(`${sample}.json`));
      await assertWhole();
      await page.goto('about:blank');
      await page.goto(site.url + path + String(readProjectFile(`${sample}.link`)).trim());
      await lab.ready();
      await assertWhole();
    }
  });
