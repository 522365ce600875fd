// Opens a scenario file, however an editor has saved it.
import type { ViewContext } from '../model/context.ts';
import { notify } from '../ui/notice.ts';
import { openSaved } from './opening.ts';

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

export async function openScenarioFile(context: ViewContext, file: File): Promise<void> {
  const limit = context.view.maxFileMegabytes;
  const bytes = file.size > limit * 1e6 ? undefined : await file.arrayBuffer().catch(() => null);
  if (bytes) openSaved(context, file.name, () => JSON.parse(decode(new Uint8Array(bytes))));
  else
    notify(
      `${file.name} could not be opened: ${bytes === null ? 'it cannot be read' : `a scenario file may be at most ${limit} MB in this view`}.`,
    );
}

/** `takeOthers` gets dropped files that are not scenarios. */
export function mountFileDrop(context: ViewContext, takeOthers?: (files: File[]) => void): void {
  addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files[0]) return;
    event.preventDefault();
    if (takeOthers && !/\.json$/i.test(files[0].name)) takeOthers(files);
    else void openScenarioFile(context, files[0]);
  });
}
