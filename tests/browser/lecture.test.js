import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { Stepper, example, readJson, readProjectFile } from '../support/engine.js';
import { pageTest, site } from '../support/page-test.js';

const SAMPLE = 'tests/fixtures/v1/lecture';
const sampleLink = () => readProjectFile(`${SAMPLE}.link`).toString().trim();
const isLecturing = (page) => page.locator('#lecture-bar').isVisible();
const linesOf = (page) => page.locator('#revealed-lines li:visible').allInnerTexts();

/** The mean of the scene's red, from 0 to 255. */
const brightnessOf = (page) =>
  page.locator('#scene').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.reduce((sum, value, i) => (i % 4 ? sum : sum + value), 0) / (data.length / 4);
  });

for (const [width, height] of [
  [1920, 1080],
  [1366, 768],
  [1024, 768],
]) {
  pageTest(
    `a lecture fits ${width}×${height}`,
    { viewport: { width, height } },
    async (lab, page) => {
      const topOf = async (selector) => (await page.locator(selector).boundingBox()).y;
      assert.ok(Math.abs((await topOf('.masthead h1')) - (await topOf('#open-share'))) < 15);
      await lab.press('Lecture');
      assert.ok(await page.evaluate(() => document.fullscreenElement !== null));
      const scene = await page.locator('#scene').boundingBox();
      assert.ok(scene.width > 0.6 * width && scene.height > 0.65 * height);
      assert.equal(await page.locator('.slider [type=range]:visible').count(), 5);
      assert.equal(await page.locator('.panels canvas:visible').count(), 1);
      for (let i = 0; i < 5; i++) await lab.key('PageDown');
      for (const selector of ['html', '#revealed-lines']) {
        const spill = (box) => [
          box.scrollWidth - box.clientWidth,
          box.scrollHeight - box.clientHeight,
        ];
        assert.deepEqual(await page.locator(selector).evaluate(spill), [0, 0], selector);
      }
    },
  );
}

pageTest(
  'the switch overrides the system until Escape ends the lecture',
  { colorScheme: 'dark' },
  async (lab, page) => {
    await lab.tab('Levels');
    await lab.press('Lecture');
    await assertAccessible(page, 'dark');
    await lab.press('Light');
    assert.ok((await brightnessOf(page)) > 200);
    await lab.choose('Chart', 'gap');
    assert.ok(await page.locator('#gap-chart').isVisible());
    await lab.key('PageDown');
    await assertAccessible(page, 'light, with a line');
    await lab.press('Record');
    await assertAccessible(page, 'the recorder');
    await lab.key('Escape');
    assert.ok(await isLecturing(page));
    await lab.key('Escape');
    assert.ok(!(await isLecturing(page)));
    assert.ok(await page.locator('#levels-panel').isVisible());
    assert.ok((await brightnessOf(page)) < 60);
  },
);

pageTest('a link opens in a lecture', { path: sampleLink() }, async (lab, page) => {
  assert.ok((await isLecturing(page)) && (await page.locator('#residual-chart').isVisible()));
  assert.ok((await brightnessOf(page)) < 60);
  assert.deepEqual(await lab.saved(), readJson(`${SAMPLE}.json`));
});

