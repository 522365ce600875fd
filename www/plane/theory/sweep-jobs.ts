// Runs a share of the parameter map's cells.
import { PageSweep } from '../../shared/engine.ts';
import type { Page, Scenario } from '../../shared/engine.ts';
import type { Job } from '../../shared/worker/protocol.ts';
import { cellsOf } from './sweep-cells.ts';
import type { RunCell, Share } from './sweep-cells.ts';

export type Swept = 'eps0' | 'nu' | 'sigma' | 'beta' | 'theta';

export interface Sweep {
  scenario: Scenario;
  demand: Page.Demand;
  /** The values of all five, and those that two of them take along the map's sides. */
  params: Record<Swept, number>;
  sides: [[Swept, number[]], [Swept, number[]]];
}

/** Results go out, and requests come in, after so many milliseconds. */
const SLICE = 40;

export async function sweep(
  { share, scenario, demand, params, sides: [across, up] }: Sweep & { share: Share },
  job: Job<RunCell[]>,
): Promise<void> {
  if (!(await job.goesOn())) return;
  const [runs, all] = [new PageSweep(scenario, demand), cellsOf(share, across[0] === 'beta')];
  const cells: RunCell[] = [];
  let lastSent = performance.now();
  for (const cell of all) {
    const own = { ...params, [across[0]]: across[1][cell[0]], [up[0]]: up[1][cell[1]] };
    cells.push([cell, runs.work(own.eps0, own.nu, own.sigma, own.beta, own.theta)]);
    if (cell !== all.at(-1) && performance.now() - lastSent < SLICE) continue;
    job.report(cells.splice(0));
    if (!(await job.goesOn())) break;
    lastSent = performance.now();
  }
  runs.free();
}
