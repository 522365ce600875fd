// What the charts and the exported figures show, read from their pixels.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { pageTest } from '../support/page-test.js';

const METHODS = ['gprm', 'cgrm', 'gpm', 'cgm', 'irgp', 'ircg', 'accelerated', 'pairwise', 'exact'];
const NAMES = ['GPRM', 'CGRM', 'GPM', 'CGM', 'IRGP', 'IRCG', 'Accelerated', 'Pairwise', 'Exact'];

/** The lines of text in an SVG, without their outlines. */
const textsOf = (svg) =>
  [...String(svg).matchAll(/<text(?![^>]*fill="none")[^>]*>(.*?)<\/text>/g)].map(([, inner]) =>
    inner.replace(/<[^>]*>/g, '').replaceAll('\u00a0', ' '),
  );

/** Calls `read` in the page with the ImageData of a PNG. */
async function readPng(page, png, read) {
  const image = await page.evaluateHandle(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const bitmap = await createImageBitmap(new Blob([bytes]));
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
    context.drawImage(bitmap, 0, 0);
    return context.getImageData(0, 0, bitmap.width, bitmap.height);
  }, png.toString('base64'));
  return image.evaluate(read);
}

const rsvg = (svg) => execFileSync('rsvg-convert', ['--zoom=2'], { input: svg, maxBuffer: 1e8 });

/** Only the letters, half transparent and in a wide typeface, with a margin of 20 round the sheet. */
const lettersOnly = (svg) =>
  svg
    .replace(/<(path|rect)[^>]*>|<text[^>]*fill="none".*?<\/text>| fill-opacity="[^"]*"/g, '')
    .replace(/font-family="[^"]*"/g, 'font-family="DejaVu Serif, serif" fill-opacity="0.5"')
    .replaceAll('<svg x=', '<svg overflow="visible" x=')
    .replace(/width="\d+" height="\d+" viewBox="0 0 (\d+) (\d+)"/, (_, width, height) => {
      const [wider, higher] = [Number(width) + 40, Number(height) + 40];
      return `width="${wider}" height="${higher}" viewBox="-20 -20 ${wider} ${higher}"`;
    });

function countInk({ data, width, height }) {
  const counts = { letters: 0, overprinted: 0, outside: 0 };
  for (let i = 0; i < width * height; i++) {
    const [x, y, alpha] = [i % width, Math.floor(i / width), data[4 * i + 3]];
    if (alpha < 64) continue;
    counts.letters++;
    if (alpha > 170) counts.overprinted++;
    if (Math.min(x, y, width - 1 - x, height - 1 - y) < 40) counts.outside++;
  }
  return counts;
}

pageTest('nine runs are named and in sight, and export legibly in any font', async (lab, page) => {
  await lab.openCompare();
  for (const name of NAMES.slice(1)) await lab.check(name);
  await lab.type('Iterations', 3000);
  // Accelerated's residual plunges in every level. Those strokes must be faint.
  const { length } = await lab.pixelsIn('accelerated', '#residual-chart');
  assert.ok(length > 50 && length < 600, `${length} pixels`);

  const [scene, charts] = [
    String(await lab.exported('Scene as SVG')),
    String(await lab.exported('Charts as SVG')),
  ];
  const times = (svg, name) => textsOf(svg).filter((text) => text === name).length;
  for (const name of NAMES)
    assert.equal(times(charts, name), 4, `${name}: three charts and the legend`);
  for (const name of ['GPM', 'CGM']) assert.equal(times(scene, name), 2, name);
  for (const svg of [scene, charts]) {
    const { letters, ...faults } = await readPng(page, rsvg(lettersOnly(svg)), countInk);
    assert.ok(letters > 5000);
    assert.deepEqual(faults, { overprinted: 0, outside: 0 });
  }

  // A tick on the left is thick at the edge and thin at its tip, as no minus sign is.
  const ticksOnly = scene.replace(/<text.*?<\/text>|<path[^>]*stroke=[^>]*>/g, '');
  const [edge, tip] = await readPng(page, rsvg(ticksOnly), ({ data, width }) =>
    [0, 7].map(
      (x) =>
        Array.from({ length: 1000 }, (_, y) => data[4 * (y * width + x)]).filter((red) => red < 180)
          .length,
    ),
  );
  assert.ok(edge > 30 && edge > 2 * tip, `${edge}, ${tip}`);
});

