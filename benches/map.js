// The parameter map, from a change of setting to its pictures, while the page plays.
import { launch } from '../tests/support/browser.js';
import { distance, example } from '../tests/support/engine.js';
import { plainGprm } from './plain-gprm.js';
import { fastest, framesPerSecond, table, verdict } from './report.js';

/** Runs inside the page. */
async function timeMap() {
  const [part, list] = ['map-part', 'map-distance'].map((id) => document.getElementById(id));
  const [start, gaps] = [performance.now(), []];
  list.value = '0.0001';
  list.dispatchEvent(new Event('change'));
  let [last, coarse] = [await new Promise(requestAnimationFrame), undefined];
  do {
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
    if (part.dataset.progress > 0) coarse ??= performance.now() - start;
  } while (part.dataset.progress < 1);
  return { coarse, whole: performance.now() - start, gaps };
}

function plainMap() {
  const value = (i) => 0.05 + (0.9 * i) / 47;
  for (let cell = 0; cell < 48 * 48; cell++) {
    const params = {
      eps0: 1,
      nu: 0.5,
      theta: 0.5,
      sigma: 0.05 + (0.95 * (cell % 48)) / 47,
      beta: value(Math.floor(cell / 48)),
    };
    plainGprm(
      { ...example('plain'), params },
      20_000,
      (x, y) => distance([x, y], [0.8, 1.6]) <= 1e-4,
    );
  }
}

const site = await launch();
const rows = [];
for (const [name, id, method] of [
  ['GPRM, box', 'plain', 'gprm'],
  ['GPRM, polygon', 'segment', 'gprm'],
  ['CGRM, zigzag', 'edge', 'cgrm'],
  ['GPRM, formula', 'quartic', 'gprm'],
]) {
  const lab = await site.open();
  await lab.choose('Problem', id);
  await lab.choose('Method', method);
  await lab.tab('Theory');
  await lab.press('Parameter map');
  await lab.choose('Speed', '0.25');
  await lab.press('Play');
  const { coarse, whole, gaps } = await lab.page.evaluate(timeMap);
  await lab.page.close();
  const rate = framesPerSecond(gaps);
  rows.push({
    Run: name,
    'Coarse, 200 ms': `${coarse.toFixed(0)}: ${verdict(coarse <= 200)}`,
    'Whole, 5,000 ms': `${whole.toFixed(0)}: ${verdict(whole <= 5000)}`,
    'Frames a second, 60': `${rate.toFixed(1)}: ${verdict(rate >= 59)}`,
    'Plain JavaScript, whole': id === 'plain' ? fastest(plainMap, 2).toFixed(0) : '–',
  });
}
await site.close();
table('Parameter map: 48×48 cells of up to 20,000 iterations, to a distance of 1e-4', rows);
