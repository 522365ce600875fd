// Draws the README's animation and the tutorial's pictures from the built page, into docs/images.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './lib/build.js';
import { chosenFrom, root } from './lib/shell.js';

const chosen = chosenFrom(['build', 'animation', 'tutorial']);
if (chosen.includes('build')) await build();
// Imported here because set-up may only just have installed what they need.
const { launch } = await import('../tests/support/browser.js');
const { toGif } = await import('./lib/gif.js');

/** @typedef {import('../tests/support/browser.js').LabPage} Lab */

const FRAMES = 36;
const LAST_ITERATION = 1000;

const site = await launch();
/** @param {string} name */
const pathOf = (name) => join(root, 'docs/images', name);

/**
 * A part of the page at iterations that grow evenly on a logarithmic scale.
 * @param {Lab} lab
 * @param {string} selector
 * @param {string} style
 */
async function film(lab, selector, style) {
  await lab.page.addStyleTag({ content: style });
  const frames = [];
  for (let i = 0; i < FRAMES; i++) {
    const iterations = Math.max(Math.round(LAST_ITERATION ** (i / (FRAMES - 1))), i);
    await lab.type('Iterations', i === 0 ? 0 : iterations);
    frames.push(await lab.page.locator(selector).screenshot());
  }
  return frames;
}

async function animation() {
  const plane = await site.open();
  await plane.choose('Problem', 'plain');
  await plane.choose('Method', 'gprm');
  await plane.openCompare();
  await plane.check('Many starts');
  const size = 'flex: none !important; height: 270px !important';
  const frames = [
    await film(plane, '.scene', `.scene { ${size}; width: 350px } .view-buttons { display: none }`),
    await film(
      await site.open({ path: 'pictures.html' }),
      '.scene',
      `.scene { ${size}; width: 510px } #supporting { display: none }`,
    ),
  ];
  writeFileSync(pathOf('lab.gif'), toGif(frames));
}

async function tutorial() {
  const lab = await site.open();
  /** @type {(name: string, selector?: string) => Promise<unknown>} */
  const save = (name, selector = '.scene') =>
    lab.page.locator(selector).screenshot({ path: pathOf(name) });
  await lab.choose('Problem', 'plain');
  await lab.type('Iterations', 200);
  await save('plain-run.png');
  await lab.choose('Method', 'gprm');
  await lab.type('Iterations', 2000);
  await save('two-levels.png', 'body');
  await lab.press('Reset');
  await lab.tab('Inside a step');
  await lab.press('Step');
  await lab.page.waitForTimeout(1000);
  await save('one-step.png', 'main');
}

if (chosen.includes('animation')) await animation();
if (chosen.includes('tutorial')) await tutorial();
await site.close();
