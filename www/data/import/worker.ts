// Reads one file, away from the page.
import { isInputError, loadEngine, readMatrix } from '../../shared/engine.ts';
import type { Layout, MatrixFile } from '../../shared/engine.ts';

export type Reading = { matrix: MatrixFile } | { error: string };

async function read({ file, layout }: { file: Blob; layout: Layout }): Promise<void> {
  try {
    const [bytes] = await Promise.all([file.arrayBuffer(), loadEngine()]);
    const matrix = readMatrix(bytes, layout);
    postMessage({ matrix } satisfies Reading, { transfer: [matrix.data.buffer] });
  } catch (error) {
    postMessage({
      error: isInputError(error)
        ? error.message.replace(/^file: (line)?/, (_, line) => (line ? 'Line' : 'The file '))
        : 'The file could not be read',
    } satisfies Reading);
  }
}

addEventListener(
  'message',
  ({ data }: MessageEvent<{ file: Blob; layout: Layout }>) => void read(data),
);
