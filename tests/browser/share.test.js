import assert from 'node:assert/strict';
import { Stepper, example, readJson, readProjectFile } from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';

const SAMPLE = 'tests/fixtures/v1/workbench';
const snapshot = async (lab) => [await lab.numbers(), await lab.text('#legend'), await lab.view()];

async function buildExample(lab) {
  await lab.choose('Problem', 'flat');
  await lab.openCompare();
  await lab.check('CGRM');
  await lab.press('Pin this run');
  await lab.type('Value of σ', 0.9);
  await lab.type('Iterations', 37);
  await lab.press('Zoom in');
}

pageTest('a link, the address and a reload all bring everything back', async (lab, page) => {
  await buildExample(lab);
  const [wanted, link] = [await snapshot(lab), await lab.link()];
  await page.waitForURL(link);
  const other = await site.open({ address: link });
  assert.deepEqual(await snapshot(other), wanted);
  await other.page.close();

  await lab.press('Step');
  const stepped = await snapshot(lab);
  await page.reload();
  await lab.ready();
  assert.deepEqual(await snapshot(lab), stepped);
});

pageTest('the saved samples of format 1 open whole', async (lab, page) => {
  const sample = readJson(`${SAMPLE}.json`);
  await lab.openFile(readProjectFile(`${SAMPLE}.json`));
  assert.deepEqual(await lab.saved(), sample);
  await lab.choose('Problem', 'disc');
  await page.waitForURL(await lab.link());
  await page.goto(site.url + readProjectFile(`${SAMPLE}.link`).toString().trim());
  await lab.ready();
  assert.deepEqual(await lab.saved(), sample);
});

pageTest('a damaged or newer link gets a message and a working page', async (lab, page) => {
  const link = await lab.link();
  for (const [address, cause] of [
    [link.slice(0, -9), /damaged or cut short/],
    [link.replace('s=eyJ2', 's=eyJ3'), /damaged/],
    [link.replace('v=1', 'v=2'), /newer Tikhonov Lab/],
  ]) {
    await page.goto('about:blank');
    await page.goto(address);
    await lab.ready();
    assert.match(await lab.text('#notice'), cause);
    await lab.press('Step');
    assert.equal((await lab.numbers()).iterations, 1);
  }
});

pageTest('a scenario file opens however it was saved, or says why not', async (lab) => {
  const text = JSON.stringify(example('flat'), null, 2);
  const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
  for (const content of [windows, Buffer.from(windows, 'utf16le')]) {
    await lab.choose('Problem', 'disc');
    await lab.openFile(content);
    assert.deepEqual(await lab.saved(), example('flat'));
  }
  for (const [content, cause] of [
    [text.slice(0, 50), /not valid JSON/],
    [text.replace('"nu": 0.5', '"nu": 5'), /params\.nu/],
    [text.replace('"version": 1', '"version": 7'), /newer/],
    [text.replace('"version": 1', '"page": { "pass": -1 }'), /page\.pass/],
    [' '.repeat(1_000_001), /at most 1 MB/],
  ]) {
    await lab.openFile(content, '<b>mine.json');
    assert.match(await lab.text('#notice'), cause);
    assert.match(await lab.text('#notice'), /^<b>mine/);
  }
  assert.deepEqual(await lab.saved(), example('flat'));
});

pageTest(
  'figures are light, sharp and have legends',
  { colorScheme: 'dark' },
  async (lab, page) => {
    await buildExample(lab);
    for (const figure of ['Scene', 'Charts']) {
      const png = await lab.exported(`${figure} as PNG`);
      assert.ok(png.readUInt32BE(16) >= 2100 && png.length > 50_000, figure);
      const svg = await page.evaluate(
        (text) => {
          const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
          const all = (selector) => [...parsed.querySelectorAll(selector)];
          return {
            foreign: all('parsererror, image').length,
            words: all('text').map((text) => text.textContent.replaceAll('\u00a0', ' ')),
            strokes: all('path').map((path) => path.getAttribute('stroke')),
            background: parsed.querySelector('rect').getAttribute('fill'),
          };
        },
        String(await lab.exported(`${figure} as SVG`)),
      );
      assert.deepEqual([svg.foreign, svg.background], [0, '#ffffff']);
      assert.ok(svg.words.includes('CGRM') && svg.words.includes('pinned GPRM, σ = 0.5'), figure);
      assert.ok(svg.strokes.filter((color) => color === '#c44f00').length > 3, figure);
    }
  },
);

pageTest('the CSV holds every iterate exactly', async (lab) => {
  await lab.type('Iterations', 25);
  const [header, , ...rows] = String(await lab.exported('Iterates as CSV'))
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  const stepper = new Stepper(example('segment'));
  for (const row of rows) {
    const { x, residual } = stepper.step();
    assert.deepEqual(
      ['x', 'y', 'residual'].map((name) => Number(row[header.indexOf(name)])),
      [...x, residual],
    );
  }
  assert.equal(stepper.state().iterations, 25);
});

pageTest(
  'the embed code shows only the scene, the transport and the sliders',
  async (lab, page) => {
    await lab.type('Value of ν', 0.3);
    const code = await lab.sharing(() =>
      page.getByLabel('Embed code', { exact: true }).inputValue(),
    );
    await page.route('**/notes', (route) =>
      route.fulfill({ contentType: 'text/html', body: code }),
    );
    await page.goto(`${site.url}notes`);
    const frame = page.frameLocator('iframe');
    await frame.getByRole('button', { name: 'Step', exact: true }).click();
    await frame.getByText('took another step').waitFor();
    assert.equal(await frame.getByLabel('Value of ν').inputValue(), '0.3');
    for (const selector of ['h1', '#problem', '#gap-chart', '#readout'])
      assert.ok(await frame.locator(selector).isHidden(), selector);
    assert.equal(
      await frame.locator('html').evaluate((html) => html.scrollHeight - html.clientHeight),
      0,
    );
  },
);
