// Runs the parameter map's cells, from coarse to fine. A new request ends the one before.
import { PageSweep } from '../../shared/engine.ts';
import { lacksExactPart, loadExactPart, loadPanelsPart } from '../engine-parts.ts';
import { SIDE } from './sweep-messages.ts';
import type { SweepRequest, SweepResult } from './sweep-messages.ts';

const STRIDES = [16, 8, 4, 2, 1];
/** Results go out, and requests come in, after so many milliseconds. */
const SLICE = 40;

const engine = loadPanelsPart();
let latest = 0;

/** Each cell once, with the side of the square that it stands for at first. */
function* cells(): Generator<[column: number, row: number, stride: number]> {
  for (const stride of STRIDES) {
    for (let row = 0; row < SIDE; row += stride) {
      for (let column = 0; column < SIDE; column += stride) {
        const isDone =
          stride !== STRIDES[0] && row % (2 * stride) === 0 && column % (2 * stride) === 0;
        if (!isDone) yield [column, row, stride];
      }
    }
  }
}

async function sweep({
  id,
  scenario,
  demand,
  params,
  sides: [across, up],
}: SweepRequest): Promise<void> {
  await engine;
  if (lacksExactPart(scenario)) await loadExactPart();
  if (id !== latest) return;
  const runs = new PageSweep(scenario, demand);
  const work: SweepResult['work'] = [new Float64Array(SIDE ** 2), new Float64Array(SIDE ** 2)];
  let [done, lastSent] = [0, -Infinity];
  for (const [column, row, stride] of cells()) {
    const cell = { ...params, [across[0]]: across[1][column], [up[0]]: up[1][row] };
    runs.work(cell.eps0, cell.nu, cell.sigma, cell.beta, cell.theta).forEach((count, measure) => {
      for (let i = row; i < row + stride; i++)
        work[measure]?.fill(count, i * SIDE + column, i * SIDE + column + stride);
    });
    const progress = ++done / SIDE ** 2;
    const isCovered = done >= (SIDE / (STRIDES[0] ?? 1)) ** 2;
    if (progress < 1 && !(isCovered && performance.now() - lastSent > SLICE)) continue;
    postMessage({ id, work, progress } satisfies SweepResult);
    await new Promise((resolve) => setTimeout(resolve));
    if (id !== latest) break;
    lastSent = performance.now();
  }
  runs.free();
}

addEventListener('message', ({ data }: MessageEvent<SweepRequest>) => {
  latest = data.id;
  sweep(data).catch(reportError);
});
