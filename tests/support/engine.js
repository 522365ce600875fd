// The built module, loaded in Node.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import assert from 'node:assert/strict';
import { initSync } from '../../pkg/tikhonov_lab.js';

export {
  Stepper,
  guessBlur,
  rangeOf,
  readMatrix,
  regularizationPath,
  solve,
} from '../../pkg/tikhonov_lab.js';

export const readProjectFile = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
export const readJson = (path) => JSON.parse(readProjectFile(path));

export const { memory } = initSync({ module: readProjectFile('pkg/tikhonov_lab_bg.wasm') });

export const GALLERY = readJson('www/plane/gallery.json');
export const example = (id) => GALLERY.find((entry) => entry.id === id).scenario;

export const distance = (a, b) => Math.hypot(...a.map((entry, i) => entry - b[i]));

export function assertNear(actual, expected, tolerance, context = '') {
  const [a, b] = [[actual].flat(), [expected].flat()];
  assert.equal(a.length, b.length, context);
  assert.ok(distance(a, b) <= tolerance, `${context}: ${a} is not within ${tolerance} of ${b}`);
}

/** Other people's test data is not part of the project. Undefined unless its folder is named. */
export function outsideData(name) {
  const folder = process.env.TIKHONOV_TEST_DATA;
  return folder ? readFileSync(join(folder, name)) : undefined;
}
