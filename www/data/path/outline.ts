// Which coefficients of a path are drawn, and on what scales.
import type { Page } from '../../shared/engine.ts';
import type { Path } from './path.ts';
import { valueScale } from './scale.ts';
import type { ValueScale } from './scale.ts';

export const MAX_DRAWN = 400;
/** The scale tells apart so many of the largest coefficients. */
const MAX_RESOLVED = 16;
/** A coefficient below this share of the largest is taken for 0. */
const NEGLIGIBLE = 1e-13;

export interface PathOutline {
  /** The columns to draw, from the largest coefficient down. */
  columns: number[];
  /** log₁₀ ε at the left and at the right. */
  decades: Page.Pair;
  scale: ValueScale;
}

/** None until there are two points. */
export function outlineOfPath({
  points,
  end,
}: Pick<Path, 'points' | 'end'>): PathOutline | undefined {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || first === last) return undefined;
  const final = end?.limit ?? last.x;
  const [peaks, range]: [Float64Array, Page.Pair] = [final.map(() => 0), [0, 0]];
  for (const x of [...points.map((point) => point.x), final])
    x.forEach((value, j) => {
      peaks[j] = Math.max(peaks[j] ?? 0, Math.abs(value));
      range[0] = Math.min(range[0], value);
      range[1] = Math.max(range[1], value);
    });
  // Where a coefficient ends counts for more than how large it was on the way.
  const weightOf = (j: number) => (peaks[j] ?? 0) + 3 * Math.abs(final[j] ?? 0);
  const columns = [...peaks.keys()].sort((i, j) => weightOf(j) - weightOf(i)).slice(0, MAX_DRAWN);
  const floor = NEGLIGIBLE * Math.max(-range[0], range[1]);
  const sizes = columns.slice(0, MAX_RESOLVED).map((j) => {
    const [peak = 0, size] = [peaks[j], Math.abs(final[j] ?? 0)];
    // One that ends at 0, or all but, is judged by how large it was.
    return size > 1e-4 * peak ? size : peak;
  });
  return {
    columns,
    decades: [Math.log10(first.eps), Math.log10(last.eps)],
    scale: valueScale(
      range,
      sizes.filter((size) => size > floor),
    ),
  };
}
