// The spots on which many points of a cloud have landed.
import type { Page } from '../../shared/engine.ts';
import { distance, mean } from '../../shared/model/pair.ts';
import { TILTS, found, isComplete } from './shake.ts';
import type { Landing } from './shake.ts';

/** A pile has at least so many points, within this part of the problem's size from one of them. */
const LEAST_COUNT = TILTS / 10;
const RADIUS = 0.02;
/** And it stands apart: it has this share of the points within so many radii. */
const LEAST_SHARE = 0.75;
const SURROUNDINGS = 3;

export interface Pile {
  at: Page.Pair;
  count: number;
}

/** Those among the points that are `left` of `all`. */
function pilesAmong(all: Page.Pair[], radius: number, left = all): Pile[] {
  const near = (points: Page.Pair[], center: Page.Pair, reach: number) =>
    points.filter((at) => distance(at, center) <= reach);
  const largest = left
    .map((at) => near(left, at, radius))
    .reduce((a, b) => (b.length > a.length ? b : a), []);
  if (largest.length < LEAST_COUNT) return [];
  const pile = { at: mean(largest), count: largest.length };
  const around = near(all, pile.at, SURROUNDINGS * radius);
  const others = pilesAmong(
    all,
    radius,
    left.filter((at) => !largest.includes(at)),
  );
  return pile.count >= LEAST_SHARE * around.length ? [pile, ...others] : others;
}

const known = new WeakMap<Landing, Pile[]>();

/** From the largest; none until the cloud is complete. */
export function pilesOf(cloud: Landing, size: number): Pile[] {
  if (!isComplete(cloud)) return [];
  const piles = known.get(cloud) ?? pilesAmong(found(cloud), RADIUS * size);
  known.set(cloud, piles);
  return piles;
}
