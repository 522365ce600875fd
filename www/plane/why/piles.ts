// The spots on which many points of a cloud have landed.
import type { Page } from '../../shared/engine.ts';
import { distance, mean } from '../../shared/model/pair.ts';
import { TILTS, found, isComplete } from './shake.ts';
import type { Landing } from './shake.ts';

/** A pile has at least so many points, within this part of the problem's size from one of them. */
const LEAST_COUNT = TILTS / 10;
const RADIUS = 0.02;
const MOST_PILES = 4;

export interface Pile {
  at: Page.Pair;
  count: number;
}

function pilesAmong(points: Page.Pair[], radius: number, most: number): Pile[] {
  const near = (center: Page.Pair) => points.filter((at) => distance(at, center) <= radius);
  const largest = points.map(near).reduce((a, b) => (b.length > a.length ? b : a), []);
  if (largest.length < LEAST_COUNT || most === 0) return [];
  const rest = points.filter((at) => !largest.includes(at));
  return [{ at: mean(largest), count: largest.length }, ...pilesAmong(rest, radius, most - 1)];
}

const known = new WeakMap<Landing, Pile[]>();

/** From the largest; none until the cloud is complete. */
export function pilesOf(cloud: Landing, size: number): Pile[] {
  if (!isComplete(cloud)) return [];
  const piles = known.get(cloud) ?? pilesAmong(found(cloud), RADIUS * size, MOST_PILES);
  known.set(cloud, piles);
  return piles;
}
