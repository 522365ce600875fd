// The guide to the plane's controls.
import assert from 'node:assert/strict';
import { pageTest } from '../support/page-test.js';

const STOPS = 5;

pageTest('the tour points at each control in turn, and changes nothing', async (lab, page) => {
  await lab.choose('Problem', 'disc');
  await lab.type('Iterations', 7);
  const before = await lab.saved();
  await lab.press('Tour');
  await page.locator('#tour').getByRole('link', { name: 'the article' }).waitFor();
  const [subjects, next] = [new Set(), await lab.centerOf('Next')];
  for (let stop = 1; stop <= STOPS; stop++) {
    assert.match(await lab.text('#tour-title'), new RegExp(`^${stop} of ${STOPS}`));
    subjects.add(await lab.text('.toured:visible'));
    await page.mouse.click(...next);
    await lab.settle();
  }
  assert.equal(subjects.size, STOPS);
  assert.equal(await page.locator('#tour:visible, .toured').count(), 0);
  assert.deepEqual(await lab.saved(), before);
});

pageTest(
  'on a phone the subject of each stop is clear of the scene and the card',
  { viewport: { width: 390, height: 844 }, isMobile: true },
  async (lab, page) => {
    await lab.press('Tour');
    await page.locator('#tour-next').waitFor();
    const next = await lab.centerOf('Next');
    for (let stop = 2; stop <= STOPS; stop++) {
      assert.deepEqual(await lab.centerOf('Next'), next);
      await lab.press('Next');
      const [scene, subject, card] = await Promise.all(
        ['.scene', '.toured', '#tour'].map((selector) => page.locator(selector).boundingBox()),
      );
      assert.ok(subject.y >= scene.y + scene.height && subject.y + 40 <= card.y, `stop ${stop}`);
      assert.ok(card.y + card.height <= 844);
    }
    await lab.press('Previous stop');
    await lab.press('Leave the tour');
    assert.ok(await page.locator('#tour').isHidden());
  },
);
