// Restores the whole of a photograph, in overlapping tiles that fade into each other.
import { pagePictureOutline } from '../../shared/engine.ts';
import type { Scenario } from '../../shared/engine.ts';
import { create } from '../../shared/ui/dom.ts';
import { contextOf } from '../../shared/ui/surface.ts';
import { WorkerClient } from '../../shared/worker/client.ts';
import type { Imaging } from '../context.ts';
import type * as jobs from '../own-jobs.ts';
import { pngOf } from '../png.ts';
import { isNoBlur } from './camera.ts';
import { toBase64 } from './original.ts';
import type { Original, Samples } from './original.ts';

/** In pixels: a tile's side with its open border, which suits the transforms, and half the width of a fade. */
const [SIDE, FADE] = [496, 8];
/** With the first matrix, more iterations than these change nothing that can be seen. */
const ITERATIONS = 14;
const MOST_WORKERS = 4;
/** The sums are held in 16 bits. */
const FULL = 65535;

interface Stretch {
  start: number;
  length: number;
  /** Those of all the stretches sum to 1 at each pixel. */
  weights: Float32Array;
}

/** Cuts a side into stretches. Each is solved with a margin that is thrown away. */
function stretchesOf(length: number, reach: number): Stretch[] {
  const margin = 2 * FADE + Math.ceil(reach / 2);
  const pieces =
    length + reach <= SIDE ? 1 : Math.ceil(length / Math.max(SIDE - reach - 2 * margin, SIDE / 2));
  return Array.from({ length: pieces }, (_, k) => {
    const [from = 0, to = 0] = [k, k + 1].map((end) => Math.round((end * length) / pieces));
    const [start, end] = [Math.max(from - margin, 0), Math.min(to + margin, length)];
    const past = (edge: number, at: number) =>
      Math.min(Math.max((at + 0.5 - edge) / (2 * FADE) + 0.5, 0), 1);
    const weightAt = (at: number) =>
      (from > 0 ? past(from, at) : 1) - (to < length ? past(to, at) : 0);
    return {
      start,
      length: end - start,
      weights: new Float32Array(end - start).map((_, i) => weightAt(start + i)),
    };
  });
}

async function encoded(
  { width, height, channels, white }: Original,
  sums: Uint16Array,
): Promise<Blob> {
  if (white) {
    const [{ encode }, data] = [
      await import('fast-png'),
      sums.map((sum) => Math.round((sum * white) / FULL)),
    ];
    return new Blob([encode({ width, height, data, depth: 16, channels: 1 }).slice()], {
      type: 'image/png',
    });
  }
  const canvas = Object.assign(create('canvas'), { width, height });
  const [context, row] = [contextOf(canvas), new ImageData(width, 1)];
  row.data.fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      for (let channel = 0; channel < 3; channel++)
        row.data[4 * x + channel] =
          (sums[(y * width + x) * channels + (channel % channels)] ?? 0) / 257;
    context.putImageData(row, 0, y);
  }
  return pngOf(canvas);
}

/**
 * The picture at this ε, for the scenario's blur, φ and bounds. It rejects with an Error that gives the
 * cause, also when `signal` is aborted.
 */
export async function restoreWhole(
  original: Original,
  { objective, set, regularizer }: Scenario & { objective: Imaging },
  eps: number,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Blob> {
  const { width, height, channels, white } = original;
  const oneChannel = (samples: Samples, across: number, down: number): Imaging => ({
    ...objective,
    picture: {
      width: across,
      height: down,
      channels: 1,
      white,
      isBlurred: true,
      pixels: toBase64(samples),
    },
  });
  const reach = pagePictureOutline(
    oneChannel(white ? new Uint16Array(1) : new Uint8Array(1), 1, 1),
  ).shape;
  const columns = stretchesOf(width, reach.width - 1);
  const tiles = stretchesOf(height, reach.height - 1).flatMap((down) =>
    columns.map((across) => ({ across, down })),
  );
  const run = {
    set,
    regularizer,
    start: { picture: 'data' },
    method: 'accelerated',
    params: { eps0: eps },
    stop: { eps, maxIterations: isNoBlur(objective.through) ? 0 : ITERATIONS },
  } as const;
  const [sums, total] = [new Uint16Array(width * height * channels), tiles.length * channels];
  let done = 0;

  const work = async (worker: WorkerClient<typeof jobs>) => {
    for (let tile; (tile = tiles.pop());) {
      const { across, down } = tile;
      const samples = original.samplesIn({
        left: across.start,
        top: down.start,
        width: across.length,
        height: down.length,
      });
      for (let channel = 0; channel < channels; channel++) {
        const plane = samples
          .slice(0, samples.length / channels)
          .map((_, i) => samples[i * channels + channel] ?? 0);
        const values = await worker.call('restore', {
          ...run,
          objective: oneChannel(plane, across.length, down.length),
        });
        down.weights.forEach((share, y) =>
          across.weights.forEach((weight, x) => {
            const at = ((down.start + y) * width + across.start + x) * channels + channel;
            const value = Math.min(Math.max(values[y * across.length + x] ?? 0, 0), 1);
            sums[at] = Math.min((sums[at] ?? 0) + Math.round(FULL * share * weight * value), FULL);
          }),
        );
        onProgress(++done / total);
      }
    }
  };
  const workers: WorkerClient<typeof jobs>[] = [];
  await new Promise((resolve, reject) => {
    const fail = () => reject(new Error(signal.aborted ? 'it was cancelled' : 'a worker stopped'));
    if (signal.aborted) fail();
    signal.addEventListener('abort', fail);
    while (
      workers.length < Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS, tiles.length)
    )
      workers.push(new WorkerClient('own', fail));
    Promise.all(workers.map(work)).then(resolve, reject);
  }).finally(() => workers.forEach((worker) => worker.stop()));
  return encoded(original, sums);
}
