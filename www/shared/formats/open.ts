// Opens a file by its bytes, not its name. A format's code is fetched when such a file arrives.
import { MAX_BYTES } from './limits.ts';
import { Refusal } from './opened.ts';
import type { Opened } from './opened.ts';
import { formatOf } from './signatures.ts';

export type { Content, Opened, Part } from './opened.ts';

function unavailable(): never {
  throw new Refusal('The reader for this kind of file could not be fetched. Check the connection');
}

async function openBytes(bytes: Uint8Array<ArrayBuffer>, wasPacked: boolean): Promise<Opened> {
  switch (formatOf(bytes)) {
    case 'text': {
      const load = () => Promise.resolve({ bytes });
      return { kind: 'text', parts: [{ name: '', load }], notes: [] };
    }
    case 'gzip': {
      if (wasPacked) throw new Refusal('The file is packed with gzip twice. Unpack it first');
      const { inflate } = await import('./inflate.ts').catch(unavailable);
      return openBytes(await inflate(bytes, 'gzip'), true);
    }
    case 'npy':
      return (await import('./npy.ts').catch(unavailable)).openNpy(bytes);
    case 'mat4':
      return (await import('./mat4.ts').catch(unavailable)).openMat4(bytes);
    case 'mat5':
      return (await import('./mat5.ts').catch(unavailable)).openMat5(bytes);
    case 'zip': {
      const archive = await (await import('./zip.ts').catch(unavailable)).openZip(bytes);
      return archive.holds === 'arrays'
        ? (await import('./npz.ts').catch(unavailable)).openNpz(archive)
        : (await import('./workbook.ts').catch(unavailable)).openWorkbook(archive);
    }
  }
}

/** It throws an Error with a message for the user, and so may a part's `load`. */
export async function openFile(file: Blob): Promise<Opened> {
  if (file.size > MAX_BYTES) throw new Refusal(`The file may be at most ${MAX_BYTES / 1e6} MB`);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Refusal('The file could not be read. If it was changed or moved, pick it again');
  });
  return openBytes(new Uint8Array(buffer), false);
}
