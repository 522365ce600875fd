// What moves on the surface: the runs and z(ε). And the labels, which lie over everything.
import type { Page } from '../../shared/engine.ts';
import { manyStartsMethods } from '../../shared/model/methods.ts';
import { plus, times, toward } from '../../shared/model/pair.ts';
import { tagOf } from '../../shared/model/palette.ts';
import { runningRuns } from '../../shared/model/runs.ts';
import { landscapeEps, showsDiscs, showsRuns } from '../context.ts';
import type { PlaneContext } from '../context.ts';
import type { Landmarks } from './backdrop.ts';
import { drape, spotsOf } from './draping.ts';
import type { Landscape, Spot } from './landscape.ts';
import type { Painter } from './painter.ts';
import { GAP, unpack } from './points.ts';

/** So many of the latest levels show their disc, as a polygon with so many sides. */
const [MOST_DISCS, DISC_SIDES] = [8, 64];

const circle = (center: Page.Pair, radius: number) =>
  Array.from({ length: DISC_SIDES + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / DISC_SIDES;
    return plus(center, times([Math.cos(angle), Math.sin(angle)], radius));
  });

interface LiftedRun extends Record<'trail' | 'iterates' | 'levels' | 'start', Spot[]> {
  isOneOfMany: boolean;
  color: string;
  name: string;
  discs: Spot[][];
  /** The two ends of its latest pass. */
  previous: Page.Pair;
  x: Page.Pair;
}

/** All that changes from one pass to the next: the runs with the main one last, each z(ε_l) and z(ε). */
export interface Motion {
  runs: LiftedRun[];
  marks: Spot[];
  target: Spot[];
}

export function motionOn(landscape: Landscape, context: PlaneContext): Motion {
  const { session } = context;
  const [{ lab }, { window, radius: reach }] = [session, landscape.terrain.ground];
  const [named, family] = [runningRuns(session), manyStartsMethods(session.method)];
  const isOnShow = showsRuns(context);
  const runs = (isOnShow ? lab.reliefRuns(window) : []).map((packed, index) => {
    const [trail, levels, [start, previous = GAP, x = GAP]] = [
      unpack(packed[0]),
      unpack(packed[1]),
      unpack(packed[3]),
    ];
    const run = named[index];
    const discs = [...(index === 0 && showsDiscs(context) ? packed[2] : [])]
      .map((radius, level) => ({ radius, center: levels[level] ?? GAP }))
      .slice(-MOST_DISCS)
      .filter(({ radius }) => radius < 2 * reach);
    return {
      isOneOfMany: !run,
      color: run?.color ?? family[(index - named.length) % 2] ?? 'muted',
      name: run && named.length > 1 ? tagOf(run) : '',
      trail: drape(landscape, trail),
      iterates: run ? landscape.lift(trail) : [],
      levels: run ? spotsOf(landscape, levels) : [],
      discs: discs.map(({ center, radius }) => drape(landscape, circle(center, radius), true)),
      start: spotsOf(landscape, [start]),
      previous,
      x,
    };
  });
  const eps = isOnShow ? lab.progress().state.eps : landscapeEps(context);
  return {
    runs: runs.reverse(),
    marks: isOnShow ? spotsOf(landscape, unpack(lab.reliefLandmarks(window)[3])) : [],
    target: spotsOf(landscape, unpack(lab.reliefTarget(eps))),
  };
}

/** The minimisers of the shaken data, and the disc about z(ε) that holds the regularized ones. */
export function drawClouds(painter: Painter, { radius, clouds }: Page.Held, z?: Page.Pair): void {
  const { landscape } = painter;
  for (const { points, color, isCrossed } of clouds) {
    const [marker, size] = isCrossed ? (['cross', 5] as const) : (['speck', 1.8] as const);
    painter.mark(marker, spotsOf(landscape, points), size, color);
    if (!isCrossed && z && radius < 2 * landscape.terrain.ground.radius)
      painter.lay(drape(landscape, circle(z, radius), true), { color, width: 1.6 });
  }
  for (const { notes, color } of clouds)
    for (const { x, y, text } of notes) painter.label(text, spotsOf(landscape, [[x, y]])[0], color);
}

/** `blend` is how far the main run's latest pass has been played out. */
export function drawForeground(
  painter: Painter,
  { goal, flaw, set, path }: Landmarks,
  { runs, marks, target }: Motion,
  blend: number,
  pointed: Page.Pair | undefined,
): void {
  const { landscape } = painter;
  const main = runs.at(-1);
  painter.mark('ring', marks, 3.2, 'ink', 3);
  const heads = runs.map((run) => {
    const { color, previous, isOneOfMany } = run;
    const head = toward(previous, run.x, run === main ? blend : 1);
    const pen = isOneOfMany ? { color, width: 1, opacity: 0.7 } : { color, width: 1.6 };
    for (const disc of run.discs)
      painter.lay(disc, { ...pen, opacity: disc === run.discs.at(-1) ? 1 : 0.3 });
    painter.lay(run.trail, pen);
    if (landscape.covers(previous) && landscape.covers(head))
      painter.lay(drape(landscape, [previous, head]), pen);
    painter.mark('speck', run.iterates, 2.1, color, 6);
    painter.mark('diamond', run.levels, 5.8, color, 4);
    return spotsOf(landscape, [head]);
  });
  painter.mark('ring', flaw, 8, 'warning');
  painter.mark('dot', target, 4.6, 'ink');
  painter.mark('star', goal, 11, 'solution');
  runs.forEach(({ start, color, isOneOfMany }, index) => {
    painter.mark('ring', start, isOneOfMany ? 2.6 : 5, isOneOfMany ? 'muted' : color);
    painter.mark('dot', heads[index] ?? [], 4.4, color);
  });
  painter.mark('ring', spotsOf(landscape, [pointed]), 6, 'ink');

  painter.label('$x^*_n$', goal[0], 'solution', 11);
  painter.avoid([...goal, ...path, ...heads.flat()]);
  painter.label('$z(ε)$', target[0], 'ink');
  if (main) painter.label('start', main.start[0], main.color);
  runs.forEach(({ name, color }, index) => name && painter.label(name, heads[index]?.[0], color));
  const acrossOf = (index: number) => painter.projection.pixelOf(set[index] ?? [0, 0, 0])[0];
  const rightmost = set.reduce((best, _, i) => (acrossOf(i) > acrossOf(best) ? i : best), 0);
  painter.label('$D$', set[rightmost], 'set', 6);
}
