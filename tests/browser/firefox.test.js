import assert from 'node:assert/strict';
import { test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { serve } from '../../npm/server.js';
import { ensureFirefox } from '../../scripts/lib/setup.js';
import { Stepper, example } from '../support/engine.js';
import { workbook } from '../support/formats.js';
import { leaves, pngOf, shaken, stroke } from '../support/leaves.js';

test('in Firefox the page steps, draws, survives a reload, and opens a workbook and a photograph', async (t) => {
  const server = await serve(0);
  t.after(() => server.close());
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: ensureFirefox(),
    extraPrefsFirefox: { 'ui.prefersReducedMotion': 1 },
    defaultViewport: { width: 1366, height: 768 },
  });
  t.after(() => browser.close());
  const [page, errors] = [await browser.newPage(), []];
  page.on('pageerror', (error) => errors.push(error.message));
  const showing = (id, text) =>
    page.waitForFunction(
      (id, text) => document.getElementById(id).textContent.includes(text),
      {},
      id,
      text,
    );
  const residual = () => page.$eval('#readout-residual', ({ dataset }) => Number(dataset.value));
  const picture = () => page.$eval('#scene', (canvas) => canvas.toDataURL());

  await page.goto(server.url);
  await showing('status', 'Paused at the start');
  const atStart = await picture();
  await page.click('#step');
  await showing('status', 'another step');
  assert.equal(await residual(), new Stepper(example('segment')).step().residual);
  assert.notEqual(await picture(), atStart);

  await page.click('#edit-tab');
  await page.type('#formula', ' + x^4\n');
  await showing('description', 'x₁^4');
  const edited = await residual();
  await page.reload();
  await showing('description', 'x₁^4');
  assert.equal(await residual(), edited);

  const drop = async (path, name, bytes) => {
    await page.goto(server.url + path);
    await showing('status', 'Paused');
    await page.evaluate(
      (name, bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        document.body.dispatchEvent(
          Object.assign(new Event('drop', { bubbles: true }), { dataTransfer }),
        );
      },
      name,
      [...bytes],
    );
  };
  await drop(
    'data.html',
    'two.xlsx',
    workbook('<row><c><v>2</v></c><c><v>6</v></c></row>'.repeat(2)),
  );
  await showing('import-summary', '2');
  await page.click('#use-data');
  await showing('status', 'Settled');
  await drop('pictures.html', 'shaken.png', pngOf(shaken(leaves(300, 240), stroke(7, 1, 0))));
  await showing('caption', 'straight motion');
  await showing('status', 'suits the noise');
  assert.deepEqual(errors, []);
});
