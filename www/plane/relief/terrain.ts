// The mesh over the ground, with f and φ apart at each vertex. None of it depends on ε.
import type { Page } from '../../shared/engine.ts';
import { minus, perpendicular, times, unit } from '../../shared/model/pair.ts';
import type { PlaneSession } from '../context.ts';
import { groundOf } from './ground.ts';
import type { Ground } from './ground.ts';
import { boundsOf, pack, projectionOnto, refined, sidesOf } from './points.ts';

/** The grid's cells along each side. */
export const CELLS = 72;
export const SIDE = CELLS + 1;
/** The numbers at a vertex: f, its gradient, φ and its gradient. */
export const SAMPLE = 6;
/** Walls that meet at a smaller angle, in radians, are lit as one curved wall. */
const SMOOTH_ANGLE = 0.2;

export class Terrain {
  readonly ground: Ground;
  /** The corners of the grid, in the relief's units: radii of the ground, from its centre. */
  readonly box: Page.Bounds;
  /** Of every vertex, in those units: the grid's row by row, then the walls' tops and feet in turn. */
  readonly places: Float32Array;
  readonly samples: Float64Array;
  /** Whether each point of the grid is over the ground. The others are moved onto its outline. */
  readonly isInside: boolean[];
  /** The way that each pair of a top and a foot faces. */
  readonly facings: Page.Pair[] = [];
  readonly triangles: Uint16Array;
  /** Whether f or φ is undefined at some vertex. */
  readonly hasHoles: boolean;
  readonly nearest: (point: Page.Pair) => Page.Pair;

  constructor(session: PlaneSession) {
    this.ground = groundOf(session);
    const [low, high] = boundsOf(this.ground.outline);
    const cell = times(minus(high, low), 1 / CELLS);
    const grid = Array.from({ length: SIDE * SIDE }, (_, i): Page.Pair => [
      low[0] + (i % SIDE) * cell[0],
      low[1] + Math.floor(i / SIDE) * cell[1],
    ]);
    this.box = [this.placeOf(low), this.placeOf(high)];
    this.nearest = projectionOnto(this.ground.outline);
    const points = grid.map(this.nearest);
    this.isInside = points.map((point, i) => point === grid[i]);

    const quads = [...this.#cells(points, grid, cell), ...this.#addWalls(points)];
    this.places = Float32Array.from(pack(points.map((point) => this.placeOf(point))));
    this.samples = session.lab.reliefHeights(pack(points), true);
    const isDefined = (i: number) =>
      Number.isFinite((this.samples[SAMPLE * i] ?? NaN) + (this.samples[SAMPLE * i + 3] ?? NaN));
    const kept: number[] = [];
    for (const [a = 0, b = 0, c = 0, d = 0] of quads) {
      if (!isDefined(a) || !isDefined(c)) continue;
      if (isDefined(b)) kept.push(a, b, c);
      if (isDefined(d)) kept.push(a, c, d);
    }
    this.triangles = Uint16Array.from(kept);
    this.hasHoles = kept.length < 6 * quads.length;
  }

  placeOf(point: Page.Pair): Page.Pair {
    return times(minus(point, this.ground.center), 1 / this.ground.radius);
  }

  /** The corners of each cell that may touch the ground. */
  #cells(points: Page.Pair[], grid: Page.Pair[], cell: Page.Pair): number[][] {
    const reach = 2 * Math.hypot(...cell);
    return grid.flatMap((corner, i) => {
      const isCell = i % SIDE < CELLS && i < SIDE * CELLS;
      const isNear = Math.hypot(...minus(points[i] ?? corner, corner)) <= reach;
      return isCell && isNear ? [[i, i + 1, i + SIDE + 1, i + SIDE]] : [];
    });
  }

  /** Adds their vertices to `points`, and returns the corners of each panel. */
  #addWalls(points: Page.Pair[]): number[][] {
    const sides = sidesOf(this.ground.outline);
    const facings = sides.map(([from, to]) => unit(perpendicular(minus(from, to))));
    return sides.flatMap((side, i) => {
      const [own = [0, 0], before = own] = [facings[i], facings.at(i - 1)];
      const isSmooth = Math.hypot(...minus(own, before)) < SMOOTH_ANGLE;
      return refined(side, this.ground.radius / CELLS).flatMap((point, step) => {
        const top = points.push(point, point) - 2;
        this.facings.push(step === 0 && isSmooth ? before : own);
        return step > 0 ? [[top - 2, top - 1, top + 1, top]] : [];
      });
    });
  }
}
