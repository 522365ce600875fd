// From a dropped curve to its answer.
import assert from 'node:assert/strict';
import { assertNear, outsideData } from '../support/engine.js';
import { ImportDialog } from '../support/import-dialog.js';
import { pageTest } from '../support/page-test.js';
import { gaussianVector, seededRandom } from '../support/random.js';
import { simulated } from '../support/simulations.js';

const path = 'data.html';
const csv = (rows) => rows.map((row) => row.join()).join('\n');
const rowsOf = (bytes) =>
  String(bytes)
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
const numberIn = (text, pattern) => Number(pattern.exec(text)[1].replaceAll(',', ''));

/** 3 at 20 ms and 1 at 300 ms, and the same at twice the size. */
function decays(heading = ['time (ms)', 'echo']) {
  const noise = gaussianVector(seededRandom(5), 800);
  const rows = Array.from({ length: 400 }, (_, i) => {
    const s = 4 * (i + 1);
    const b = 3 * Math.exp(-s / 20) + Math.exp(-s / 300);
    return [s, b + 0.004 * noise[i], 2 * b + 0.004 * noise[400 + i]].slice(0, heading.length);
  });
  return csv([heading, ...rows]);
}

async function invert(lab, text, kind = 'A decay') {
  await new ImportDialog(lab).drop({ 'mine.csv': text });
  await lab.press(kind);
}

const peaksOf = async (lab) =>
  rowsOf(await lab.downloadOf('Peaks'))
    .filter((cells) => cells[1].startsWith('"peak'))
    .map(([, , position, , height, area]) => ({
      position: +position,
      height: +height,
      area: +area,
    }));

async function dragAcross(lab, id, from, to) {
  const { x, y, width, height } = await lab.page.locator(`#${id}-chart`).boundingBox();
  await lab.dragOnScreen([x + from * width, y + height / 2], [x + to * width, y + height / 2]);
}

pageTest(
  'one click takes a decay to its two peaks, in the file’s units',
  { path },
  async (lab, page) => {
    await invert(lab, decays());
    assert.equal(await lab.text('#found-title'), 'Amplitude against time constant (ms)');
    const peaks = await peaksOf(lab);
    assertNear(
      peaks.map(({ position }) => Math.log(position)),
      [20, 300].map(Math.log),
      0.1,
    );
    assertNear(
      peaks.map(({ area }) => area),
      [3, 1],
      0.06,
    );
    assert.equal(await lab.text('#doubts'), '');
    assert.ok(await page.locator('#play').isHidden());

    await dragAcross(lab, 'found', 0.15, 0.45);
    const allowed = await lab.text('#allowed');
    assert.ok(
      numberIn(allowed, /allow from ([\d.]+)/) < 3 &&
        numberIn(allowed, /allow .* to ([\d.]+)\. So/) > 3,
      allowed,
    );
    assert.match(allowed, /So something is here/);
    await dragAcross(lab, 'found', 0.9, 0.98);
    assert.match(await lab.text('#allowed'), /may be nothing here/);

    const [curve, saved] = [await lab.downloadOf('Curve'), await lab.saved()];
    await lab.choose('Problem', 'shaw');
    await lab.openFile(JSON.stringify(saved));
    assert.deepEqual(await lab.downloadOf('Curve'), curve);
    assert.match(await lab.text('#allowed'), /may be nothing here/);
  },
);

pageTest(
  'the slider, a typed ε and the rules move the answer, and the run reaches it',
  { path },
  async (lab, page) => {
    await invert(lab, decays());
    await page.getByRole('slider', { name: 'Weight ε' }).focus();
    await lab.key('Home');
    assert.match(await lab.text('#doubts'), /residuals are not noise/);
    await lab.type('Value of ε', '1.234e-7');
    assert.match(
      await page.locator('#methods').textContent(),
      /exp\(-s\/t\); 100 cells.*ε = 1.234e-7, chosen by hand/,
    );
    await lab.type('Value of ε', 'abc');
    assert.match(await lab.text('#weight-message'), /greater than 0/);
    await lab.press('Cross-validation');
    assert.equal((await lab.saved()).stop.eps, 'gcv');
    await lab.type('Value of ε', '1.234e-7');

    const answer = rowsOf(await lab.downloadOf('Curve'))
      .slice(1)
      .map(([, x]) => +x);
    await lab.press('Show the run');
    assert.equal((await lab.numbers()).eps, 1.234e-7);
    assert.ok((await page.locator('#method').boundingBox()).width > 150);
    await lab.tab('Table');
    assertNear(await new ImportDialog(lab).x(), answer, 1e-6);
    await lab.choose('Method', 'gprm');
    assert.equal(await page.locator('#sliders [type=range]:visible').count(), 5);
  },
);

pageTest(
  'a bad setting is named and kept, a short range is warned of, and readings can be left out',
  { path },
  async (lab, page) => {
    await invert(lab, decays());
    const before = await lab.text('#whole');
    for (const [field, text, cause] of [
      ['Kernel', 'sqrt(t - s)', /The kernel is not finite at s = 8 and t = 4\./],
      ['Start of the range', '0', /start of the range must be greater than 0 on a log scale/],
      ['Leave out', '0 to 9999', /too few readings in use: 0/],
    ]) {
      await lab.type(field, text);
      assert.match(await lab.text('#model-message'), cause);
      assert.equal(await page.getByRole('textbox', { name: field }).inputValue(), text);
      assert.equal(await lab.text('#whole'), before);
      await page.getByRole('textbox', { name: field }).focus();
      await lab.key('Escape');
    }
    await dragAcross(lab, 'readings', 0.85, 0.999);
    const [[from, to]] = (await lab.saved()).objective.leftOut;
    assert.equal(to, 1600);
    assert.equal(rowsOf(await lab.downloadOf('Fit')).length - 1, Math.ceil(from / 4) - 1);
    await lab.type('Start of the range', '30');
    assert.match(await lab.text('#doubts'), /piles up at the low end/);
  },
);

