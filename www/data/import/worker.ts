// Reads one file, away from the page.
import { isInputError, loadEngine, readMatrix } from '../../shared/engine.ts';
import type { Layout, MatrixFile } from '../../shared/engine.ts';

export type Reading = { matrix: MatrixFile } | { error: string };

function complaintOf(error: unknown): string {
  if (!isInputError(error)) return 'The file could not be read';
  if (error.field !== 'file') return error.message;
  const cause = error.message.slice(error.field.length + 2);
  return error.line ? cause.charAt(0).toUpperCase() + cause.slice(1) : `The file ${cause}`;
}

async function read({ file, layout }: { file: Blob; layout: Layout }): Promise<void> {
  try {
    const [bytes] = await Promise.all([file.arrayBuffer(), loadEngine()]);
    const matrix = readMatrix(bytes, layout);
    postMessage({ matrix } satisfies Reading, { transfer: [matrix.data.buffer] });
  } catch (error) {
    postMessage({ error: complaintOf(error) } satisfies Reading);
  }
}

addEventListener(
  'message',
  ({ data }: MessageEvent<{ file: Blob; layout: Layout }>) => void read(data),
);