pageTest('curves show where their runs end, over a plainly logarithmic axis', async (lab) => {
  await lab.type('Iterations', 7);
  assert.match(textsOf(await lab.exported('Charts as SVG')).join(' '), / 0 1 2 5 10 /);

  await lab.openCompare();
  await lab.check('Many starts');
  await lab.type('Iterations', 3000);
  const svg = String(await lab.exported('Charts as SVG'));
  const color = await lab.page.evaluate(() =>
    getComputedStyle(document.body).getPropertyValue('--gpm'),
  );
  const ends = [
    ...svg.matchAll(
      new RegExp(`L([\\d.]+) ([\\d.]+)" fill="none" stroke="${color}" stroke-opacity="0.5"`, 'g'),
    ),
  ];
  assert.equal(ends.length, 8);
  assert.equal(new Set(ends.map(([, x]) => x)).size, 1, 'every plateau goes on to the right');
  assert.ok(Number(ends[0][1]) > 200 && new Set(ends.map(([, , y]) => y)).size >= 5);

  await lab.check('Many starts', false);
  await lab.choose('Problem', 'disc');
  await lab.choose('Method', 'pairwise');
  await lab.type('Iterations', 100000);
  const rows = (await lab.pixelsIn('pairwise', '#distance-chart', 90))
    .filter(([x, y]) => x > 290 && y < 156)
    .map(([, y]) => y);
  assert.ok(rows.at(-1) - rows[0] > 30);
  const gaps = rows.slice(1).map((y, i) => y - rows[i]);
  assert.ok(Math.max(...gaps) < 2, 'the line comes down to its last point');
});

pageTest('a residual of zero leaves the axis to the others', { path: 'data.html' }, async (lab) => {
  const objective = {
    kind: 'leastSquares',
    a: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    b: [2, 2, 2],
  };
  const set = { kind: 'box', lower: [0, 0, 0], upper: [1, 1, 1] };
  await lab.openFile(JSON.stringify({ objective, set, start: [0, 0, 0], method: 'gprm' }));
  await lab.press('Solve');
  assert.equal((await lab.numbers()).residual, 0);
  const texts = textsOf(await lab.exported('Charts as SVG'));
  assert.ok(texts.includes('zero, within precision'));
  assert.deepEqual(
    texts.filter((text) => /^−\d+$/.test(text) && Number(text.slice(1)) > 20),
    [],
  );
});

/** The least distance in Oklab between swatches 10 pixels wide. About 0.02 can just be seen. */
function leastDifference({ data, width }) {
  const colors = Array.from({ length: width / 10 }, (_, i) => {
    document.body.style.color = `oklab(from rgb(${data.slice(40 * i + 20, 40 * i + 23).join(' ')}) l a b)`;
    return getComputedStyle(document.body).color.slice(6, -1).split(' ').map(Number);
  });
  const apart = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));
  return Math.min(...colors.flatMap((a, i) => colors.slice(0, i).map((b) => apart(a, b))));
}

pageTest('the methods differ in colour for colour-blind readers too', async (lab, page) => {
  await page.evaluate(
    (names) => {
      const swatch = (name, i) =>
        `<i style="position: fixed; z-index: 99; top: 0; left: ${10 * i}px; padding: 5px; background: var(--${name})"></i>`;
      document.body.insertAdjacentHTML('beforeend', names.map(swatch).join(''));
    },
    [...METHODS, 'typed'],
  );
  const devtools = await page.context().newCDPSession(page);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    for (const type of ['none', 'protanopia', 'deuteranopia', 'tritanopia']) {
      await devtools.send('Emulation.setEmulatedVisionDeficiency', { type });
      const png = await page.screenshot({
        clip: { x: 0, y: 0, width: 10 * (METHODS.length + 1), height: 4 },
      });
      const least = await readPng(page, png, leastDifference);
      assert.ok(least > (type === 'none' ? 0.09 : 0.055), `${colorScheme}, ${type}: ${least}`);
    }
  }
});

pageTest('the residual chart says why it is empty until the first step', async (lab, page) => {
  const reason = page.getByText('The residual appears with the first step.');
  assert.ok(await reason.isVisible());
  await lab.press('Step');
  assert.ok(await reason.isHidden());
  await lab.press('Reset');
  assert.ok(await reason.isVisible());
});
