// The user's own photograph.
import assert from 'node:assert/strict';
import { decode } from 'fast-png';
import { assertAccessible } from '../support/axe.js';
import { assertNear, outsideData } from '../support/engine.js';
import { bytesOf, decibels, flat, leaves, pngOf, shaken, stroke } from '../support/leaves.js';
import { pageTest } from '../support/page-test.js';
import { PICTURES, errorsOf, fixture, pick, pixelsOf, slide } from '../support/pictures.js';

const RED = [220, 30, 30];
const BLUE = [20, 60, 220];

const USE = 'What to do with the photograph';

function firstChannel(png) {
  const { data, channels } = decode(png);
  return data.filter((_, i) => i % channels === 0);
}

/** The flag is blue, with a red top left quarter. */
async function assertFlag(lab, role, tolerance, context) {
  const pixels = await pixelsOf(lab, role);
  const at = (x, y) => pixels.slice(4 * (64 * y + x), 4 * (64 * y + x) + 3);
  assert.equal(pixels.length, 4 * 64 * 48, context);
  assertNear([at(8, 8), at(56, 8), at(8, 40)].flat(), [RED, BLUE, BLUE].flat(), tolerance, context);
}

pageTest('PNG, JPEG and WebP open in colour, the right way up', PICTURES, async (lab) => {
  for (const name of ['flag.png', 'flag.webp', 'sideways.jpg', 'cmyk.jpg']) {
    await pick(lab, name);
    assert.equal(await lab.text('#notice-text'), '');
    await assertFlag(lab, 'data', 10, name);
  }
  await pick(lab, 'transparent.png');
  assert.ok((await pixelsOf(lab, 'data')).every((byte) => byte === 255));
  assert.equal((await lab.saved()).objective.picture.channels, 1);
});

pageTest('it can be dropped or pasted', PICTURES, async (lab, page) => {
  for (const kind of ['drop', 'paste']) {
    await lab.choose('Problem', 'The ghost');
    await page.evaluate(
      ([kind, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], 'mine'));
        const options = { dataTransfer: data, clipboardData: data, bubbles: true };
        document.body.dispatchEvent(
          new (kind === 'drop' ? DragEvent : ClipboardEvent)(kind, options),
        );
      },
      [kind, [...fixture('flag.png')]],
    );
    await lab.settle();
    await assertFlag(lab, 'data', 0, kind);
  }
});

pageTest(
  'a sharp one can be blurred and restored, with no request',
  PICTURES,
  async (lab, page) => {
    await pick(lab, 'flag.png');
    await lab.choose(USE, 'sharp');
    await lab.link();
    const requests = [];
    page
      .context()
      .on(
        'request',
        (request) => /^blob:|icon-[\w-]+\.svg$/.test(request.url()) || requests.push(request.url()),
      );
    const [blurred] = await errorsOf(lab);
    await lab.press('Go to the discrepancy level');
    assert.ok((await errorsOf(lab))[0] < 0.8 * blurred);
    await assertAccessible(page, 'A photograph');

    const saved = await lab.saved();
    assert.match(await lab.sharing(() => lab.text('#share-status')), /too large for a link/);
    await lab.choose('Problem', 'The ghost');
    await lab.openFile(JSON.stringify(saved));
    assert.deepEqual(await lab.saved(), saved);
    assert.deepEqual(requests, []);
  },
);

const SHARP = leaves(700, 560);
const SHAKEN = shaken(SHARP, stroke(7, 1, 0));

pageTest(
  'a shaken one is restored whole with no dial touched, and with no seam',
  PICTURES,
  async (lab, page) => {
    await pick(lab, 'shaken.png', pngOf(SHAKEN));
    assert.match(
      await lab.text('#caption'),
      /estimates a straight motion of 1(4\.[5-9]|5(\.[0-5])?) pixels, at 0°/,
    );
    assert.match(await lab.text('#status'), /suits the noise/);
    await assertAccessible(page, 'A blurred photograph');
    const [saved, truth] = [firstChannel(await lab.downloadOf('Save PNG')), bytesOf(SHARP)];
    const gainIn = (isInside) => {
      const part = (bytes) => bytes.filter((_, i) => isInside(i % 700));
      return decibels(part(saved), part(truth)) - decibels(part(bytesOf(SHAKEN)), part(truth));
    };
    const [whole, seam] = [gainIn(() => true), gainIn((x) => Math.abs(x - 350) < 10)];
    assert.ok(whole > 5 && seam > whole - 1, `${whole}, ${seam}`);

    // The tiles' workers get no code, so the work lasts however fast the machine is.
    await page.route('**/own-jobs*', () => undefined);
    await page.getByRole('button', { name: 'Save PNG' }).click();
    await lab.press('Cancel: Restoring the whole picture');
    assert.match(await lab.text('#notice'), /not saved: it was cancelled/);
  },
);

pageTest('saving can be cancelled before its code has arrived', PICTURES, async (lab, page) => {
  await pick(lab, 'shaken.png', pngOf(shaken(leaves(300, 240), stroke(7, 1, 0))));
  const held = [];
  await page.route('**/assets/whole-*', (route) => held.push(route));
  await page.getByRole('button', { name: 'Save PNG' }).click();
  await lab.press('Cancel: Restoring the whole picture');
  await held[0].continue();
  await page.getByText('not saved: it was cancelled').waitFor();
});

