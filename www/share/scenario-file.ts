// Opens a scenario file, however an editor has saved it.
import type { Context } from '../model/context.ts';
import { notify } from '../ui/notice.ts';
import { causeOf, restore } from './saved.ts';

const MAX_BYTES = 1_000_000;

/** JSON begins with an ASCII character, so even without a byte-order mark UTF-16 shows at once. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0)
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0)
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export async function openScenarioFile(context: Context, file: File): Promise<void> {
  try {
    if (file.size > MAX_BYTES) throw new Error('a scenario file may be at most 1 MB');
    restore(context, decode(new Uint8Array(await file.arrayBuffer())));
  } catch (error) {
    notify(`${file.name} could not be opened: ${causeOf(error)}.`);
  }
}

export function mountFileDrop(context: Context): void {
  addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void openScenarioFile(context, file);
  });
}
