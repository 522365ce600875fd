// What passes between the parameter map and its worker.
import type { Page, Scenario } from '../../shared/engine.ts';

export const SIDE = 48;

export type Swept = 'eps0' | 'nu' | 'sigma' | 'beta' | 'theta';

export interface SweepRequest {
  id: number;
  scenario: Scenario;
  demand: Page.Demand;
  /** The values of all five, and those that two of them take along the map's sides. */
  params: Record<Swept, number>;
  sides: [[Swept, number[]], [Swept, number[]]];
}

export interface SweepResult {
  id: number;
  /** For the gap and the distance, row by row from the bottom. A cell not yet run copies a near one. */
  work: [Float64Array, Float64Array];
  /** The share of the cells that have been run. */
  progress: number;
}