pageTest(
  'further signals are solved and exported together, and names stay text',
  { path },
  async (lab) => {
    await invert(lab, decays(['$t_1$ <b>', '=A1', 'double']));
    const [names, ...rows] = rowsOf(await lab.downloadOf('Curve'));
    assert.deepEqual(names.slice(1), [`"'=A1"`, '"double"']);
    const total = (k) => rows.reduce((sum, row) => sum + Number(row[k]), 0);
    assertNear(total(2) / total(1), 2, 0.05);
    const words = String(await lab.downloadOf('Figure')).replace(/<[^>]*>/g, '');
    assert.match(words, /＄t_1＄\s&lt;b&gt;/);
  },
);

pageTest(
  'one column takes a spacing, and a deviation of 0 is refused by its place',
  { path },
  async (lab) => {
    const signal = decays()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',')[1]);
    const dialog = new ImportDialog(lab);
    await dialog.drop({
      'mine.csv': csv([['s', 'b', 'sd'], ...signal.map((b, i) => [i, b, i === 6 ? 0 : 1])]),
    });
    await lab.press('A decay');
    assert.match(await lab.text('#import-message'), /that of reading 7 is 0/);
    await dialog.pick(signal.join('\n'));
    await lab.type('Spacing', '0,004 s');
    await lab.press('A decay');
    assert.equal(await lab.text('#peak-place'), 'time constant (s)');
    assertNear((await peaksOf(lab))[1].position, 0.3, 0.03);
  },
);

pageTest(
  'each made-up measurement comes out near its truth, with no warning',
  { path },
  async (lab, page) => {
    const areas = [100, 100, 0.95, 7, 2000, 9.5, 3, 5, 8];
    const titles = await page.locator('[label="Made-up measurements"] option').allTextContents();
    assert.equal(titles.length, areas.length);
    for (const [k, title] of titles.entries()) {
      await lab.choose('Problem', title);
      assertNear(
        numberIn(await lab.text('#whole'), /area of ([\d,]+(\.\d+)?)/) / areas[k],
        1,
        0.03,
        title,
      );
      assert.equal(await lab.text('#doubts'), '', title);
    }
  },
);

pageTest(
  'an ill-posed matrix opens at a chosen ε, says why, and offers its limit',
  { path },
  async (lab, page) => {
    const { s, b } = simulated('gaussian', 0.01, 1).scenario.objective;
    const row = (at, i) => [
      ...Array.from({ length: 40 }, (_, j) => Math.exp(-(((at - (j + 0.5) / 40) / 0.06) ** 2))),
      b[i],
    ];
    const dialog = await ImportDialog.open(lab);
    await dialog.pick(csv(s.map(row)));
    const chosen = Math.hypot(...(await dialog.solve()));
    assert.match(await lab.text('#notice'), /ill-posed/);
    assert.match(await lab.text('#standing'), /A rule chose it, and estimates the noise/);
    await lab.tab('Picard');
    assert.match(await lab.text('#picard-note'), /sink into the noise/);
    await lab.tab('L-curve');
    await lab.press('Discrepancy');
    assert.equal((await lab.saved()).stop.eps, 'discrepancy');
    await lab.type('The last ε', '0.0123456');
    assert.equal((await lab.numbers()).eps, 0.0123456);
    await page.locator('#to-limit').click();
    await lab.tab('Table');
    assert.ok(Math.hypot(...(await dialog.x())) > 10 * chosen);
  },
);

const real = (name) => outsideData(`measured/${name}`)?.toString('latin1');
pageTest(
  'real curves give what is known of them',
  { path, skip: !real('rock-echoes.txt') && 'needs TIKHONOV_TEST_DATA' },
  async (lab) => {
    const [dialog, mean] = [
      new ImportDialog(lab),
      async () => numberIn(await lab.text('#whole'), /mean is ([\d.]+\d)/),
    ];
    await dialog.drop({ rock: real('rock-echoes.txt') });
    await lab.type('Spacing', '0.108 ms');
    await lab.press('A decay');
    assertNear(await mean(), 12.777, 0.2);
    await dialog.drop({ light: real('light-scattering.ASC') });
    await dialog.remedy('fault', 'Correlation');
    await lab.press('Scattered light');
    assertNear(await mean(), 0.7, 0.02);
    for (const [name, kind] of [
      ['graphene-echoes.csv', 'A decay'],
      ['sandstone-recovery.csv', 'A recovery'],
    ]) {
      await invert(lab, real(name), kind);
      assert.match(await lab.text('#doubts'), /piles up at the low end/, name);
    }
    const highest = async () =>
      (await peaksOf(lab)).sort((a, b) => b.height - a.height).map(({ position }) => position);
    await invert(lab, real('battery-impedance.txt'), 'An impedance spectrum');
    assertNear(
      (await highest())
        .slice(1, 3)
        .sort((a, b) => a - b)
        .map(Math.log),
      [0.15, 22].map(Math.log),
      0.05,
    );
    await dialog.drop({ oxygen: real('oxygen-projection.txt') });
    await lab.type('Spacing', '1');
    await lab.press('A projection of something round');
    assertNear((await highest())[0], 361, 1);
  },
);
