// A zip archive, read by zip.js. It stops at a member's stated size, and checks its checksum.
import { Uint8ArrayReader, ZipReader, configure } from '@zip.js/zip.js/lib/zip-core-custom.js';
import type { FileEntry } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { MAX_PARTS, checkParts, checkUnpacked } from './limits.ts';
import { Refusal, damaged } from './opened.ts';

export interface Member {
  name: string;
  /** Unpacked. */
  size: number;
  /** Hands over the bytes piece by piece, and stops if `take` throws. */
  stream(take: (piece: Uint8Array) => void): Promise<void>;
  bytes(): Promise<Uint8Array>;
}

export interface Archive {
  holds: 'arrays' | 'workbook';
  members: Member[];
}

const [STORED, DEFLATED] = [0, 8];
/** Besides its sheets, a workbook has members for their links, drawings and comments. */
const MEMBERS_PER_PART = 4;

// A browser unpacks all that it is fed at once, and a piece can grow a thousandfold.
configure({ useWebWorkers: false, chunkSize: 32_768 });

function memberOf(entry: FileEntry): Member {
  const size = entry.uncompressedSize;
  async function stream(take: (piece: Uint8Array) => void): Promise<void> {
    checkUnpacked(size);
    if (entry.encrypted) throw new Refusal('The file has a password. Save it without one');
    if (![STORED, DEFLATED].includes(entry.compressionMethod))
      throw new Refusal('The file is packed in an unusual way. Save it again from its own program');
    let fault: unknown;
    const write = (piece: Uint8Array) => {
      try {
        take(piece);
      } catch (error) {
        throw (fault = error);
      }
    };
    await entry.getData(new WritableStream({ write }), { checkCrc32: true }).catch(() => {
      throw fault instanceof Error ? fault : damaged();
    });
  }
  async function bytes(): Promise<Uint8Array> {
    checkUnpacked(size);
    const whole = new Uint8Array(size);
    let at = 0;
    await stream((piece) => {
      if (at + piece.length > size) throw damaged();
      whole.set(piece, at);
      at += piece.length;
    });
    if (at !== size) throw damaged();
    return whole;
  }
  return { name: entry.filename.replaceAll('\\', '/'), size, stream, bytes };
}

function contentOf(names: string[]): Archive['holds'] {
  const has = (pattern: RegExp) => names.some((name) => pattern.test(name));
  if (names.length === 0) throw new Refusal('The file is an archive with nothing in it');
  if (names.every((name) => name.endsWith('.npy'))) return 'arrays';
  if (has(/^xl\/workbook\.bin$/i))
    throw new Refusal('The file is a binary Excel workbook (.xlsb). Save it as .xlsx or CSV');
  if (has(/^xl\//i) || (has(/^_rels\/\.rels$/) && has(/(^|\/)workbook\.xml$/i))) return 'workbook';
  if (has(/^mimetype$/) && has(/^content\.xml$/))
    throw new Refusal('The file is an OpenDocument file, such as .ods. Save it as .xlsx or CSV');
  throw new Refusal(
    'The file is a zip archive, but not .xlsx or .npz. Unpack it, and bring the file that is inside',
  );
}

export async function openZip(bytes: Uint8Array): Promise<Archive> {
  const members: Member[] = [];
  try {
    let count = 0;
    for await (const entry of new ZipReader(new Uint8ArrayReader(bytes)).getEntriesGenerator()) {
      if (++count > MEMBERS_PER_PART * MAX_PARTS) checkParts(count);
      if (!entry.directory) members.push(memberOf(entry));
    }
  } catch (error) {
    throw error instanceof Refusal ? error : damaged();
  }
  return { holds: contentOf(members.map(({ name }) => name)), members };
}
