// Points and pixels.
import type { Bounds, Page, Vector } from '../engine.ts';

type Pair = Page.Pair;

export const pair = (given: Vector | number): Pair =>
  typeof given === 'number' ? [given, given] : [given[0] ?? 0, given[1] ?? 0];
/** A box's bound on each axis. */
export const perAxis = (bounds: Bounds): (number | null)[] =>
  bounds === null || typeof bounds === 'number' ? [bounds, bounds] : Array.from(bounds);
export const plus = (a: Pair, b: Pair): Pair => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Pair, b: Pair): Pair => [a[0] - b[0], a[1] - b[1]];
export const times = (a: Pair, factor: number): Pair => [a[0] * factor, a[1] * factor];
export const dot = (a: Pair, b: Pair): number => a[0] * b[0] + a[1] * b[1];
export const distance = (a: Pair, b: Pair): number => Math.hypot(...minus(a, b));
export const toward = (a: Pair, b: Pair, fraction: number): Pair =>
  plus(a, times(minus(b, a), fraction));
export const mean = (points: Pair[]): Pair => times(points.reduce(plus, [0, 0]), 1 / points.length);
export const unit = (a: Pair): Pair => times(a, 1 / Math.hypot(...a));
/** Turned a quarter anticlockwise. */
export const perpendicular = ([x, y]: Pair): Pair => [-y, x];
