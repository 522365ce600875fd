// The terrain raised to φ_ε for one ε.
import type { Page, PageLab } from '../../shared/engine.ts';
import { CEILING } from './height-scale.ts';
import type { HeightScale } from './height-scale.ts';
import { pack, unpack } from './points.ts';
import { CELLS, SAMPLE, SIDE } from './terrain.ts';
import type { Terrain } from './terrain.ts';

/** A place in the relief's units, and a height. */
export type Spot = [x: number, y: number, z: number];

/** The height of the floor that the walls stand on. */
export const FLOOR = -0.07;
/** A line of sight is tested at steps of this length, and may graze the surface by this much. */
const SIGHT_STEP = 0.05;
const GRAZE = 0.012;

export class Landscape {
  readonly terrain: Terrain;
  readonly scale: HeightScale;
  readonly eps: number;
  /** For each vertex: the normal, and then the height. */
  readonly shape: Float32Array;
  /** Whether a part of it is above the scale's top. */
  readonly isSqueezed: boolean;
  readonly #least: number;
  readonly #lab: PageLab;

  constructor(lab: PageLab, terrain: Terrain, scale: HeightScale, eps: number) {
    [this.#lab, this.terrain, this.scale, this.eps] = [lab, terrain, scale, eps];
    const { samples, facings, ground } = terrain;
    const mixed = (i: number) => (samples[i] ?? NaN) + eps * (samples[i + 3] ?? NaN);
    const count = samples.length / SAMPLE;

    // The true least value lies between the vertices: at z(ε), or for f at x*ₙ.
    const lowest = eps > 0 ? unpack(lab.reliefTarget(eps))[0] : lab.facts().minNorm;
    const [f = NaN, phi = NaN] =
      lowest && this.covers(lowest) ? lab.reliefHeights(pack([lowest]), false) : [];
    let [least, most] = [Number.isFinite(f + eps * phi) ? f + eps * phi : Infinity, -Infinity];
    for (let i = 0; i < count; i++) {
      const value = mixed(SAMPLE * i);
      if (!Number.isFinite(value)) continue;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    this.#least = least;
    this.isSqueezed = most - least > scale.top;

    this.shape = new Float32Array(4 * count);
    for (let i = 0; i < count; i++) {
      const value = mixed(SAMPLE * i) - least;
      const wall = i - SIDE * SIDE;
      this.shape[4 * i + 3] = wall > 0 && wall % 2 === 1 ? FLOOR : scale.heightOf(value);
      if (wall >= 0) {
        this.shape.set(facings[wall >> 1] ?? [], 4 * i);
        continue;
      }
      const steepness = -scale.slopeAt(value) * ground.radius;
      const x = steepness * mixed(SAMPLE * i + 1);
      const y = steepness * mixed(SAMPLE * i + 2);
      const length = Math.sqrt(x * x + y * y + 1);
      this.shape[4 * i] = x / length || 0;
      this.shape[4 * i + 1] = y / length || 0;
      this.shape[4 * i + 2] = 1 / length || 1;
    }
  }

  /** Whether a point is on the ground, to within the window's pixel. */
  covers(point: Page.Pair): boolean {
    const [x, y] = this.terrain.nearest(point);
    const { window } = this.terrain.ground;
    const isInWindow =
      Math.hypot(point[0] - window.x, point[1] - window.y) * window.scale < window.width;
    return isInWindow && Math.hypot(x - point[0], y - point[1]) * window.scale < 1;
  }

  /** The points on the surface. The height is NaN where φ_ε has no finite value. */
  lift(points: Page.Pair[]): Spot[] {
    const values = this.#lab.reliefHeights(pack(points), false);
    return points.map((point, i) => {
      const value = (values[2 * i] ?? NaN) + this.eps * (values[2 * i + 1] ?? NaN);
      const [x, y] = this.terrain.placeOf(point);
      return [x, y, Number.isFinite(value) ? this.scale.heightOf(value - this.#least) : NaN];
    });
  }

  /** Whether the relief stands between a spot and an eye in the direction `sight`. */
  hides([x, y, z]: Spot, sight: Spot): boolean {
    const [low, high] = this.terrain.box;
    const [across, up] = [CELLS / (high[0] - low[0]), CELLS / (high[1] - low[1])];
    for (let t = SIGHT_STEP; z + t * sight[2] < CEILING; t += SIGHT_STEP) {
      const column = (x + t * sight[0] - low[0]) * across;
      const row = (y + t * sight[1] - low[1]) * up;
      if (!(column >= 0 && column < CELLS && row >= 0 && row < CELLS)) return false;
      if (this.#heightAt(column, row) > z + t * sight[2] + GRAZE) return true;
    }
    return false;
  }

  /** NaN off the ground. */
  #heightAt(column: number, row: number): number {
    const i = Math.floor(row) * SIDE + Math.floor(column);
    const { isInside } = this.terrain;
    if (!(isInside[i] && isInside[i + 1] && isInside[i + SIDE] && isInside[i + SIDE + 1]))
      return NaN;
    return (
      this.#along(i, column % 1) * (1 - (row % 1)) + this.#along(i + SIDE, column % 1) * (row % 1)
    );
  }

  #along(vertex: number, part: number): number {
    const from = this.shape[4 * vertex + 3] ?? NaN;
    return from + part * ((this.shape[4 * vertex + 7] ?? NaN) - from);
  }
}
