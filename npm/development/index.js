// The package's entry under a development server.
import init from './module.js';

await init();

export { Stepper, guessBlur, rangeOf, readMatrix, regularizationPath, solve } from './module.js';
