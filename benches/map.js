// The parameter map, from a change of setting to its pictures, while the page plays.
import { launch } from '../tests/support/browser.js';
import { example } from '../tests/support/engine.js';
import { scriptPeer } from './peers.js';
import { framesPerSecond, table } from './report.js';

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

const plainMap = () => scriptPeer('map', { scenario: example('plain'), goal: [0.8, 1.6] }).time;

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
    'Coarse, ms': coarse.toFixed(0),
    'Whole, ms': whole.toFixed(0),
    'Frames a second': rate.toFixed(1),
    'Plain JavaScript, whole': id === 'plain' ? plainMap().toFixed(0) : '–',
  });
}
await site.close();
table('Parameter map: 48×48 cells of up to 20,000 iterations, to a distance of 1e-4', rows);
