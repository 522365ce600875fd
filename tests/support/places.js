// Each part of the product that the long tests visit, and how to get there or back.
import { readProjectFile } from './engine.js';

/** Presses a button, whatever dialog is open, unless `there` matches something. */
const byButton =
  (id, there) =>
  async ({ page }) => {
    await page.evaluate(
      ([id, there]) => document.querySelector(there) || document.getElementById(id).click(),
      [id, there],
    );
  };

const toPlane = byButton('show-relief', '#show-relief[aria-pressed=false]');
const toRelief = byButton('show-relief', '#show-relief[aria-pressed=true]');
const toLecture = byButton('start-lecture', '.lecturing');
const outOfLecture = byButton('leave-lecture', 'html:not(.lecturing)');

async function toPhotograph({ page }) {
  if (!(await page.evaluate(() => document.getElementById('photograph').hidden))) return;
  const buffer = readProjectFile('tests/fixtures/photographs/flag.png');
  await page.setInputFiles('#photograph-file', { name: 'flag.png', mimeType: 'image/png', buffer });
}

const place = (name, path, share, ...ways) => ({
  name,
  share,
  opening: { path, waits: path !== 'article.html' },
  async enter(lab) {
    for (const way of ways) await way(lab);
  },
});

/** `share` is a place's part of all the random actions. */
export const PLACES = [
  place('the plane', '', 0.2, outOfLecture, toPlane),
  place('the relief', '', 0.1, outOfLecture, toRelief),
  place('many unknowns', 'data.html', 0.2, outOfLecture),
  place('pictures', 'pictures.html', 0.1, outOfLecture),
  place('a photograph', 'pictures.html', 0.1, outOfLecture, toPhotograph),
  place('a lecture on the plane', '', 0.05, toLecture),
  place('a lecture on many unknowns', 'data.html', 0.05, toLecture),
  place('a lecture on pictures', 'pictures.html', 0.05, toLecture),
  place('the article', 'article.html', 0.15),
];
