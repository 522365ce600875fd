// The view for many unknowns: its frame rate during a solve, and the way to the discrepancy level.
import { launch } from '../tests/support/browser.js';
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
await site.close();
