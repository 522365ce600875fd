// The package's entry under a bundler or in a browser.
import init from '../pkg/tikhonov_lab.js';

await init();

export {
  Stepper,
  guessBlur,
  rangeOf,
  readMatrix,
  regularizationPath,
  solve,
} from '../pkg/tikhonov_lab.js';
