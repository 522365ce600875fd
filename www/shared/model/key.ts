// What the legends list, on the page and in exported figures.
import { METHODS, manyStartsMethods, shortName } from './methods.ts';
import { namedRuns } from './runs.ts';
import type { NamedRun } from './runs.ts';
import type { Session } from './session.ts';

export interface KeyEntry {
  /** With mathematics between dollar signs. */
  text: string;
  color: string;
  symbol:
    | 'line'
    | 'iterates'
    | 'diamond'
    | 'dot'
    | 'speck'
    | 'path'
    | 'band'
    | 'dashes'
    | 'ring'
    | 'cross'
    | 'shade'
    | 'swatch'
    | 'hatch';
  run?: NamedRun;
}

export function runKey(session: Session): KeyEntry[] {
  const runs = namedRuns(session).map((run): KeyEntry => {
    const text = run.problem ? `${run.name} (${run.problem})` : run.name;
    return { text, color: run.color, symbol: 'iterates', run };
  });
  const methods = session.work.manyStarts ? manyStartsMethods(session.method) : [];
  const starts = methods.map((method): KeyEntry => ({
    text: `${shortName(method)}, many starts`,
    color: method,
    symbol: 'dot',
  }));
  const levels: KeyEntry = { text: 'level end $w_l$', color: session.method, symbol: 'diamond' };
  return [...runs, ...starts, ...(METHODS[session.method].isTwoLevel ? [levels] : [])];
}

export interface Stroke {
  /** SVG path data, in a box 24 wide and 12 high. */
  path: string;
  width: number;
  opacity?: number;
}

const dot = (x: number, width: number): Stroke => ({ path: `M${x} 6h0.01`, width });
const line: Stroke = { path: 'M1 6h22', width: 1.5 };

/** Each symbol as round-capped strokes, which an SVG and a canvas can both draw. */
export const SYMBOLS: Record<KeyEntry['symbol'], Stroke[]> = {
  line: [line],
  iterates: [line, dot(7, 4.5), dot(17, 4.5)],
  diamond: [{ path: 'M16 2l4 4-4 4-4-4zM16 4l2 2-2 2-2-2zM16 6h0.01', width: 1.6 }],
  dot: [dot(16, 8)],
  speck: [dot(16, 4)],
  path: [{ path: 'M1 6h8M15 6h8M9 6a3 3 0 0 0 6 0a3 3 0 0 0-6 0', width: 1.6 }],
  band: [{ path: 'M4 6h16', width: 6, opacity: 0.6 }],
  ring: [{ path: 'M11 6a5 5 0 0 0 10 0a5 5 0 0 0-10 0', width: 1.5 }],
  cross: [{ path: 'M13 3l6 6M13 9l6-6', width: 1.8 }],
  // Layers that begin ever further right, so that the shade grows in steps.
  shade: [5, 10, 15, 19].map((x) => ({ path: `M${x} 6H19.01`, width: 10, opacity: 0.14 })),
  swatch: [{ path: 'M12 6h6', width: 11 }],
  hatch: [{ path: 'M6 11l8-10M11 11l8-10M16 11l7-9', width: 1 }],
  dashes: [{ path: 'M1 6h4M10 6h4M19 6h4', width: 1.3 }],
};
