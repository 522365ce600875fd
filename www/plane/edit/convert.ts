// Choosing another kind of set. Inequalities and a polygon take over the shape that is there.
import type { FeasibleSet } from '../../shared/engine.ts';
import { minus } from '../../shared/model/pair.ts';
import type { PlaneContext } from '../context.ts';
import { tidyAt } from './handle.ts';
import { presetSet } from './presets.ts';
import type { SetKind } from './presets.ts';
import { boxSides, cornersOf, setOf, sidesOf } from './sides.ts';

/** An unbounded set is cut off this share of the problem's size beyond all that matters in it. */
const CUT_MARGIN = 0.06;

/** No `set` if the shape cannot be of that kind. `note` says so, or what had to change. */
export function convertedSet(
  kind: SetKind,
  { session: { scenario, facts }, camera }: PlaneContext,
): { set?: FeasibleSet; note?: string } {
  const sides = sidesOf(scenario.set);
  if (sides && kind === 'halfplanes') return { set: setOf(sides) };
  if (!sides || kind !== 'polygon') return { set: presetSet(kind, camera.frame) };

  if (!facts.isBounded) {
    const kept = [...facts.bounds, ...cornersOf(sides).map(({ at }) => at)];
    const margin = CUT_MARGIN * Math.max(...minus(facts.bounds[1], facts.bounds[0])) || 1;
    const tidy = tidyAt(2 / margin);
    const extreme = (pick: typeof Math.min, beyond: number) =>
      ([0, 1] as const).map((i) => tidy(pick(...kept.map((point) => point[i])) + beyond));
    sides.push(...boxSides(extreme(Math.min, -margin), extreme(Math.max, margin)));
  }
  const vertices = cornersOf(sides).map(({ at }) => at);
  if (vertices.length < 3)
    return { note: 'D has no area, so it cannot be a polygon. Choose Box first, for a new shape.' };
  const note = facts.isBounded ? undefined : 'D was unbounded, so it is cut off to make a polygon.';
  return { set: { kind, vertices }, note };
}
