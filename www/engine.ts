// The page's one door to the wasm module.
export {
  PageLab,
  PageSweep,
  Stepper,
  pageFigure,
  default as loadEngine,
} from '../pkg/tikhonov_lab.js';
export type * from '../pkg/tikhonov_lab.js';
