import assert from 'node:assert/strict';
import { readProjectFile } from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';

const [[, forEmbedding], [, forEverything]] = String(
  readProjectFile('docs/programming/install.md'),
).matchAll(/sandbox="(.*?)"/g);

pageTest('a sandboxed frame works with what the manual says it must allow', async (lab, page) => {
  const hint = await lab.sharing(() => page.getByText('A sandboxed frame').innerText());
  assert.equal(hint.match(/allow-[a-z-]+/g).join(' '), forEmbedding);

  const frame = page.frameLocator('iframe');
  const press = (name) => frame.getByRole('button', { name, exact: true }).click();
  // Any document will do as the host.
  await page.goto(`${site.url}font-licence.txt`);
  const host = (path, sandbox) =>
    page.locator('body').evaluate((body, html) => {
      body.innerHTML = html;
    }, `<iframe src="${site.url}${path}" sandbox="${sandbox}" width="1300" height="700"></iframe>`);

  await host('?embed', forEmbedding);
  await press('Step');
  await frame.getByText('took another step').waitFor();
  await host('data.html?embed', forEmbedding);
  await frame.locator('#solution-chart[width]').waitFor();

  await host('', forEverything);
  await press('Share');
  await Promise.all([page.waitForEvent('download'), press('Save JSON')]);
  await press('Close');
  await frame.getByRole('dialog').waitFor({ state: 'hidden' });

  await host('?embed', 'allow-scripts');
  await frame.getByText('could not start').waitFor();
});
