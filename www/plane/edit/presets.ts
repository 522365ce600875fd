// Fresh sets and objectives that suit the part of the plane on show.
import type { FeasibleSet, Objective, Page } from '../../shared/engine.ts';
import { minus, plus, times, toward } from '../../shared/model/pair.ts';
import { tidyAt, tidyPair } from './handle.ts';
import { objectiveOf } from './objective-handles.ts';

/** The kinds on offer. A polyhedron from a file is shown, and edited, as inequalities. */
export type SetKind = Exclude<FeasibleSet['kind'], 'polyhedron'>;

export const kindOf = ({ kind }: FeasibleSet): SetKind =>
  kind === 'polyhedron' ? 'halfplanes' : kind;

export const SET_NAMES: Record<SetKind, string> = {
  polygon: 'Polygon',
  box: 'Box',
  ball: 'Disc',
  ellipse: 'Ellipse',
  l1Ball: 'ℓ₁ ball',
  halfplanes: 'Inequalities',
  orthant: 'First quadrant',
  simplex: 'Simplex',
  whole: 'Whole plane',
};

function layout([low, high]: Page.Bounds) {
  const radius =
    0.42 * Math.max(Math.min(...minus(high, low)), Math.max(...minus(high, low)) / 2) || 1;
  const tidy = tidyAt(20 / radius);
  const center = tidyPair(toward(low, high, 0.55), tidy);
  const at = (x: number, y: number) => tidyPair(plus(center, times([x, y], radius)), tidy);
  return { center, radius: tidy(radius), tidy, at };
}

export function presetSet(kind: SetKind, frame: Page.Bounds): FeasibleSet {
  const { center, radius, tidy, at } = layout(frame);
  switch (kind) {
    case 'polygon':
      return {
        kind,
        vertices: [at(-1.1, -0.2), at(-0.2, -1), at(1.2, -0.6), at(0.9, 0.8), at(-0.6, 0.9)],
      };
    case 'box':
      return { kind, lower: at(-1.1, -0.85), upper: at(1.1, 0.85) };
    case 'ball':
    case 'l1Ball':
      return { kind, center, radius };
    case 'ellipse':
      return { kind, center, radii: [tidy(1.25 * radius), tidy(0.75 * radius)], angle: 0.3 };
    case 'halfplanes': {
      const [x, y] = at(-0.5, -0.5);
      return {
        kind,
        a: [
          [-1, -1],
          [0, -1],
        ],
        b: [-tidy(x + y), -at(0, -0.9)[1]],
      };
    }
    case 'simplex':
      return { kind, sum: tidy(Math.max(center[0] + center[1], radius)) };
    case 'orthant':
    case 'whole':
      return { kind };
  }
}

export function presetObjective(shape: 'line' | 'bowl', frame: Page.Bounds): Objective {
  const { radius, tidy, at } = layout(frame);
  const curvatures: Page.Pair =
    shape === 'line' ? [1, 0] : [(0.3 * radius) ** -2, (0.7 * radius) ** -2];
  return objectiveOf({ center: at(0.25, 0.3), axis: [0.6, 0.8], curvatures }, tidy);
}
