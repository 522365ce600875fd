// Runs a share of the parameter map's cells. A new request ends the one before.
import { PageSweep } from '../../shared/engine.ts';
import { cellsOf } from './sweep-cells.ts';
import type { SweepReport, SweepRequest } from './sweep-messages.ts';

/** Results go out, and requests come in, after so many milliseconds. */
const SLICE = 40;

let latest = 0;

/** Lets messages in, without the four milliseconds that a repeated timer would wait. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

async function sweep({ id, share, scenario, demand, params, sides }: SweepRequest): Promise<void> {
  if (id !== latest) return;
  const [[across, up], runs] = [sides, new PageSweep(scenario, demand)];
  const all = cellsOf(share, across[0] === 'beta');
  const cells: SweepReport['cells'] = [];
  let lastSent = performance.now();
  for (const cell of all) {
    const own = { ...params, [across[0]]: across[1][cell[0]], [up[0]]: up[1][cell[1]] };
    cells.push([cell, runs.work(own.eps0, own.nu, own.sigma, own.beta, own.theta)]);
    if (cell !== all.at(-1) && performance.now() - lastSent < SLICE) continue;
    postMessage({ id, cells: cells.splice(0) } satisfies SweepReport);
    await nextTask();
    if (id !== latest) break;
    lastSent = performance.now();
  }
  runs.free();
}

addEventListener('message', ({ data }: MessageEvent<SweepRequest>) => {
  latest = data.id;
  sweep(data).catch(reportError);
});