pageTest(
  'the window moves, and a reload keeps it, the dials and the whole',
  PICTURES,
  async (lab, page) => {
    await pick(lab, 'shaken.png', pngOf(SHAKEN));
    await page.locator('#overview').click({ position: { x: 2, y: 2 } });
    await slide(lab, 'Length', 30);
    const corner = await pixelsOf(lab, 'data');
    assertNear(corner[4 * 9], bytesOf(SHAKEN)[9], 1);
    await page.waitForSelector('#kept:visible');
    await lab.link();
    await page.reload();
    await lab.ready();
    await page.waitForSelector('#overview:visible');
    assert.deepEqual(await pixelsOf(lab, 'data'), corner);
    assert.match(await lab.text('#caption'), /motion of 30 pixels, at 0°, as the dials are set/);
  },
);

pageTest('a wrong blur stops before the stripes, and says why', PICTURES, async (lab) => {
  await pick(lab, 'shaken.png', pngOf(shaken(leaves(300, 240), stroke(7, 1, 0))));
  await lab.choose('Blur', 'disc');
  assert.match(await lab.text('#status'), /before stripes appear: the misfit is still/);
  await lab.choose('Blur', 'motion');
  assert.match(await lab.text('#caption'), /The page estimates/);
});

pageTest('a sharp one is left as it is, also with 12 bits in 16', PICTURES, async (lab) => {
  const rows = leaves(300, 240);
  const deep = Uint16Array.from(flat(rows), (light) => 4095 * light);
  for (const png of [pngOf(rows), pngOf(rows, deep, 16)]) {
    await pick(lab, 'sharp.png', png);
    assert.match(await lab.text('#caption'), /looks sharp, so it is left as it is/);
    assert.deepEqual(firstChannel(await lab.downloadOf('Save PNG')), firstChannel(png));
  }
  assert.equal(await lab.text('#photograph-note'), '300 × 240 pixels of 12 bits.');
});

pageTest(
  'a point-spread function comes from a file, with even sides',
  PICTURES,
  async (lab, page) => {
    await pick(lab, 'flag.png');
    const give = async (text) => {
      await page
        .locator('#psf-file')
        .setInputFiles({ name: 'psf.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
      await lab.settle();
    };
    await give('1,1\n2,4');
    const psf = [
      [0.125, 0.125],
      [0.25, 0.5],
    ];
    assert.deepEqual((await lab.saved()).objective.through, { kind: 'psf', psf });
    await give('0,0\n0,0');
    assert.match(await lab.text('#problem-message'), /must sum to more than 0/);
  },
);

pageTest('an even-sized sinogram of scikit-image’s gives its disc', PICTURES, async (lab) => {
  await pick(lab, 'radon.csv');
  assert.match(await lab.text('#caption'), /60 angles of 64 rays/);
  assertNear((await lab.saved()).objective.axis, 32, 0.1);
  const pixels = await pixelsOf(lab, 'run');
  const at = (x, y) => pixels[4 * (64 * y + x)] / pixels[4 * (64 * 40 + 24)];
  assertNear([at(22, 26), at(38, 42), at(38, 26), at(58, 30)], [1, 1, 0, 0], 0.1);
  await lab.type('Angles, in degrees', '0, 90');
  assert.match(await lab.text('#problem-message'), /or all 60 of them/);
  await lab.type('Angles, in degrees', '0 to 354');
  assert.match(await lab.text('#status'), /angles or the axis are not quite these/);
});

const [TOOTH, CLOCK] = ['tooth-sinogram.csv', 'clock.png'].map((name) =>
  outsideData(`measured/${name}`),
);

pageTest(
  'a real scan’s axis and a real shake are found',
  { ...PICTURES, skip: !TOOTH },
  async (lab) => {
    await pick(lab, 'tooth.csv', TOOTH);
    assertNear((await lab.saved()).objective.axis, 73.7, 0.3);
    assert.match(await lab.text('#status'), /suits the noise/);
    await pick(lab, 'clock.png', CLOCK);
    assert.match(await lab.text('#caption'), /straight motion of 3[5-8]/);
  },
);

pageTest(
  'a file that cannot be used is refused with the cause, and nothing is lost',
  PICTURES,
  async (lab) => {
    await pick(lab, 'flag.png');
    const before = await lab.saved();
    for (const [bytes, cause] of [
      [Buffer.from('a,b\n1,2'), /not a PNG, JPEG or WebP/],
      [Buffer.from('\0\0\0\x18ftypheic'), /HEIC/],
      [Buffer.alloc(0), /empty/],
      [fixture('flag.png').subarray(0, 30), /damaged or cut short/],
      [fixture('large.png').subarray(0, 2000), /damaged or cut short/],
      [fixture('huge.png'), /12,000 × 10,000 pixels, and the limit is 110 million/],
    ]) {
      await pick(lab, '<b>.png', bytes);
      assert.match(await lab.text('#notice'), /^<b>\.png could not be opened/);
      assert.match(await lab.text('#notice'), cause);
    }
    assert.deepEqual(await lab.saved(), before);
  },
);
