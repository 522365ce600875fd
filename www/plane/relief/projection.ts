// From the relief's space to the picture. It is a parallel projection, so one ruler holds everywhere.
import type { Page } from '../../shared/engine.ts';
import type { Size } from '../../shared/model/camera.ts';
import type { Pose } from '../../shared/model/settings.ts';
import { FULL_HEIGHT } from './height-scale.ts';
import type { Spot } from './landscape.ts';

const RADIANS = Math.PI / 180;
/** Pixels left for the words above the relief, and for the ruler beside it. */
const [HEADING, RULER] = [44, 44];

/** The angles are in degrees. `target` is drawn at the picture's middle, at `scale` pixels to a unit. */
export interface Shot {
  turn: number;
  tilt: number;
  target: Spot;
  scale: number;
}

const mix = (from: number, to: number, part: number) => from + part * (to - from);
const mixSpots = (from: Spot, to: Spot, part: number) =>
  from.map((entry, i) => mix(entry, to[i] ?? 0, part)) as Spot;

/** The whole relief fits at a zoom of 1, and a greater zoom closes in on `goal`. */
export function shotOf([turn, tilt, zoom]: Pose, { width, height }: Size, goal?: Spot): Shot {
  const tall = 1.8 * Math.cos(tilt * RADIANS) + 1.1 * FULL_HEIGHT * Math.sin(tilt * RADIANS);
  const fit = Math.min(Math.max(width - 2 * RULER, 1) / 2, Math.max(height - HEADING, 1) / tall);
  const middle: Spot = [0, 0, 0.33 * FULL_HEIGHT];
  const target = mixSpots(middle, goal ?? middle, Math.max(1 - 1 / zoom ** 2, 0));
  return { turn, tilt, target, scale: fit * zoom };
}

export const between = (from: Shot, to: Shot, part: number): Shot => ({
  turn: mix(from.turn, to.turn, part),
  tilt: mix(from.tilt, to.tilt, part),
  target: mixSpots(from.target, to.target, part),
  scale: from.scale * (to.scale / from.scale) ** part,
});

export class Projection {
  readonly shot: Shot;
  readonly size: Size;
  /** Unit vectors: to the picture's right, to its top, and toward the eye. */
  readonly right: Spot;
  readonly up: Spot;
  readonly sight: Spot;

  constructor(shot: Shot, size: Size) {
    [this.shot, this.size] = [shot, size];
    const [cos, sin] = [Math.cos(shot.turn * RADIANS), Math.sin(shot.turn * RADIANS)];
    const [level, upright] = [Math.cos(shot.tilt * RADIANS), Math.sin(shot.tilt * RADIANS)];
    this.right = [cos, sin, 0];
    this.up = [-sin * level, cos * level, upright];
    this.sight = [sin * upright, -cos * upright, level];
  }

  pixelOf(spot: Spot): Page.Pair {
    const { right, up, size, shot } = this;
    const x = spot[0] - shot.target[0];
    const y = spot[1] - shot.target[1];
    const z = spot[2] - shot.target[2];
    return [
      size.width / 2 + shot.scale * (x * right[0] + y * right[1]),
      size.height / 2 - shot.scale * (x * up[0] + y * up[1] + z * up[2]),
    ];
  }
}
