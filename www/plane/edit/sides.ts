// A set as the inequalities of its sides, and the corners and edges that they make.
import type { FeasibleSet, LinearConstraints, Page } from '../../shared/engine.ts';
import { rowsOf } from '../../shared/model/matrix.ts';
import {
  distance,
  dot,
  mean,
  minus,
  pair,
  perAxis,
  perpendicular,
  plus,
  times,
  unit,
} from '../../shared/model/pair.ts';
import { roundTo } from '../../shared/text/numbers.ts';

type Pair = Page.Pair;

/** ⟨normal, x⟩ ≤ bound. */
export interface Side {
  normal: Pair;
  bound: number;
}

/** Relative to the numbers at hand, a difference this small is rounding error. */
const ROUNDING = 1e-12;

const side = (x: number, y: number, bound: number): Side => ({ normal: [x, y], bound });

/** The sum without its rounding error, so that short decimals stay short. */
function cleanSum(a: number, b: number): number {
  return Math.abs(a + b) <= ROUNDING * Math.abs(a) ? 0 : roundTo(a + b, 14);
}

export function boxSides(lower: (number | null)[], upper: (number | null)[]): Side[] {
  return [0, 1].flatMap((i) => {
    const [low, high] = [lower[i] ?? -Infinity, upper[i] ?? Infinity];
    return [side(i - 1, 0 - i, 0 - low), side(1 - i, i, high)].filter(
      ({ bound }) => bound < Infinity,
    );
  });
}

/** The same direction in the least whole numbers, if it is given in short decimals. */
function inLowestTerms(direction: Pair): Pair {
  const [x, y] = [roundTo(1e6 * direction[0], 14), roundTo(1e6 * direction[1], 14)];
  const divisorOf = (a: number, b: number): number => (b === 0 ? Math.abs(a) : divisorOf(b, a % b));
  if (![x, y].every(Number.isSafeInteger)) return direction;
  const divisor = divisorOf(x, y) || 1;
  return [x / divisor, y / divisor];
}

function polygonSides(vertices: Pair[]): Side[] {
  const inside = mean(vertices);
  return vertices.flatMap((from, i) => {
    const to = vertices[(i + 1) % vertices.length] ?? from;
    const across = inLowestTerms([cleanSum(to[1], -from[1]), cleanSum(from[0], -to[0])]);
    const [x, y] = dot(across, minus(from, inside)) < 0 ? minus([0, 0], across) : across;
    return x === 0 && y === 0 ? [] : side(x, y, cleanSum(x * from[0], y * from[1]));
  });
}

const rowSides = (rows?: LinearConstraints): Side[] =>
  rowsOf(rows?.a ?? []).map((row, i) => ({ normal: pair(row), bound: rows?.b[i] ?? 0 }));

const reversed = ({ normal, bound }: Side): Side => ({
  normal: minus([0, 0], normal),
  bound: 0 - bound,
});

/** None for a curved set. */
export function sidesOf(set: FeasibleSet): Side[] | undefined {
  switch (set.kind) {
    case 'halfplanes':
      return rowSides(set);
    case 'polyhedron':
      return [
        ...rowSides(set.equalities).flatMap((half) => [half, reversed(half)]),
        ...rowSides(set.inequalities),
        ...boxSides(perAxis(set.lower ?? null), perAxis(set.upper ?? null)),
      ];
    case 'polygon':
      return polygonSides(set.vertices.map(pair));
    case 'box':
      return boxSides(perAxis(set.lower), perAxis(set.upper));
    case 'l1Ball':
      return [-1, 1].flatMap((x) =>
        [-1, 1].map((y) => side(x, y, cleanSum(dot([x, y], pair(set.center)), set.radius))),
      );
    case 'orthant':
      return boxSides([0, 0], []);
    case 'simplex':
      return [...boxSides([0, 0], []), side(1, 1, set.sum), side(-1, -1, -set.sum)];
    case 'whole':
    case 'ball':
    case 'ellipse':
      return undefined;
  }
}

export function setOf(sides: Side[]): FeasibleSet {
  return {
    kind: 'halfplanes',
    a: sides.map(({ normal }) => normal),
    b: sides.map(({ bound }) => bound),
  };
}

export function shifted({ normal, bound }: Side, offset: Pair): Side {
  return { normal, bound: cleanSum(bound, dot(normal, offset)) };
}

/** The point of the side's line that is nearest to `point`. */
export function footOn({ normal, bound }: Side, point: Pair): Pair {
  return plus(point, times(unit(normal), (bound - dot(normal, point)) / Math.hypot(...normal)));
}

const areParallel = (a: Side, b: Side) =>
  !(Math.abs(dot(perpendicular(unit(a.normal)), unit(b.normal))) > ROUNDING);

const coincide = (a: Pair, b: Pair) => distance(a, b) <= 100 * ROUNDING * Math.hypot(...a);

/** As the two halves of an equation do. */
export function shareALine(a: Side, b: Side): boolean {
  return areParallel(a, b) && coincide(footOn(a, [0, 0]), footOn(b, [0, 0]));
}

function crossing({ normal: a, bound: p }: Side, { normal: b, bound: q }: Side): Pair {
  const determinant = dot(perpendicular(a), b);
  const solved = (left: number, right: number) =>
    roundTo(cleanSum(left, -right) / determinant, 13) + 0;
  return [solved(p * b[1], q * a[1]), solved(q * a[0], p * b[0])];
}

/** Where an edge meets another side. */
export interface Corner {
  at: Pair;
  other: Side;
}

/** The finite ends of the part of `edge` that obeys all the sides. None if there is no such part. */
export function endsOf(edge: Side, sides: Side[]): Corner[] | undefined {
  const [origin, tangent] = [footOn(edge, [0, 0]), perpendicular(unit(edge.normal))];
  const reach = [-Infinity, Infinity] as Pair;
  const limits: Side[] = [];
  for (const other of sides) {
    const room = other.bound - dot(other.normal, origin);
    if (areParallel(edge, other)) {
      if (room < -ROUNDING * Math.abs(other.bound)) return undefined;
      continue;
    }
    const rate = dot(other.normal, tangent);
    const end = rate > 0 ? 1 : 0;
    if (room < rate * reach[end]) [reach[end], limits[end]] = [room / rate, other];
  }
  if (!(reach[0] <= reach[1]) || Number.isNaN(origin[0])) return undefined;
  return Object.values(limits).map((other) => ({ at: crossing(edge, other), other }));
}

/** Each corner once, anticlockwise, with a side that ends there. */
export function cornersOf(sides: Side[]): (Corner & { edge: Side })[] {
  const all = sides.flatMap((edge) => (endsOf(edge, sides) ?? []).map((end) => ({ ...end, edge })));
  const corners = all.filter(({ at }, i) => all.findIndex((end) => coincide(end.at, at)) === i);
  const middle = mean(corners.map(({ at }) => at));
  const angleOf = ({ at }: Corner) => Math.atan2(at[1] - middle[1], at[0] - middle[0]);
  return corners.sort((a, b) => angleOf(a) - angleOf(b));
}
