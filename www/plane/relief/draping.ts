// Lays the engine's points and lines on a landscape.
import type { Page } from '../../shared/engine.ts';
import { distance } from '../../shared/model/pair.ts';
import type { Landscape, Spot } from './landscape.ts';
import { GAP, refined } from './points.ts';

/** A straight step is bent onto the surface in pieces of this length, in radii of the ground. */
const PIECE = 0.02;
/** A long line takes longer pieces, so as to gain no more points than this. */
const MOST_PIECES = 4000;

export function drape(landscape: Landscape, line: Page.Pair[], mayStray = false): Spot[] {
  const length = line.reduce(
    (sum, point, i) => sum + (distance(point, line[i - 1] ?? GAP) || 0),
    0,
  );
  const points = refined(
    line,
    Math.max(PIECE * landscape.terrain.ground.radius, length / MOST_PIECES),
  );
  return landscape.lift(
    mayStray ? points.map((point) => (landscape.covers(point) ? point : GAP)) : points,
  );
}

/** Those of the points that are on the ground. */
export const spotsOf = (landscape: Landscape, points: (Page.Pair | null | undefined)[]): Spot[] =>
  landscape.lift(points.flatMap((point) => (point && landscape.covers(point) ? [point] : [])));
