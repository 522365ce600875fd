// The handles of each kind of set.
import type { FeasibleSet, Page } from '../../shared/engine.ts';
import {
  distance,
  mean,
  minus,
  pair,
  perAxis,
  perpendicular,
  plus,
  times,
  toward,
} from '../../shared/model/pair.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { tidyPair } from './handle.ts';
import type { Handle, Tidy } from './handle.ts';
import { sideHandles } from './side-handles.ts';
import { sidesOf } from './sides.ts';

type Pair = Page.Pair;
type Of<Kind> = Extract<FeasibleSet, { kind: Kind }>;

function handle(
  name: string,
  role: Handle['role'],
  at: Pair,
  set: (point: Pair) => FeasibleSet,
): Handle {
  return { name, role, at, moveTo: (point) => ({ set: set(point) }) };
}

/** A handle at `at` that moves the whole set. `shifted` is given what moves one of its points. */
function mover(
  at: Pair,
  tidy: Tidy,
  shifted: (shift: (point: Pair) => Pair) => FeasibleSet,
): Handle {
  return handle('Move D', 'move', at, (to) => {
    const offset = tidyPair(minus(to, at), tidy);
    // Twelve digits shed the rounding error of the sum, and keep the shape.
    return shifted((point) => tidyPair(plus(point, offset), (value) => roundTo(value, 12)));
  });
}

function polygonHandles(set: Of<'polygon'>, tidy: Tidy): Handle[] {
  const vertices = set.vertices.map(pair);
  const withVertices = (changed: Pair[]): FeasibleSet => ({ ...set, vertices: changed });
  const corners = vertices.flatMap((vertex, i) => [
    {
      ...handle(`Vertex ${i + 1}`, 'shape', vertex, (to) => withVertices(vertices.with(i, to))),
      removal: vertices.length > 3 ? { set: withVertices(vertices.toSpliced(i, 1)) } : undefined,
    },
    {
      ...handle(
        `Add a vertex after ${i + 1}`,
        'add',
        toward(vertex, vertices[(i + 1) % vertices.length] ?? vertex, 0.5),
        (to) => withVertices(vertices.toSpliced(i + 1, 0, to)),
      ),
      successor: `Vertex ${i + 2}`,
    },
  ]);
  return [...corners, mover(mean(vertices), tidy, (shift) => withVertices(vertices.map(shift)))];
}

function boxHandles(set: Of<'box'>, tidy: Tidy): Handle[] {
  const [left, bottom, right, top] = [set.lower, set.upper].flatMap(perAxis);
  if (
    typeof left !== 'number' ||
    typeof bottom !== 'number' ||
    typeof right !== 'number' ||
    typeof top !== 'number'
  )
    return [];
  const { min, max } = Math;
  const box = (lower: Pair, upper: Pair): FeasibleSet => ({ ...set, lower, upper });
  return [
    handle('Lower left corner', 'shape', [left, bottom], ([x, y]) =>
      box([min(x, right), min(y, top)], [right, top]),
    ),
    handle('Lower right corner', 'shape', [right, bottom], ([x, y]) =>
      box([left, min(y, top)], [max(x, left), top]),
    ),
    handle('Upper right corner', 'shape', [right, top], ([x, y]) =>
      box([left, bottom], [max(x, left), max(y, bottom)]),
    ),
    handle('Upper left corner', 'shape', [left, top], ([x, y]) =>
      box([min(x, right), bottom], [right, max(y, bottom)]),
    ),
    mover(toward([left, bottom], [right, top], 0.5), tidy, (shift) =>
      box(shift([left, bottom]), shift([right, top])),
    ),
  ];
}

function ballHandles(set: Of<'ball' | 'l1Ball'>, tidy: Tidy): Handle[] {
  const center = pair(set.center);
  const radiusTo = (to: Pair) =>
    set.kind === 'ball'
      ? distance(to, center)
      : Math.abs(to[0] - center[0]) + Math.abs(to[1] - center[1]);
  return [
    mover(center, tidy, (shift) => ({ ...set, center: shift(center) })),
    handle('Radius', 'shape', plus(center, [set.radius, 0]), (to) => ({
      ...set,
      radius: tidy(radiusTo(to)),
    })),
  ];
}

function ellipseHandles(set: Of<'ellipse'>, tidy: Tidy): Handle[] {
  const [center, radii, angle] = [pair(set.center), pair(set.radii), set.angle ?? 0];
  const axis: Pair = [Math.cos(angle), Math.sin(angle)];
  const ends = [axis, perpendicular(axis)].map((direction, i) =>
    handle(`Axis ${i + 1} of D`, 'shape', plus(center, times(direction, radii[i] ?? 0)), (to) => {
      const [x, y] = minus(to, center);
      const turned = roundTo(Math.atan2(y, x) - (i * Math.PI) / 2, 4);
      return { ...set, radii: radii.with(i, tidy(Math.hypot(x, y))), angle: turned };
    }),
  );
  return [mover(center, tidy, (shift) => ({ ...set, center: shift(center) })), ...ends];
}

export function setHandles(set: FeasibleSet, sight: Page.Bounds, tidy: Tidy): Handle[] {
  switch (set.kind) {
    case 'polygon':
      return polygonHandles(set, tidy);
    case 'box':
      return boxHandles(set, tidy);
    case 'ball':
    case 'l1Ball':
      return ballHandles(set, tidy);
    case 'ellipse':
      return ellipseHandles(set, tidy);
    case 'simplex':
      return [
        handle('Sum', 'shape', [set.sum / 2, set.sum / 2], ([x, y]) => ({
          ...set,
          sum: tidy(Math.max(x + y, 0)),
        })),
      ];
    case 'halfplanes':
    case 'polyhedron':
      return sideHandles(sidesOf(set) ?? [], sight, tidy);
    case 'whole':
    case 'orthant':
      return [];
  }
}
