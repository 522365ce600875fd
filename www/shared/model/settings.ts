// How the work is being looked at. None of this changes a run.
import { signal } from '@preact/signals-core';
import type { Page } from '../engine.ts';

/** The values that each setting can take; the first is its default. */
export const CHOICES = {
  panel: [
    'curves',
    'step',
    'levels',
    'theory',
    'why',
    'edit',
    'lCurve',
    'table',
    'equation',
    'peaks',
  ],
  why: ['hold', 'follow', 'shake'],
  theory: ['bounds', 'complexity', 'map'],
  mapAcross: ['sigma', 'nu', 'eps0', 'beta', 'theta'],
  mapUp: ['beta', 'nu', 'sigma', 'eps0', 'theta'],
  mapGap: [1e-6, 1e-2, 1e-4, 1e-8, 1e-10],
  mapDistance: [0.01, 0.3, 0.1, 0.03, 0.003, 0.001, 1e-4],
  spectrum: ['picard', 'filter'],
  contours: ['f', 'phi'],
  effort: ['iterations', 'gradients'] satisfies Page.Effort[],
  follow: [false, true],
  relief: [false, true],
  showsRun: [false, true],
  lecture: [false, true],
  lectureTheme: ['system', 'light', 'dark'],
  lectureChart: [
    'distance',
    'gap',
    'residual',
    'picard',
    'filter',
    'l-curve',
    'level-error',
    'line-search',
    'gap-bound',
  ],
  speed: [1, 0.25, 0.5, 2, 4, 16],
} as const;

/** A setting that is not from a list. `allowed` words its test, for an error. */
interface Free<Value> {
  initial: Value;
  accepts: (value: unknown) => boolean;
  allowed: string;
}

export const LEAST_WEIGHT = 1e-30;
export const GREATEST_WEIGHT = 1e30;

const weight = (initial: number): Free<number> => ({
  initial,
  accepts: (value) =>
    typeof value === 'number' && value >= LEAST_WEIGHT && value <= GREATEST_WEIGHT,
  allowed: `a number from ${LEAST_WEIGHT} to ${GREATEST_WEIGHT}`,
});

/** The relief's camera: its turn and its tilt from straight above, in degrees, and its zoom. */
export type Pose = [turn: number, tilt: number, zoom: number];
export const POSE_LIMITS: Page.Pair[] = [
  [-180, 180],
  [0, 90],
  [0.5, 8],
];

const pose: Free<Pose> = {
  initial: [30, 52, 1],
  accepts: (value) =>
    Array.isArray(value) &&
    value.length === 3 &&
    POSE_LIMITS.every(
      ([least, most], i) => typeof value[i] === 'number' && value[i] >= least && value[i] <= most,
    ),
  allowed: 'a turn from -180 to 180, a tilt from 0 to 90 and a zoom from 0.5 to 8',
};

/** The pictures' zoom, and the top left corner of the part in view, as shares of the whole. */
type Magnification = [zoom: number, left: number, top: number];
export const MAX_ZOOM = 16;

const zoom: Free<Magnification> = {
  initial: [1, 0, 0],
  accepts: (value) => {
    const [factor = 0, ...corner] = Array.isArray(value) ? (value as number[]) : [];
    const isWithin = (place: number) => place >= 0 && place <= 1 - 1 / factor;
    const areNumbers = [factor, ...corner].every((entry) => typeof entry === 'number');
    return (
      areNumbers &&
      factor >= 1 &&
      factor <= MAX_ZOOM &&
      corner.length === 2 &&
      corner.every(isWithin)
    );
  },
  allowed: `a zoom from 1 to ${MAX_ZOOM}, and a left and a top from 0 to 1 − 1/zoom`,
};

/** The span of t whose area is asked about. An empty one is none. */
const span: Free<Page.Pair> = {
  initial: [0, 0],
  accepts: (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite),
  allowed: 'two numbers',
};

export const FREE_SETTINGS = {
  span,
  zoom,
  reliefCamera: pose,
  heldEps: weight(0.3),
  noise: weight(0.05),
} satisfies Record<string, Free<number | number[]>>;

export type SettingValues = { [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] } & {
  [Name in keyof typeof FREE_SETTINGS]: (typeof FREE_SETTINGS)[Name]['initial'];
};

export const DEFAULT_SETTINGS = Object.fromEntries([
  ...Object.entries(CHOICES).map(([name, values]) => [name, values[0]]),
  ...Object.entries(FREE_SETTINGS).map(([name, { initial }]) => [name, initial]),
]) as SettingValues;

export class Settings {
  readonly #values = signal(DEFAULT_SETTINGS);

  /** An effect that reads these runs again when they change. */
  get values(): SettingValues {
    return this.#values.value;
  }

  set(changes: Partial<SettingValues>): void {
    this.#values.value = { ...this.#values.peek(), ...changes };
  }

  /** Acts now and after each change. What the action itself reads is not followed. */
  watch(action: () => void): void {
    this.#values.subscribe(action);
  }
}
