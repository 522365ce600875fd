// What passes between the parameter map and its workers.
import type { Page, Scenario } from '../../shared/engine.ts';

export const SIDE = 48;

export type Swept = 'eps0' | 'nu' | 'sigma' | 'beta' | 'theta';

export interface Sweep {
  scenario: Scenario;
  demand: Page.Demand;
  /** The values of all five, and those that two of them take along the map's sides. */
  params: Record<Swept, number>;
  sides: [[Swept, number[]], [Swept, number[]]];
}

/** A worker's place among so many. */
export type Share = [index: number, count: number];

export interface SweepRequest extends Sweep {
  id: number;
  share: Share;
}

/** Until finer cells have been run, it stands for a square whose side is `stride`. */
export type Cell = [column: number, row: number, stride: number];

export interface SweepReport {
  id: number;
  /** Those run since the last report, with the iterations for the gap and for the distance. */
  cells: [Cell, work: Float64Array][];
}
