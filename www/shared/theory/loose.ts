// A bound on a chart, drawn so that one that is very loose does not flatten the measurements.
import type { Page } from '../engine.ts';
import { measurement } from '../text/numbers.ts';
import type { KeyedCurve } from '../ui/figure.ts';

/** A bound may reach so many times higher than the highest measurement. */
const HEADROOM = 1e6;

const highest = (points: Page.Pair[]) => Math.max(...points.map(([, y]) => y));

/** One that reaches higher is divided by a power of ten, which its name gives. */
export function boundCurves(name: string, bound: Page.Pair[], measured: Page.Pair[]): KeyedCurve[] {
  const known = bound.filter(([, y]) => Number.isFinite(y) && y > 0);
  const excess = highest(known) / highest(measured);
  const factor =
    excess > HEADROOM && excess < Infinity ? 10 ** Math.floor(Math.log10(excess) - 2) : 1;
  const text = factor > 1 ? `${name} ÷ ${measurement(factor).replace('1.00×', '')}` : name;
  return [{ text, color: 'ink', symbol: 'line', points: known.map(([x, y]) => [x, y / factor]) }];
}
