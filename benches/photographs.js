// Photographs that are dropped on the page and saved with no dial touched, beside scikit-image.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { ensurePeers } from '../scripts/lib/setup.js';
import { chosenFrom, root } from '../scripts/lib/shell.js';
import { launch } from '../tests/support/browser.js';
import { decibels } from '../tests/support/leaves.js';
import { percentile, table } from './report.js';

const FOLDER = join(root, 'target/photographs');
mkdirSync(FOLDER, { recursive: true });
const python = (task) =>
  JSON.parse(execFileSync(ensurePeers(), ['benches/photographs.py', FOLDER, task], { cwd: root }));

const site = await launch();
const lab = await site.open({ path: 'pictures.html' });
lab.page.setDefaultTimeout(600_000);

async function restore(file) {
  const start = performance.now();
  await lab.page.locator('#photograph-file').setInputFiles(file);
  await lab.settle();
  const shown = performance.now();
  const png = await lab.downloadOf('Save PNG');
  return { png, toShow: shown - start, time: performance.now() - shown };
}

function isNamed(found, { kind, deviation, radius, length, angle = 0 }) {
  const ratio = (found.deviation ?? found.radius ?? found.length) / (deviation ?? radius ?? length);
  const turn = Math.abs((found.angle ?? 0) - angle);
  return found.kind === kind && Math.abs(ratio - 1) <= 0.2 && Math.min(turn, 180 - turn) <= 6;
}

async function quality() {
  const cases = python('quality');
  let named = 0;
  for (const entry of cases) {
    const { png, time } = await restore(entry.file);
    const [saved, truth] = [decode(png), decode(readFileSync(entry.truth))];
    const bytes = saved.data.filter((_, i) => i % saved.channels < truth.channels);
    entry.page = { decibels: decibels(bytes, truth.data), time };
    named += isNamed((await lab.saved()).objective.through, entry.through);
  }
  const rows = ['page', 'wiener', 'richardson_lucy'].map((Method) => {
    const gains = cases.map((entry) => entry[Method].decibels - entry.decibels);
    return {
      Method,
      'Median gain, dB': percentile(gains, 0.5).toFixed(1),
      'Least gain': Math.min(...gains).toFixed(1),
      'Median time, ms': percentile(
        cases.map((entry) => entry[Method].time),
        0.5,
      ).toFixed(0),
    };
  });
  table(`${cases.length} blurred JPEG files, of which the page named ${named} rightly`, rows);
}

/** Of all the browser's processes, in MB. Only Linux tells it. */
function memoryInUse() {
  const sizes = execFileSync('ps', ['-eo', 'pss=,comm='], { encoding: 'utf8' }).split('\n');
  const own = sizes.filter((line) => /chrom|headless/.test(line));
  return own.reduce((sum, line) => sum + parseInt(line), 0) / 1000;
}

async function large() {
  const file = python('large');
  let memory = 0;
  const watch =
    process.platform === 'linux' &&
    setInterval(() => (memory = Math.max(memory, memoryInUse())), 2000);
  const { toShow, time } = await restore(file);
  clearInterval(watch);
  table('A colour photograph of 12 megapixels', [
    {
      'Until the window is restored, s': (toShow / 1000).toFixed(1),
      'Saving the whole, s': (time / 1000).toFixed(0),
      'The whole browser’s memory, MB': memory.toFixed(0),
    },
  ]);
}

const PARTS = { large, quality };
for (const name of chosenFrom(Object.keys(PARTS))) await PARTS[name]();
await site.close();
