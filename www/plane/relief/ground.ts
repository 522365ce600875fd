// The part of the plane that carries the surface.
import type { Page } from '../../shared/engine.ts';
import { around } from '../../shared/model/camera.ts';
import { distance, minus, toward } from '../../shared/model/pair.ts';
import type { PlaneSession } from '../context.ts';
import { GAP, areaOf, boundsOf, unpack } from './points.ts';

/** The engine clips lines to a square of so many pixels, and drops steps of under one. */
const WINDOW_PIXELS = 1500;
/** How much more than the origin, the start and x*ₙ is kept of an unbounded D. */
const ROOM = 1.5;
/** A D with less than this share of its bounding square's area is too thin to carry a surface. */
const LEAST_AREA = 0.03;
/** Below this size, relative to its distance from the origin, D is as good as a point. */
const LEAST_SIZE = 1e-9;

export interface Ground {
  /** `cut` is a part of an unbounded D, and `around` is a square about a thin one. */
  kind: 'whole' | 'cut' | 'around';
  /** Its corners, anticlockwise. */
  outline: Page.Pair[];
  /** The corners of D, as far as that is on show. */
  set: Page.Pair[];
  window: Page.View;
  /** The outline lies within `radius` of `center`. */
  center: Page.Pair;
  radius: number;
}

const sizeOf = ([low, high]: Page.Bounds) => Math.max(...minus(high, low));

function windowOn(points: Page.Pair[], room: number): Page.View {
  const bounds = boundsOf(points);
  const [[x, y], size] = [toward(...bounds, 0.5), sizeOf(bounds)];
  const side = size > 1e-100 ? room * size : 2;
  return { x, y, scale: WINDOW_PIXELS / side, width: WINDOW_PIXELS, height: WINDOW_PIXELS };
}

function cornersOf({ x, y, scale }: Page.View): Page.Pair[] {
  const half = WINDOW_PIXELS / scale / 2;
  const [low, high] = around([x, y], [half, half]);
  return [low, [high[0], low[1]], high, [low[0], high[1]]];
}

export function groundOf({ lab, facts }: PlaneSession): Ground {
  const setIn = (window: Page.View) => unpack(lab.reliefOutline(window));
  const landmarks: Page.Pair[] = [[0, 0], facts.start, facts.minNorm ?? facts.start];
  let window = facts.isBounded ? windowOn(facts.bounds, 1.1) : windowOn(landmarks, ROOM);
  let set = setIn(window);
  const hasSize = sizeOf(boundsOf(set)) > LEAST_SIZE * Math.hypot(...facts.start);
  // A bounded D is traced again from close up, as it may be small beside its distance from the origin.
  if (facts.isBounded) {
    window = hasSize ? windowOn(set, 1.2) : windowOn(landmarks, ROOM);
    set = setIn(window);
  }
  if (areaOf(set) < 0) set.reverse();
  const isThin = !hasSize || !(areaOf(set) > LEAST_AREA * sizeOf(boundsOf(set)) ** 2);
  const outline = isThin
    ? cornersOf(window)
    : set.filter((corner, i) => distance(corner, set.at(i - 1) ?? GAP) * window.scale > 0.01);
  const center = toward(...boundsOf(outline), 0.5);
  return {
    kind: isThin ? 'around' : facts.isBounded ? 'whole' : 'cut',
    outline,
    set,
    window,
    center,
    radius: Math.max(...outline.map((corner) => distance(corner, center))),
  };
}
