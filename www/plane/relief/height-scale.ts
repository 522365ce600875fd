// How a value of φ_ε above its least becomes a height. The scale depends on f, φ and the ground
// but not on ε, so that what moves when ε does is the landscape alone.
import { SAMPLE } from './terrain.ts';
import type { Terrain } from './terrain.ts';

/** The height of the value `top`, in radii of the ground. */
export const FULL_HEIGHT = 0.8;
/** Greater values are squeezed into this much more of it. */
const HEADROOM = 0.25;
export const CEILING = FULL_HEIGHT * (1 + HEADROOM);
/**
 * The height goes as √(value/top + FOOT²) − FOOT. The root magnifies the slight bend of a valley's
 * floor and keeps a quadratic convex; the foot keeps the floor round, where a root would crease it.
 */
const FOOT = 0.05;
const SPAN = Math.hypot(1, FOOT) - FOOT;

/** How far the sampled f (at offset 0) or φ (at 3) rises, discounting a steep corner. */
function riseOf({ samples, isInside }: Terrain, offset: number): number {
  const values = Float64Array.from(isInside, (is, i) =>
    is ? (samples[SAMPLE * i + offset] ?? NaN) : NaN,
  )
    .filter(Number.isFinite)
    .sort();
  const [least = 0, most = 0] = [values[0], values.at(-1)];
  const typical = (values[Math.floor(0.8 * values.length)] ?? 0) - least;
  const rise = Math.min(most - least, 6 * typical || Infinity);
  return rise > 1e-13 * Math.abs(least) && rise > 1e-290 ? rise : 0;
}

export class HeightScale {
  readonly top: number;

  constructor(terrain: Terrain) {
    // Twice f's rise leaves as much room again for εφ.
    this.top = 2 * riseOf(terrain, 0) || riseOf(terrain, 3) || 1;
  }

  heightOf(value: number): number {
    const root = (Math.sqrt(Math.max(value, 0) / this.top + FOOT ** 2) - FOOT) / SPAN;
    return FULL_HEIGHT * (root > 1 ? 1 + HEADROOM * (1 - root ** (-1 / HEADROOM)) : root);
  }

  /** The derivative of `heightOf`. */
  slopeAt(value: number): number {
    const root = Math.sqrt(Math.max(value, 0) / this.top + FOOT ** 2);
    const squeeze = root - FOOT > SPAN ? ((root - FOOT) / SPAN) ** (-1 / HEADROOM - 1) : 1;
    return (FULL_HEIGHT * squeeze) / (2 * root * SPAN * this.top);
  }

  /** Round values up to `top`, the greatest first, whose heights are at least `apart`. */
  ticks(apart: number): number[] {
    const [ticks, decade] = [[] as number[], Math.floor(Math.log10(this.top))];
    let above = Infinity;
    for (let power = decade; power > decade - 4; power--) {
      for (const value of [5, 2, 1].map((digit) => Number(`${digit}e${power}`))) {
        const height = this.heightOf(value);
        if (value > this.top || height > above - apart || height < apart) continue;
        ticks.push(value);
        above = height;
      }
    }
    return [...ticks, 0];
  }
}
