// What no run changes: the floor and the ruler, and D, the minimisers and the path on the surface.
import type { Page } from '../../shared/engine.ts';
import { plainNumber } from '../../shared/text/numbers.ts';
import { LINE, MOVE } from '../../shared/ui/surface.ts';
import type { PlaneSession } from '../context.ts';
import { drape, spotsOf } from './draping.ts';
import { FULL_HEIGHT } from './height-scale.ts';
import { FLOOR } from './landscape.ts';
import type { Landscape, Spot } from './landscape.ts';
import type { Painter } from './painter.ts';
import { closed, unpack } from './points.ts';

/** The floor reaches so far beyond the ground, in its radii. */
const FLOOR_MARGIN = 0.06;
/** At a greater tilt, in degrees, the floor is seen so nearly edge on that its numbers would collide. */
const STEEPEST_NUMBERED = 75;
const RULER_LEFT = 14;

/** `goal` is x*ₙ and `curve` is φ's level curve. A point that is not on show is an empty list. */
export type Landmarks = Record<
  'set' | 'minimisers' | 'curve' | 'path' | 'goal' | 'flaw',
  Spot[]
> & {
  /** Whether the minimisers have an area. */
  isRegion: boolean;
};

export function landmarksOn(landscape: Landscape, { lab, facts }: PlaneSession): Landmarks {
  const { window, set } = landscape.terrain.ground;
  const [corners = [], curve = [], path = []] = lab.reliefLandmarks(window).map(unpack);
  // Clipping gives a segment its ends twice over.
  const ends = corners.filter((corner, i) => corners.findIndex(isAt(corner, window)) === i);
  return {
    set: drape(landscape, closed(set)),
    isRegion: ends.length > 2,
    minimisers: drape(landscape, ends.length > 2 ? closed(ends) : ends),
    curve: drape(landscape, curve, true),
    path: drape(landscape, path),
    goal: spotsOf(landscape, [facts.minNorm]),
    flaw: spotsOf(landscape, [facts.flaw?.at]).map(([x, y, z]): Spot => [x, y, z || 0]),
  };
}

const isAt =
  (point: Page.Pair, { scale }: Page.View) =>
  (other: Page.Pair) =>
    Math.hypot(point[0] - other[0], point[1] - other[1]) * scale < 0.1;

function tickText(value: number): string {
  const text = plainNumber(value);
  return text.includes('e') ? `$${text.replace(/e\+?(.*)/, '×10^{$1}')}$` : text;
}

/** Round values from `low` to `high`, `least` or more apart. */
function roundValues(low: number, high: number, least: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(13)),
  );
}

/** A grid, numbered along its two nearer edges. */
export function drawFloor(painter: Painter): void {
  const { terrain } = painter.landscape;
  const { center, radius, outline } = terrain.ground;
  const { sight, shot } = painter.projection;
  const [low, high] = terrain.box;
  for (const [axis, other] of [
    [0, 1],
    [1, 0],
  ] as const) {
    const spot = (along: number, across: number): Spot =>
      axis === 0 ? [along, across, FLOOR] : [across, along, FLOOR];
    const edges = [low[other] - FLOOR_MARGIN, high[other] + FLOOR_MARGIN];
    const [near = 0, far = 0] = sight[other] > 0 ? edges.reverse() : edges;
    const beyond = (pixels: number) => near + (Math.sign(near - far) * pixels) / shot.scale;
    const write = (text: string, at: Spot) => {
      if (shot.tilt > STEEPEST_NUMBERED) return;
      const [x, y] = painter.projection.pixelOf(at);
      painter.lettering.writeLabel(text, x - painter.lettering.widthOf(text) / 2, y + 6, 'muted');
    };
    const [from = 0, to = 0] = [low, high].map((corner) => center[axis] + radius * corner[axis]);
    for (const value of roundValues(from, to, radius * Math.max(0.2, 55 / shot.scale))) {
      const along = (value - center[axis]) / radius;
      const pen = { color: 'muted', width: 1, opacity: value === 0 ? 0.55 : 0.2 };
      painter.stroke([spot(along, near), spot(along, far)], pen);
      write(tickText(value), spot(along, beyond(14)));
    }
    write(axis === 0 ? '$x_1$' : '$x_2$', spot(0, beyond(42)));
  }
  const foot = closed(outline).map((corner): Spot => [...terrain.placeOf(corner), FLOOR]);
  painter.stroke(foot, { color: 'set', width: 1.6, opacity: 0.7 });
}

/** The height scale, at the left edge. It is left out when the view is too steep or too close for it. */
export function drawRuler(painter: Painter): void {
  const { shot, up, size } = painter.projection;
  const { scale } = painter.landscape;
  const perUnit = shot.scale * up[2];
  if (perUnit * FULL_HEIGHT < 40) return;
  const base = Math.min(painter.projection.pixelOf([0, 0, 0])[1], size.height - 16);
  const levelOf = (value: number) => base - perUnit * scale.heightOf(value);
  const ticks = scale.ticks(19 / perUnit).filter((value) => levelOf(value) > 90);
  const path = ticks.flatMap((value) => {
    const y = levelOf(value);
    painter.lettering.writeLabel(tickText(value), RULER_LEFT + 8, y + 5, 'muted');
    return [MOVE, RULER_LEFT + 4, y, 0, LINE, RULER_LEFT, y, 0, LINE, RULER_LEFT, base, 0];
  });
  painter.surface.stroke(path, painter.palette.get('muted'), 1, 1, []);
}

export function drawLandmarks(painter: Painter, landmarks: Landmarks): void {
  const { set, minimisers, isRegion, curve, path } = landmarks;
  const isThin = painter.landscape.terrain.ground.kind === 'around';
  painter.lay(set, { color: 'set', width: isThin ? 4 : 1.8 });
  if (isThin) painter.mark('speck', set.slice(0, 1), 3, 'set');

  if (isRegion) {
    painter.fill(minimisers, 'solution', 0.25);
    painter.lay(minimisers, { color: 'solution', width: 1.5 });
  } else {
    painter.lay(minimisers, { color: 'solution', width: 6, opacity: 0.7 });
  }
  painter.lay(curve, { color: 'solution', width: 1.2, dash: [5, 5] });
  painter.lay(path, { color: 'ink', width: 2.2 });
}
