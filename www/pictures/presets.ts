// The examples. tests/api/pictures.test.js checks what is claimed of them.
import type { Device, FeasibleSet, Regularizer, Scenario } from '../shared/engine.ts';
import { alone } from '../shared/model/work.ts';
import type { Work } from '../shared/model/work.ts';
import type { Imaging } from './context.ts';

export const REGULARIZERS = {
  plain: { kind: 'quadratic' },
  smooth: { kind: 'smooth', length: 5 },
  'edge-preserving': { kind: 'smooth', length: 20, edge: 0.01 },
} satisfies Record<string, Regularizer>;

export const UNIT_BOX: FeasibleSet = { kind: 'box', lower: 0, upper: 1 };

export const KERNELS = {
  gaussian: { kind: 'gaussian', deviation: 2.5 },
  disc: { kind: 'disc', radius: 6 },
  motion: { kind: 'motion', length: 17, angle: 20 },
} satisfies Record<string, Device>;

const SCAN: Imaging = {
  kind: 'imaging',
  picture: { name: 'head', size: 128 },
  through: { kind: 'scan', angles: 24, range: 180 },
};

/** For `accelerated`. */
export const QUICKLY = { eps0: 0.1, nu: 0.5, sigma: 0.5 };
export const FINAL_EPS = 2e-5;

/** It starts from the blurred picture, so that a run goes from that through sharp to ruined. */
export const deblurring = (picture: Imaging['picture'], through: Device): Scenario => ({
  version: 1,
  objective: { kind: 'imaging', picture, through, noise: 0.01 },
  set: { kind: 'whole' },
  start: { picture: 'data' },
  method: 'accelerated',
  params: QUICKLY,
  stop: { discrepancy: true, finalEps: FINAL_EPS },
});

const GHOST: Work = {
  ...alone({
    version: 1,
    objective: SCAN,
    set: { kind: 'whole' },
    start: { picture: 'face' },
    method: 'gprm',
    params: { eps0: 0.3, nu: 0.5, sigma: 0.5, beta: 0.5, theta: 0.5 },
    stop: { maxIterations: 1000 },
  }),
  compared: [{ method: 'gpm' }],
};

const THREE_REGULARIZERS: Work = {
  ...alone({
    version: 1,
    objective: { ...SCAN, noise: 0.003 },
    set: UNIT_BOX,
    regularizer: REGULARIZERS['edge-preserving'],
    method: 'accelerated',
    params: QUICKLY,
    stop: { discrepancy: true, finalEps: FINAL_EPS },
  }),
  compared: [REGULARIZERS.plain, REGULARIZERS.smooth].map((regularizer) => ({
    method: 'accelerated',
    params: QUICKLY,
    regularizer,
    set: UNIT_BOX,
  })),
};

export interface Preset {
  title: string;
  work: Work;
}

export const PRESETS: [Preset, ...Preset[]] = [
  { title: 'The ghost', work: GHOST },
  { title: 'Three regularizers', work: THREE_REGULARIZERS },
  {
    title: 'A blurred coast',
    work: alone(deblurring({ name: 'coast', size: 256 }, KERNELS.gaussian)),
  },
  { title: 'Out of focus', work: alone(deblurring({ name: 'chart', size: 256 }, KERNELS.disc)) },
  {
    title: 'A shaken camera',
    work: alone(deblurring({ name: 'coast', size: 256 }, KERNELS.motion)),
  },
];
