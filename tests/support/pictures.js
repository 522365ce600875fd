// The view for pictures, as a user sees it.
import { readProjectFile } from './engine.js';

export const PICTURES = { path: 'pictures.html' };

export const fixture = (name) => readProjectFile(`tests/fixtures/photographs/${name}`);

export async function pick(lab, name, buffer = fixture(name)) {
  await lab.page
    .locator('#photograph-file')
    .setInputFiles({ name, mimeType: name.endsWith('csv') ? 'text/csv' : 'image/png', buffer });
  await lab.settle();
}

const frameOf = (lab, role, index) => lab.page.locator(`[data-role=${role}] .frame`).nth(index);

/** Red, green, blue and alpha for each pixel. */
export function pixelsOf(lab, role, index = 0) {
  return frameOf(lab, role, index)
    .locator('canvas')
    .evaluate((canvas) =>
      canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.join(),
    )
    .then((text) => text.split(',').map(Number));
}

/** Gives the function that finds a place in the picture's frame on the screen. */
export async function boxOf(lab, role, index = 0) {
  const { x, y, width, height } = await frameOf(lab, role, index).boundingBox();
  return (across, down) => [x + across * width, y + down * height];
}

/** In percent, from left to right. */
export async function errorsOf(lab) {
  const notes = await lab.page.locator('[data-role=run] figcaption span').allInnerTexts();
  return notes.map((note) => parseFloat(note.replace('error', '')));
}

export async function slide(lab, name, value) {
  await lab.use('slider', name, (slider) => slider.fill(String(value)));
}
