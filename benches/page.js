// The page's speed, memory and size. A plain JavaScript page is the peer for the sliders.
import { launch } from '../tests/support/browser.js';
import { example } from '../tests/support/engine.js';
import { firstView } from '../tests/support/first-view.js';
import { mountPlainPage } from './plain-page.js';
import { instrument, timeFrames, timeEdits } from './probes.js';
import { framesPerSecond, percentile, table } from './report.js';

const site = await launch();
console.log(`Chromium ${site.browser.version()}, headless, 1366×768`);

async function openLab(id, method, sigma, iterations) {
  const lab = await site.open({ prepare: (page) => page.addInitScript(instrument) });
  await lab.choose('Problem', id);
  await lab.choose('Method', method);
  await lab.type('Value of σ', sigma);
  await lab.type('Iterations', iterations);
  return lab;
}

/** In pixels, for each canvas on show: the scene, and then the charts. */
const canvasSizes = (page) =>
  page
    .locator('canvas:visible')
    .evaluateAll((all) => all.map(({ width, height }) => [width, height]));

async function openPeer(id, method, sigma, iterations, sizes) {
  const page = await site.browser.newPage({ viewport: { width: 1366, height: 768 } });
  const params = { eps0: 1, nu: 0.5, sigma, beta: 0.5, theta: 0.5 };
  await page.evaluate(mountPlainPage, {
    scenario: { ...example(id), method, params },
    iterations,
    sizes,
  });
  return page;
}

/** Sweeps each slider, ending it where it began. Moves that end the run early do not count. */
async function sweepSliders(page) {
  const sweeps = {
    eps0: [1, 0],
    nu: [0.9, 0.5],
    sigma: [0.85, 1],
    beta: [0.1, 0.5],
    theta: [0.8, 0.5],
  };
  const times = [];
  for (const [id, [from, to]] of Object.entries(sweeps)) {
    const values = Array.from({ length: 60 }, (_, i) => (from + ((to - from) * i) / 59).toFixed(2));
    const samples = await page.evaluate(timeEdits, { id, values });
    times.push(
      ...samples.filter(({ iterations }) => iterations === 10_000).map(({ time }) => time),
    );
  }
  await page.close();
  return times;
}

const milliseconds = (times) => [0.5, 0.95].map((p) => percentile(times, p).toFixed(1)).join(' / ');
const sliderRows = [];
for (const [name, id, method, hasPeer] of [
  ['GPRM, least squares', 'plain', 'gprm', true],
  ['CGRM, zigzag', 'edge', 'cgrm', true],
  ['GPRM, formula', 'quartic', 'gprm', false],
]) {
  const { page } = await openLab(id, method, 1, 10_000);
  const sizes = await canvasSizes(page);
  if (sizes.length !== 4)
    throw new Error('The peer draws a scene and three charts; the lab differs.');
  const times = await sweepSliders(page);
  const peer = hasPeer
    ? milliseconds(await sweepSliders(await openPeer(id, method, 1, 10_000, sizes)))
    : '–';
  sliderRows.push({
    Run: name,
    Moves: times.length,
    Lab: milliseconds(times),
    'Plain JavaScript': peer,
  });
}
table(
  'Slider to redraw with 10,000 iterations on screen: median / 95th percentile, ms',
  sliderRows,
);

const shaped = await openLab('plain', 'gprm', 1, 10_000);
await shaped.tab('Edit');
const dragRows = [];
for (const name of ['Lower left corner', 'Move the line of minimisers']) {
  const values = Array.from({ length: 120 }, (_, i) => (i % 20 < 10 ? 'ArrowRight' : 'ArrowLeft'));
  const times = (await shaped.page.evaluate(timeEdits, { name, values })).map(({ time }) => time);
  dragRows.push({
    Handle: name,
    Lab: milliseconds(times),
  });
}
await shaped.page.close();
table('The same for moving a handle, which also recomputes the path and x*ₙ', dragRows);

const lab = await openLab('edge', 'cgrm', 1, 1_000_000);
const betas = Array.from({ length: 40 }, (_, i) => (0.3 + 0.2 * (i / 39)).toFixed(2));
const longSamples = await lab.page.evaluate(timeEdits, { id: 'beta', values: betas });
if (longSamples.some(({ iterations }) => iterations !== 1e6)) throw new Error('A run ended early.');
table('The same for a slider with a million iterations of CGRM’s zigzag', [
  {
    'The first picture': milliseconds(longSamples.map(({ first }) => first)),
    'All of the run': milliseconds(longSamples.map(({ time }) => time)),
  },
]);

await lab.press('Play');
const rate = framesPerSecond(await lab.page.evaluate(timeFrames, 5));
await lab.press('Pause');
table('Frames a second while playing on from a million iterations', [{ Lab: rate.toFixed(1) }]);
await lab.page.close();

const long = await openLab('edge', 'cgrm', 1, 0);
const devtools = await long.page.context().newCDPSession(long.page);
const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
const memoryRows = [];
for (const iterations of [1e4, 1e6, 1e7, 3e7]) {
  await long.type('Iterations', iterations);
  await devtools.send('HeapProfiler.collectGarbage');
  memoryRows.push({
    Iterations: (await long.numbers()).iterations.toLocaleString('en'),
    'Wasm memory': megabytes(await long.page.evaluate(() => window.wasmMemory.buffer.byteLength)),
    'JavaScript heap': megabytes((await devtools.send('Runtime.getHeapUsage')).usedSize),
  });
}
await long.page.close();
table('Memory, MB', memoryRows);

/** From the request for the page to its first iteration, with an empty cache, at 10 Mbit/s. */
async function secondsUntilMoving() {
  const prepare = async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    const line = { offline: false, latency: 20, downloadThroughput: 1.25e6, uploadThroughput: -1 };
    await session.send('Network.emulateNetworkConditions', line);
  };
  const { page } = await site.open({ prepare, reducedMotion: 'no-preference', waits: false });
  const isMoving = () =>
    Number(document.getElementById('iterations').value) > 0 && performance.now();
  const time = await (await page.waitForFunction(isMoving)).jsonValue();
  await page.close();
  return time / 1000;
}

const starts = [];
for (let i = 0; i < 5; i++) starts.push(await secondsUntilMoving());
const { addresses, gzipped } = await firstView(site);
const elsewhere = addresses.filter((address) => !address.startsWith(site.url)).length;
table('First view', [
  {
    'kB gzipped': (gzipped / 1000).toFixed(0),
    'Seconds until moving': percentile(starts, 0.5).toFixed(2),
    Requests: addresses.length,
    'To other hosts': elsewhere,
  },
]);
await site.close();
