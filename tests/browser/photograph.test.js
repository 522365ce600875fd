// The user's own photograph.
import assert from 'node:assert/strict';
import { assertAccessible } from '../support/axe.js';
import { assertNear, readProjectFile } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';
import { PICTURES, errorsOf, pixelsOf } from '../support/pictures.js';

const RED = [220, 30, 30];
const BLUE = [20, 60, 220];

const fixture = (name) => readProjectFile(`tests/fixtures/photographs/${name}`);

async function pick(lab, name, buffer = fixture(name)) {
  await lab.page.locator('#photograph-file').setInputFiles({ name, mimeType: 'image/png', buffer });
  await lab.settle();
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
    await assertFlag(lab, 'truth', 10, name);
  }
  await pick(lab, 'transparent.png');
  assert.ok((await pixelsOf(lab, 'truth')).every((byte) => byte === 255));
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
    await assertFlag(lab, 'truth', 0, kind);
  }
});

pageTest(
  'it is blurred, saved, and restored as a blurred one, with no request',
  PICTURES,
  async (lab, page) => {
    await pick(lab, 'flag.png');
    await lab.link();
    const requests = [];
    page
      .context()
      .on(
        'request',
        (request) => /^blob:|icon-[\w-]+\.svg$/.test(request.url()) || requests.push(request.url()),
      );
    const [blurred] = await errorsOf(lab);
    const png = await lab.downloadOf('Save PNG');
    const data = await pixelsOf(lab, 'data');
    await lab.press('Go to the discrepancy level');
    assert.ok((await errorsOf(lab))[0] < 0.8 * blurred);

    await pick(lab, 'blurred.png', png);
    await lab.choose('What to do with the photograph', 'blurred');
    assert.deepEqual(await pixelsOf(lab, 'data'), data);
    assert.match(await lab.text('#caption'), /are your guesses/);
    assert.equal(await page.locator('[data-role=truth], [data-role=error]').count(), 0);
    await lab.press('Go to the discrepancy level');
    const jump = (pixels) => pixels[4 * (64 * 8 + 30)] - pixels[4 * (64 * 8 + 33)];
    assert.ok(jump(await pixelsOf(lab, 'run')) > 1.4 * jump(data));
    await assertAccessible(page, 'A photograph');

    const saved = await lab.saved();
    assert.match(await lab.sharing(() => lab.text('#share-status')), /too large for a link/);
    await lab.choose('Problem', 'The ghost');
    await lab.openFile(JSON.stringify(saved));
    assert.deepEqual(await lab.saved(), saved);
    assert.deepEqual(requests, []);
  },
);

pageTest('a large one is scaled or cropped, with a note', PICTURES, async (lab) => {
  await pick(lab, 'large.png');
  assert.equal(
    await lab.text('#photograph-note'),
    'Scaled from 1,600 × 1,200 to 512 × 384 pixels.',
  );
  await lab.choose('Part of the photograph', 'middle');
  assert.match(await lab.text('#photograph-note'), /^Cropped from/);
});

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
