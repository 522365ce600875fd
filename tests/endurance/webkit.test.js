// Each view and the article load, step and draw in WebKit, the engine of Safari.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { Stepper, example } from '../support/engine.js';
import { workbook } from '../support/formats.js';
import { leaves, pngOf, shaken, stroke } from '../support/leaves.js';
import { launchWebKit } from '../support/webkit.js';

const skip = process.platform !== 'linux' && 'WebKitGTK is driven on Linux only';
const browser = skip ? undefined : await launchWebKit();
after(() => browser?.close());

function webKitTest(name, path, body) {
  test(`in WebKit ${name}`, { skip }, async () => {
    await browser.goTo(path);
    try {
      await body();
    } finally {
      assert.deepEqual(await browser.evaluate(() => window.errors), []);
    }
    const notice = await browser.evaluate(() => document.getElementById('notice-text')?.innerText);
    assert.ok(!notice, notice);
  });
}

/** Waits until a canvas has a picture other than `earlier`, and returns a hash of it. */
const drawn = (selector, earlier = null) =>
  browser.waitFor(
    (selector, earlier) => {
      const canvas = document.querySelector(selector);
      if (!canvas?.width || !canvas.height) return false;
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const pixels = new Uint32Array(
        copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer,
      );
      const hash = String(pixels.reduce((sum, pixel) => (Math.imul(sum, 31) + pixel) | 0, 0));
      return new Set(pixels).size > 8 && hash !== earlier && hash;
    },
    selector,
    earlier,
  );

const showing = (selector, text) =>
  browser.waitFor(
    (selector, text) => document.querySelector(selector)?.textContent.includes(text),
    selector,
    text,
  );

const settled = () =>
  browser.waitFor(async () => {
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    const isComputing = document.getElementById('status').textContent === 'Computing…';
    return !isComputing && !document.querySelector('[aria-busy=true]');
  });

/** Goes to the start, and checks that Step changes the picture. */
async function stepOnce(canvas) {
  await browser.waitFor(() => document.getElementById('status').textContent !== '');
  await settled();
  await browser.click('#reset');
  await showing('#status', 'Paused at the start');
  await settled();
  const atStart = await drawn(canvas);
  await browser.click('#step');
  await browser.waitFor(() => document.getElementById('iterations').value === '1');
  await drawn(canvas, atStart);
}

/** Most tabs fetch their code, and some start a worker. */
async function openEachTab() {
  const ids = await browser.evaluate(() =>
    [...document.querySelectorAll('#tabs [role=tab]:not([hidden])')].map(({ id }) => id),
  );
  assert.ok(ids.length >= 3);
  for (const id of ids) {
    await browser.click(`#${id}`);
    await showing(`#${id.replace('-tab', '-panel')}:not([hidden])`, ' ');
    await settled();
  }
}

webKitTest('the plane steps as Node does, and draws', '', async () => {
  await stepOnce('#scene');
  assert.equal(
    Number(await browser.evaluate(() => document.getElementById('readout-residual').dataset.value)),
    new Stepper(example('segment')).step().residual,
  );
  await openEachTab();
});

webKitTest('the relief steps and draws', 'index.html', async () => {
  await stepOnce('#scene');
  await browser.click('#show-relief');
  await browser.waitFor(() => document.getElementById('relief')?.dataset.view);
  await stepOnce('#relief');
});

webKitTest('many unknowns step and draw', 'data.html', async () => {
  await stepOnce('#solution-chart');
  await openEachTab();
});

webKitTest('a scan and a photograph step and draw', 'pictures.html', async () => {
  await stepOnce('[data-role=run] canvas');
  await openEachTab();
  await browser.evaluate(
    (bytes) => {
      const [picker, data] = [document.getElementById('photograph-file'), new DataTransfer()];
      data.items.add(new File([new Uint8Array(bytes)], 'shaken.png'));
      picker.files = data.files;
      picker.dispatchEvent(new Event('change'));
    },
    [...pngOf(shaken(leaves(300, 240), stroke(7, 1, 0)))],
  );
  await showing('#caption', 'straight motion');
  await showing('#status', 'suits the noise');
  await browser.click('#show-run');
  await stepOnce('[data-role=run] canvas');
});

for (const attempt of [1, 2, 3, 4])
  webKitTest(
    `a long workbook is solved with an intercept, try ${attempt}`,
    'data.html',
    async () => {
      const cellsOf = (i) =>
        [i % 7, 3 + 2 * (i % 7)].map((value) => `<c><v>${value}</v></c>`).join('');
      const rows = Array.from({ length: 10_000 }, (_, i) => `<row>${cellsOf(i)}</row>`).join('');
      await drawn('#solution-chart');
      await browser.evaluate((base64) => {
        const dataTransfer = new DataTransfer();
        const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
        dataTransfer.items.add(new File([bytes], 'long.xlsx'));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      }, workbook(rows).toString('base64'));
      await showing('#import-summary', '10,000');
      await browser.click('#intercept');
      await browser.click('#use-data');
      await showing('#data-summary', '2 unknowns');
      await showing('#status', 'Settled');
    },
  );

webKitTest('a lecture steps and draws', '', async () => {
  await stepOnce('#scene');
  await browser.click('#start-lecture');
  await browser.waitFor(() => document.querySelector('.lecturing #lecture-bar') !== null);
  await stepOnce('#scene');
});

webKitTest('each figure of the article draws, and follows a slider', 'article.html', async () => {
  const ids = await browser.evaluate(() =>
    [...document.querySelectorAll('figure')].map((f) => f.id),
  );
  assert.ok(ids.length > 0);
  for (const id of ids) {
    await browser.evaluate(
      (id) => document.getElementById(id).scrollIntoView({ block: 'center' }),
      id,
    );
    const pictures = [];
    for (const end of ['min', 'max']) {
      await browser.waitFor((id) => document.getElementById(id).dataset.state === 'live', id);
      pictures.push(
        await browser.evaluate(
          async (id, end) => {
            const figure = document.getElementById(id);
            for (const slider of figure.querySelectorAll('[type=range]')) {
              slider.value = slider[end];
              slider.dispatchEvent(new Event('input', { bubbles: true }));
            }
            do
              await new Promise(requestAnimationFrame).then(
                () => new Promise(requestAnimationFrame),
              );
            while (figure.dataset.state === 'computing');
            return [...figure.querySelectorAll('canvas')].map((one) => one.toDataURL()).join();
          },
          id,
          end,
        ),
      );
    }
    await drawn(`#${id} canvas`);
    assert.ok(pictures[0] !== pictures[1], `${id} does not change`);
  }
});

test('in WebKit an uncaught error would be noticed', { skip }, async () => {
  await browser.goTo('data.html');
  await browser.evaluate(() => {
    document.head.appendChild(document.createElement('script')).text = 'throw new Error("planted")';
  });
  assert.match((await browser.evaluate(() => window.errors)).join(), /planted/);
});
