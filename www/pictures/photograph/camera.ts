// The scenario for a photograph of the user's that is already blurred.
import type { Device, Photograph, Scenario } from '../../shared/engine.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { photographOf } from '../context.ts';
import type { Holder } from '../context.ts';
import { REGULARIZERS } from '../presets.ts';

/** A matrix of one entry. */
export const NO_BLUR: Device = { kind: 'gaussian', deviation: 0.1 };
export const isNoBlur = (through: Device): boolean =>
  through.kind === 'gaussian' && through.deviation <= 0.1;

/** The last ε over the variance of the noise, where white is 1. It suits the edge-preserving φ. */
const EPS_PER_VARIANCE = 10;
/** JPEG leaves an error of its own, even where there was no noise. */
export const LEAST_NOISE = 0.002;
export const MOST_ITERATIONS = 40;

/** The field `about` of a photograph. A scenario file has all of it but the file. */
export interface About {
  file?: Blob;
  /** Of the window. */
  left: number;
  top: number;
  /** What the page made of it. */
  verdict?: 'blurred' | 'sharp' | 'unexplained';
  guess?: Device;
}

/** The engine does not check this field, so a file can bring anything in it. */
export function aboutOf(holder: Holder): About {
  const { file, left, top, ...rest }: Partial<About> = photographOf(holder)?.about ?? {};
  return {
    ...rest,
    file: file instanceof Blob ? file : undefined,
    left: Number(left) || 0,
    top: Number(top) || 0,
  };
}

/**
 * Two levels, down to the ε that suits this noise. The misfit is no guide to it: JPEG takes away the
 * finest noise, and no blur is exactly the model's.
 */
export function runFor(noise: number): Pick<Scenario, 'params' | 'stop'> {
  const [eps, nu] = [roundTo(EPS_PER_VARIANCE * Math.max(noise, 1e-4) ** 2, 3), 0.25];
  return {
    params: { eps0: eps / nu ** 2, nu, sigma: 0.75 },
    stop: { finalEps: eps, maxIterations: MOST_ITERATIONS },
  };
}

export const restoring = (picture: Photograph, through: Device, noise: number): Scenario => ({
  version: 1,
  objective: {
    kind: 'imaging',
    picture: { ...picture, isBlurred: true },
    through,
    noise,
    camera: true,
  },
  set: { kind: 'whole' },
  regularizer: REGULARIZERS['edge-preserving'],
  start: { picture: 'data' },
  method: 'accelerated',
  ...runFor(noise),
});
