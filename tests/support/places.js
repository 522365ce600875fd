// Each part of the product that the long tests visit, and how to get there or back.
import { readProjectFile } from './engine.js';
import { leaves, pngOf, shaken, stroke } from './leaves.js';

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

/** Gives Pictures a file, unless the part with this id shows that it has one. */
const withFile =
  (id, name, buffer) =>
  async ({ page }) => {
    if (await page.locator(id).evaluate((part) => !part.hidden)) return;
    await page.setInputFiles('#photograph-file', { name, mimeType: '', buffer });
  };
const toPhotograph = withFile(
  '#photograph',
  'shaken.png',
  pngOf(shaken(leaves(520, 330), stroke(5, 1, 0))),
);
const toScan = withFile(
  '#scan',
  'radon.csv',
  readProjectFile('tests/fixtures/photographs/radon.csv'),
);

/** Chooses one of the examples in turn, unless a measurement is on show. */
let turn = 0;
const toMeasurement = ({ page }) =>
  page.evaluate((turn) => {
    if (!document.getElementById('show-run').hidden) return;
    const list = document.getElementById('problem');
    const options = list.querySelectorAll('optgroup[label*=easure] option');
    list.value = options[turn % options.length].value;
    list.dispatchEvent(new Event('change'));
  }, turn++);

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
  place('the plane', '', 0.15, outOfLecture, toPlane),
  place('the relief', '', 0.05, outOfLecture, toRelief),
  place('many unknowns', 'data.html', 0.15, outOfLecture),
  place('a measurement', 'data.html', 0.15, outOfLecture, toMeasurement),
  place('pictures', 'pictures.html', 0.1, outOfLecture),
  place('a photograph', 'pictures.html', 0.1, outOfLecture, toPhotograph),
  place('a scan', 'pictures.html', 0.05, outOfLecture, toScan),
  place('a lecture on the plane', '', 0.05, toLecture),
  place('a lecture on many unknowns', 'data.html', 0.05, toLecture),
  place('a lecture on pictures', 'pictures.html', 0.05, toLecture),
  place('the article', 'article.html', 0.1),
];
