// The handles of a set of inequalities. They change the right-hand sides, and keep the slopes.
import type { Page } from '../../shared/engine.ts';
import { mean, minus, toward } from '../../shared/model/pair.ts';
import { tidyPair } from './handle.ts';
import type { Handle, Tidy } from './handle.ts';
import { boxSides, cornersOf, endsOf, footOn, setOf, shareALine, shifted } from './sides.ts';
import type { Side } from './sides.ts';

/** With more sides than this, their handles would hide D; it then moves only as a whole. */
const MAX_HANDLED_SIDES = 40;

/** A side's handle is halfway along as much of it as lies in `sight`. */
export function sideHandles(sides: Side[], sight: Page.Bounds, tidy: Tidy): Handle[] {
  const handle = (name: string, role: Handle['role'], at: Page.Pair, held: Side[]): Handle => ({
    name,
    role,
    at,
    moveTo: (to) => {
      const offset = tidyPair(minus(to, at), tidy);
      const moves = (side: Side) => held === sides || held.some((one) => shareALine(one, side));
      return { set: setOf(sides.map((side) => (moves(side) ? shifted(side, offset) : side))) };
    },
  });
  if (sides.length > MAX_HANDLED_SIDES) return [handle('Move D', 'move', mean(sight), sides)];

  const inSight = [...sides, ...boxSides(...sight)];
  const outline = cornersOf(inSight).map(({ at }) => at);
  const middle = mean(outline.length > 0 ? outline : sight);
  const numberOf = (side: Side) => sides.indexOf(side) + 1;
  // One for each line: an equation has two sides on it, and 0 ≤ 1 has no line.
  const lines = sides.filter((side) => sides.find((other) => shareALine(other, side)) === side);
  const edges = lines.map((side) => {
    const [from, to] = endsOf(side, inSight) ?? [];
    // An inequality that bounds nothing keeps a handle, by which it can be brought back.
    const at = from && to ? toward(from.at, to.at, 0.5) : footOn(side, middle);
    return handle(`Side ${numberOf(side)}`, 'shape', at, [side]);
  });
  const corners = cornersOf(sides).map(({ at, edge, other }) => {
    const numbers = [edge, other].map(numberOf).sort((a, b) => a - b);
    return handle(`Corner of sides ${numbers.join(' and ')}`, 'shape', at, [edge, other]);
  });
  return [...edges, ...corners, handle('Move D', 'move', middle, sides)];
}
