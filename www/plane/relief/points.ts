// Lists of points, as the engine packs them and as the relief uses them.
import type { Page } from '../../shared/engine.ts';
import { distance, dot, minus, perpendicular, toward } from '../../shared/model/pair.ts';

type Pair = Page.Pair;

/** A point that is NaN breaks a line. */
export const GAP: Pair = [NaN, NaN];

export const unpack = (numbers: Float64Array): Pair[] =>
  Array.from({ length: numbers.length / 2 }, (_, i) => [
    numbers[2 * i] ?? NaN,
    numbers[2 * i + 1] ?? NaN,
  ]);

export function pack(points: Pair[]): Float64Array {
  const numbers = new Float64Array(2 * points.length);
  points.forEach(([x, y], i) => {
    numbers[2 * i] = x;
    numbers[2 * i + 1] = y;
  });
  return numbers;
}

export function boundsOf(points: Pair[]): Page.Bounds {
  const corner = (pick: (...values: number[]) => number): Pair => [
    pick(...points.map(([x]) => x)),
    pick(...points.map(([, y]) => y)),
  ];
  return [corner(Math.min), corner(Math.max)];
}

export const closed = (corners: Pair[]): Pair[] => [...corners, ...corners.slice(0, 1)];

export const sidesOf = (corners: Pair[]): [Pair, Pair][] =>
  corners.map((corner, i) => [corner, corners[(i + 1) % corners.length] ?? corner]);

/** Positive if the corners go anticlockwise. */
export function areaOf(corners: Pair[]): number {
  const [first = GAP] = corners;
  const fan = sidesOf(corners).map(([a, b]) =>
    dot(perpendicular(minus(a, first)), minus(b, first)),
  );
  return fan.reduce((sum, twice) => sum + twice / 2, 0);
}

/** The line with points added, so that none of its steps is longer than `longest`. */
export function refined(line: Pair[], longest: number): Pair[] {
  const points: Pair[] = [];
  let last = GAP;
  for (const point of line) {
    const parts = Math.ceil(distance(last, point) / longest);
    for (let part = 1; part < parts; part++) points.push(toward(last, point, part / parts));
    points.push(point);
    last = point;
  }
  return points;
}

/** The projection onto a convex polygon, given anticlockwise. It returns a point inside as it is. */
export function projectionOnto(corners: Pair[]): (point: Pair) => Pair {
  const sides = sidesOf(corners).map(([a, b]) => ({
    x: a[0],
    y: a[1],
    dx: b[0] - a[0],
    dy: b[1] - a[1],
  }));
  return (point) => {
    let [nearest, least] = [point, Infinity];
    for (const { x, y, dx, dy } of sides) {
      const u = point[0] - x;
      const v = point[1] - y;
      if (dx * v >= dy * u) continue;
      const t = Math.min(Math.max((u * dx + v * dy) / (dx * dx + dy * dy), 0), 1);
      const apart = (u - t * dx) ** 2 + (v - t * dy) ** 2;
      if (apart >= least) continue;
      least = apart;
      nearest = [x + t * dx, y + t * dy];
    }
    return nearest;
  };
}
