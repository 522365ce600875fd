// Work on the user's own files: guessing a blur, restoring a tile, and reading a table of numbers.
import { openFile } from '../shared/formats/open.ts';
import { PagePicture, PageTable, pagePhotoGuess } from '../shared/engine.ts';
import type { BlurGuess, MatrixData, Objective, Scenario } from '../shared/engine.ts';

export const guess = (objective: Objective): BlurGuess => pagePhotoGuess(objective);

export function restore({ objective, ...run }: Scenario): Float32Array {
  const picture = new PagePicture(objective);
  const film = picture.film(run);
  const values = film.finish();
  film.free();
  picture.free();
  return values;
}

/** The largest in the file, or why there is none. */
export async function matrix(file: Blob): Promise<MatrixData | string> {
  try {
    const { parts, kind } = await openFile(file);
    const area = ({ size: [rows, cols] = [0, 0] }) => rows * cols;
    const content = await parts.toSorted((a, b) => area(b) - area(a))[0]?.load();
    if (!content) return 'it holds no table';
    const table =
      'bytes' in content ? new PageTable(content.bytes) : PageTable.ofMatrix(content.matrix);
    const { matrix, fault } = table.read(kind === 'sheet' ? { separator: 'tab' } : {});
    table.free();
    return matrix ?? fault?.message ?? 'it holds no table';
  } catch (error) {
    if (!(error instanceof Error) || error instanceof WebAssembly.RuntimeError) throw error;
    return error.message;
  }
}