pageTest('the clicker reveals a pass line by line, and the view holds still', async (lab, page) => {
  const { x: reached, y } = new Stepper(example('segment')).step();
  await lab.press('Lecture');
  const [view, pictures] = [await lab.view(), []];
  for (let shown = 1; shown <= 5; shown++) {
    await lab.key(shown % 2 ? 'PageDown' : 'ArrowRight');
    assert.equal((await linesOf(page)).length, shown);
    assert.equal((await lab.numbers()).iterations, Number(shown === 5));
    assert.equal(await lab.shows('ink', [y], 14), shown >= 2);
    assert.equal(await lab.shows('gprm', [reached], 8), shown >= 4);
    pictures.push(await lab.picture());
  }
  assert.equal(new Set(pictures).size, 5);
  assert.ok((await linesOf(page))[4].includes(reached[0].toPrecision(3)));
  await lab.key('PageDown');
  assert.match(await lab.text('#reveal-title'), /^Pass 2/);
  for (const picture of pictures.toReversed()) {
    await lab.key('PageUp');
    assert.ok((await lab.picture()) === picture);
  }
  await lab.key('PageUp');
  assert.deepEqual([await linesOf(page), await lab.view()], [[], view]);

  // A dragged slider changes the pass on show, and does not keep the clicker's arrows.
  await lab.key('ArrowRight');
  const [before] = await linesOf(page);
  await page.locator('#nu-slider').click({ position: { x: 30, y: 8 } });
  const nu = await page.locator('#nu-typed').inputValue();
  await lab.key('ArrowRight');
  const lines = await linesOf(page);
  assert.ok(lines.length === 2 && lines[0] !== before);
  assert.equal(await page.locator('#nu-typed').inputValue(), nu);
  await lab.press('Close up');
  assert.notDeepEqual(await lab.view(), view);
  await lab.press('Step');
  assert.deepEqual(await linesOf(page), []);
});

pageTest('the clicker takes every method through its first pass', async (lab, page) => {
  const lineCounts = {
    cgrm: 5,
    gpm: 4,
    cgm: 4,
    irgp: 4,
    ircg: 4,
    accelerated: 5,
    pairwise: 5,
    exact: 5,
  };
  await lab.press('Lecture');
  for (const [method, count] of Object.entries(lineCounts)) {
    await page.locator('#method').selectOption(method, { force: true });
    await lab.key('r');
    for (let i = 0; i < count; i++) await page.keyboard.press('PageDown');
    await lab.settle();
    const lines = await linesOf(page);
    assert.deepEqual([lines.length, (await lab.numbers()).iterations], [count, 1], method);
    assert.doesNotMatch(lines.join(), /NaN|undefined/, method);
  }
});

/** Plays the file, and counts the colour values that differ between its first and last frames. */
function examineVideo(page, bytes) {
  return page.evaluate(async (base64) => {
    const video = document.createElement('video');
    const next = (type) =>
      new Promise((resolve, reject) => {
        video.addEventListener(type, resolve, { once: true });
        video.onerror = () => reject(new Error(video.error.message));
      });
    video.src = URL.createObjectURL(
      new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]),
    );
    await next('loadeddata');
    // The element may still hold the old frame when it says 'seeked', so the frame's own time decides.
    const frameAt = async (time) => {
      video.currentTime = time;
      await next('seeked');
      for (const deadline = performance.now() + 20_000; performance.now() < deadline;) {
        const frame = new VideoFrame(video);
        if (Math.abs(frame.timestamp / 1e6 - time) < 1 / 30) return frame;
        frame.close();
        await new Promise(requestAnimationFrame);
      }
      throw new Error(`The video shows no frame at ${time} s.`);
    };
    const frames = [];
    for (const time of [0.01, video.duration - 0.01]) {
      const frame = await frameAt(time);
      const context = new OffscreenCanvas(480, 270).getContext('2d');
      context.drawImage(frame, 0, 0, 480, 270);
      frame.close();
      frames.push(context.getImageData(0, 0, 480, 270).data);
    }
    const changed = frames[0].filter((value, i) => Math.abs(value - frames[1][i]) > 40).length;
    return { size: [video.videoWidth, video.videoHeight], duration: video.duration, changed };
  }, bytes.toString('base64'));
}

async function openRecorder(lab) {
  await lab.press('Share');
  await lab.press('Record a video…');
}

/** Makes the browser one of those that cannot encode H.264. */
const withoutH264 = (page) =>
  page.addInitScript(() => {
    const ask = VideoEncoder.isConfigSupported.bind(VideoEncoder);
    VideoEncoder.isConfigSupported = async (config) =>
      config.codec.startsWith('avc') ? { supported: false } : ask(config);
  });

