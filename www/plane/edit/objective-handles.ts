// The handles of a convex quadratic: its line of minimisers, or its centre and axes.
import type { Objective, Page } from '../../shared/engine.ts';
import {
  distance,
  dot,
  minus,
  perpendicular,
  plus,
  times,
  toward,
  unit,
} from '../../shared/model/pair.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { tidyPair } from './handle.ts';
import type { Handle, Tidy } from './handle.ts';

type Pair = Page.Pair;

/** The bowl as least squares, with a row for each axis that curves. */
export function objectiveOf({ center, axis, curvatures }: Page.Bowl, tidy: Tidy): Objective {
  const rows = [axis, perpendicular(axis)].flatMap((direction, i) => {
    const size = Math.sqrt(curvatures[i] ?? 0);
    if (size === 0) return [];
    // Three digits of the row's length keep the formula short.
    const digits = Math.min(Math.max(2 - Math.floor(Math.log10(size)), 0), 100);
    return [tidyPair(times(direction, size), (value) => Number(value.toFixed(digits)) + 0)];
  });
  const b = rows.map((row) => roundTo(dot(row, tidyPair(center, tidy)), 12));
  return { kind: 'leastSquares', a: rows, b };
}

export function objectiveHandles(bowl: Page.Bowl | null, frame: Page.Bounds, tidy: Tidy): Handle[] {
  if (!bowl) return [];
  const { center, axis, curvatures } = bowl;
  const handle = (name: string, at: Pair, changes: (to: Pair) => Partial<Page.Bowl>): Handle => ({
    name,
    role: 'objective',
    at,
    moveTo: (to) => ({ objective: objectiveOf({ ...bowl, ...changes(to) }, tidy) }),
  });

  if (curvatures[1] === 0) {
    // The handles of a line sit to either side of the middle of the view, clear of D's own.
    const along = times(perpendicular(axis), distance(...frame) / 4.5);
    const middle = toward(...frame, 0.5);
    const foot = minus(middle, times(axis, dot(axis, minus(middle, center))));
    const pivot = minus(foot, along);
    return [
      handle('Move the line of minimisers', pivot, (to) => ({ center: to })),
      handle('Turn the line of minimisers', plus(foot, along), (to) => ({
        center: pivot,
        axis: perpendicular(unit(minus(pivot, to))),
      })),
    ];
  }
  // The axes end on the contour where f is ½ above its least value.
  const ends = [axis, perpendicular(axis)].map((direction, i) =>
    handle(
      `Axis ${i + 1} of f`,
      plus(center, times(direction, (curvatures[i] ?? 1) ** -0.5)),
      (to) => {
        const turned = unit(minus(to, center));
        const curvature = distance(to, center) ** -2;
        return i === 0
          ? { axis: turned, curvatures: [curvature, curvatures[1]] }
          : { axis: times(perpendicular(turned), -1), curvatures: [curvatures[0], curvature] };
      },
    ),
  );
  return [handle('Centre of f', center, (to) => ({ center: to })), ...ends];
}
