// The relief's frame rate, beside bare WebGL drawing the same mesh.
import { launch } from '../tests/support/browser.js';
import { mountPlainRelief, recordWebGl } from './plain-relief.js';
import { timeFrames } from './probes.js';
import { framesPerSecond, table } from './report.js';

const SECONDS = 4;
const site = await launch();
const rateOf = async (page) => framesPerSecond(await page.evaluate(timeFrames, SECONDS)).toFixed(1);

/** Runs inside the page: drags the pressed mouse sideways in every frame, until it is let go. */
function keepDragging([clientX, clientY]) {
  const canvas = document.getElementById('relief');
  const drag = () => {
    clientX += 3;
    canvas.dispatchEvent(new PointerEvent('pointermove', { pointerId: 1, clientX, clientY }));
    if (canvas.hasPointerCapture(1)) requestAnimationFrame(drag);
  };
  drag();
}

async function whileOrbiting(lab) {
  const [{ page }, middle] = [lab, [660, 350]];
  await page.mouse.move(...middle);
  await page.mouse.down();
  await page.evaluate(keepDragging, middle);
  const rate = await rateOf(page);
  const before = await page.getAttribute('#relief', 'data-view');
  await lab.settle();
  if ((await page.getAttribute('#relief', 'data-view')) === before)
    throw new Error('The relief was not turning.');
  await page.mouse.up();
  await lab.press('Fit');
  return rate;
}

async function whilePlaying(lab) {
  await lab.press('Play');
  const rate = await rateOf(lab.page);
  // This fails if the run has ended, and idle frames were counted.
  await lab.press('Pause');
  return rate;
}

const rows = [];
for (const [name, id, iterations, hasManyStarts] of [
  ['The first example', 'segment', 10, false],
  ['The same, with Many starts', 'segment', 10, true],
  ['CGRM, zigzag, from 10,000 iterations', 'edge', 10_000, false],
]) {
  const lab = await site.open({ prepare: (page) => page.addInitScript(recordWebGl) });
  await lab.choose('Problem', id);
  await lab.openCompare();
  await lab.check('Many starts', hasManyStarts);
  await lab.type('Iterations', iterations);
  await lab.press('Relief');
  await lab.press('Surface of φε');
  const recorded = await lab.page.evaluate(() => window.recorded);
  const [orbiting, playing] = [await whileOrbiting(lab), await whilePlaying(lab)];
  await lab.page.close();

  const peer = await site.browser.newPage({ viewport: { width: 1366, height: 768 } });
  await peer.evaluate(mountPlainRelief, recorded);
  rows.push({
    Scene: name,
    Triangles: (recorded.buffers[2].length / 3).toLocaleString('en'),
    Orbiting: orbiting,
    Playing: playing,
    'Bare WebGL, orbiting': await rateOf(peer),
  });
  await peer.close();
}
table('Frames a second in the relief of φ_ε', rows);
await site.close();