for (const [path, prepare] of [[''], ['data.html', withoutH264], ['pictures.html']]) {
  pageTest(
    `a video of ${path || 'the plane'} plays, and the position comes back`,
    { path, prepare },
    async (lab, page) => {
      await lab.press('Next level', 2);
      const before = await lab.numbers();
      await openRecorder(lab);
      await lab.choose('From the start to', 'here');
      await lab.choose('Length', '3');
      page.setDefaultTimeout(120_000);
      const file = await lab.downloadOf('Start recording');
      const { size, duration, changed } = await examineVideo(page, file);
      const hasH264 = await page.evaluate(async () => {
        const config = { codec: 'avc1.640028', width: 1920, height: 1080 };
        return (await VideoEncoder.isConfigSupported(config)).supported;
      });
      assert.ok(file.subarray(0, 64).includes(hasH264 ? 'ftyp' : 'webm'));
      assert.deepEqual(size, [1920, 1080]);
      assert.ok(Math.abs(duration - 3) < 0.05, `${duration} s`);
      assert.ok(changed > 300, `${changed} values changed`);
      await lab.key('Escape');
      assert.deepEqual(await lab.numbers(), before);
    },
  );
}

pageTest(
  'a recording can be cancelled, and a browser without an encoder is told',
  async (lab, page) => {
    await lab.press('Step', 2);
    const before = await lab.numbers();
    await openRecorder(lab);
    await lab.press('Start recording');
    await page.waitForFunction(() => document.getElementById('video-progress').value > 0.04);
    await lab.press('Cancel');
    await page.getByText('The recording was cancelled.').waitFor();
    await lab.settle();
    assert.deepEqual(await lab.numbers(), before);
    await page.evaluate(() => delete window.VideoEncoder);
    await lab.press('Start recording');
    assert.match(await lab.text('#video-status'), /No video was made: this browser cannot encode/);
  },
);

async function wordsOfFigure(lab, name) {
  const svg = String(await lab.exported(`${name} as SVG`));
  return lab.page.evaluate((text) => {
    const texts = new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('text');
    return Array.from(texts, ({ textContent }) => textContent)
      .join('')
      .replaceAll('\u00a0', ' ');
  }, svg);
}

pageTest('figures and embeds carry the formulas', async (lab, page) => {
  const scenario = { ...readJson(`${SAMPLE}.json`), page: undefined };
  await lab.openFile(JSON.stringify(scenario));
  const parts = [
    /f = ½\(x\S* \+ 2\S+ − 4\)²/,
    /D = \[0, 5\] × \[0, 3\]/,
    /GPRM with ε0 = 1, ν = 0.6, σ/,
  ];
  const plain = await wordsOfFigure(lab, 'Scene');
  for (const part of parts) assert.match(plain, part);
  assert.doesNotMatch(plain, /φ =/);

  await lab.openFile(
    JSON.stringify({ ...scenario, regularizer: { kind: 'quadratic', weights: [3, 1] } }),
  );
  const weighted = await wordsOfFigure(lab, 'Charts');
  const embed = await site.open({ address: (await lab.link()).replace('#', '?embed#') });
  for (const part of [...parts, /φ = ½\(3x/]) {
    assert.match(weighted, part);
    assert.match(await embed.text('.formulas'), part);
  }
  await assertAccessible(embed.page, 'an embed');
  await embed.page.close();
  assert.ok(await page.locator('.formulas').isHidden());
});

for (const [path, figure, objective] of [
  ['data.html', 'Solution', /f = ½‖Ax − b‖2 for the equation shaw, with n = 256/],
  ['pictures.html', 'Charts', /f = ½‖Ax − b‖2 for a scan from \d+ angles/],
]) {
  pageTest(`${path} has formulas and a lecture too`, { path }, async (lab, page) => {
    assert.match(await wordsOfFigure(lab, figure), objective);
    await lab.press('Lecture');
    assert.match(await lab.text('.formulas'), objective);
    await lab.key('PageDown');
    assert.ok((await page.locator('#timeline').evaluate((input) => input.valueAsNumber)) > 0);
    await assertAccessible(page, path);
  });
}
