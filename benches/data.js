// The view for many unknowns: its frame rate during a solve, and the way to the discrepancy level.
import { launch } from '../tests/support/browser.js';
import { gaussianVector, seededRandom } from '../tests/support/random.js';
import { timeFrames } from './probes.js';
import { framesPerSecond, percentile, table } from './report.js';

/** Runs inside the page. Redrawing the noise makes the worker build the problem and start anew. */
async function timeDiscrepancy() {
  const [status, start] = [document.getElementById('status'), performance.now()];
  for (const id of ['reseed', 'to-discrepancy']) document.getElementById(id).click();
  do
    await new Promise(requestAnimationFrame).then(
      () => new Promise((resolve) => setTimeout(resolve)),
    );
  while (status.textContent === 'Computing…' && performance.now() - start < 20_000);
  return performance.now() - start;
}

const site = await launch();
const lab = await site.open({ path: 'data.html' });
await lab.choose('Constraint', 'orthant');
const medians = {};
for (const method of ['accelerated', 'gprm']) {
  await lab.choose('Method', method);
  const times = [];
  for (let i = 0; i < 7; i++) times.push(await lab.page.evaluate(timeDiscrepancy));
  medians[method] = percentile(times, 0.5);
}
table('Shaw, n = 256, 1% noise, x ≥ 0: ms from a click to the discrepancy level on screen', [
  {
    accelerated: medians.accelerated.toFixed(0),
    gprm: medians.gprm.toFixed(0),
  },
]);

// Without noise there is no discrepancy level to end the run.
await lab.page.getByRole('slider', { name: 'Noise' }).fill('-4.1');
await lab.choose('Unknowns', '1024');
const idle = framesPerSecond(await lab.page.evaluate(timeFrames, 2));
await lab.page.getByRole('button', { name: 'Solve', exact: true }).click();
const solving = framesPerSecond(await lab.page.evaluate(timeFrames, 5));
if ((await lab.text('#status')) !== 'Computing…') throw new Error('The solve ended too soon.');
table('Frames a second at n = 1024, without noise', [
  { Solving: solving.toFixed(1), Paused: idle.toFixed(1) },
]);

/** Runs inside the page: the time from each move of the pointer until its answer has arrived. */
async function timeDrag() {
  const canvas = document.querySelector('#path canvas');
  const { x, y, width, height } = canvas.getBoundingClientRect();
  const times = [];
  for (let move = 0; move < 60; move++) {
    const start = performance.now();
    const place = { clientX: x + width * (0.2 + move / 120), clientY: y + height / 2 };
    const answered = new Promise((resolve) => (window.onAnswer = resolve));
    canvas.dispatchEvent(
      new PointerEvent('pointermove', { ...place, pointerId: 1, pointerType: 'mouse' }),
    );
    await answered;
    times.push(performance.now() - start);
    await new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame));
  }
  return times;
}

/** Runs before the page: tells `onAnswer` when a worker has brought a run to its end. */
function watchWorkers() {
  window.Worker = class extends Worker {
    constructor(...all) {
      super(...all);
      this.addEventListener('message', ({ data: { news } }) => {
        if (news?.isThere && news.snapshot.progress.state.status === 'done') window.onAnswer?.();
      });
    }
  };
}

const random = seededRandom(1);
const drags = [];
for (const [rows, regularizer] of [[100], [400], [400, { kind: 'smooth', length: 3 }]]) {
  const a = Array.from({ length: rows }, () => [...gaussianVector(random, 300)]);
  const objective = { kind: 'leastSquares', a, b: [...gaussianVector(random, rows)] };
  const own = await site.open({
    path: 'data.html',
    prepare: (page) => page.addInitScript(watchWorkers),
  });
  const set = { kind: 'orthant' };
  await own.openFile(
    JSON.stringify({ objective, set, regularizer, method: 'exact', page: { view: 'data' } }),
  );
  await own.page.locator('#path-note', { hasText: 'Drag' }).waitFor();
  await own.page.locator('#path canvas').hover({ position: { x: 80, y: 50 } });
  await own.page.mouse.down();
  const times = await own.page.evaluate(timeDrag);
  drags.push({
    Matrix: `Gaussian ${rows}×300`,
    φ: regularizer?.kind ?? '½‖x‖²',
    Median: percentile(times, 0.5).toFixed(1),
    '95th percentile': percentile(times, 0.95).toFixed(1),
  });
  await own.page.close();
}
table('A drag of ε with x ≥ 0: ms from a move to its answer', drags);
await site.close();
