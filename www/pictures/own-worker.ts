// One call of a job on the user's files, in a worker that ends with it.
import type { BlurGuess, Objective } from '../shared/engine.ts';
import { rowsOf } from '../shared/model/matrix.ts';
import { WorkerClient } from '../shared/worker/client.ts';
import type * as jobs from './own-jobs.ts';
import { originalOf } from './photograph/original.ts';

/** A table may have so many places, zeros included. */
const MOST_PLACES = 9e6;

function once<Result>(
  call: (worker: WorkerClient<typeof jobs>) => Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const worker = new WorkerClient<typeof jobs>('own', () =>
      reject(new Error('its worker stopped')),
    );
    call(worker)
      .then(resolve, reject)
      .finally(() => worker.stop());
  });
}

export const guessBlurOf = (objective: Objective): Promise<BlurGuess> =>
  once((worker) => worker.call('guess', objective));

export async function isPictureFile(file: Blob): Promise<boolean> {
  const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 12).arrayBuffer()));
  return file.type.startsWith('image/') || /^(\x89PNG|\xff\xd8\xff|RIFF|.{4}ftyp)/s.test(start);
}

/** The rows of a table or an array, or of a picture's greys. Rejects with an Error that gives the cause. */
export async function rowsIn(file: Blob): Promise<number[][]> {
  const tooLarge = new Error(`it has more than ${MOST_PLACES / 1e6} million numbers`);
  if (await isPictureFile(file)) {
    const original = await originalOf(file);
    const { width, height, channels } = original;
    if (width * height > MOST_PLACES) throw tooLarge;
    const samples = original.samplesIn({ left: 0, top: 0, width, height });
    const grey = (pixel: number) => samples[channels * pixel + (channels >> 1)] ?? 0;
    return Array.from({ length: height }, (_, i) =>
      Array.from({ length: width }, (_, j) => grey(i * width + j)),
    );
  }
  const found = await once((worker) => worker.call('matrix', file));
  if (typeof found === 'string') throw new Error(found.replace(/^The /, 'the ').replace(/\.$/, ''));
  if (found.rows * found.cols > MOST_PLACES) throw tooLarge;
  return rowsOf(found);
}
