// The package's entry in Node.
import { readFileSync } from 'node:fs';
import { initSync } from '../pkg/tikhonov_lab.js';

initSync({ module: readFileSync(new URL('../pkg/tikhonov_lab_bg.wasm', import.meta.url)) });

export {
  Stepper,
  guessBlur,
  rangeOf,
  readMatrix,
  regularizationPath,
  solve,
} from '../pkg/tikhonov_lab.js';
