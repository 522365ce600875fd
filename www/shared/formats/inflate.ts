// Unpacks gzip and zlib with the browser's own decoder.
import { checkUnpacked } from './limits.ts';
import { Refusal, damaged } from './opened.ts';

/** A browser unpacks all that it is fed at once, and a piece can grow a thousandfold. */
const PIECE = 16_384;

function piecesOf(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at < bytes.length) controller.enqueue(bytes.subarray(at, (at += PIECE)));
      else controller.close();
    },
  });
}

/** `spent` is how much of the limit the file's earlier parts have used. */
export async function inflate(
  packed: Uint8Array<ArrayBuffer>,
  format: 'gzip' | 'deflate',
  spent = 0,
): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const write = (chunk: Uint8Array) => {
    length += chunk.length;
    checkUnpacked(spent + length);
    chunks.push(chunk);
  };
  try {
    const unpacked = piecesOf(packed).pipeThrough(new DecompressionStream(format));
    await unpacked.pipeTo(new WritableStream({ write }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (format === 'deflate') throw damaged();
    throw new Refusal(
      'The gzip file is damaged, cut short, or joined from several. Try to unpack it first',
    );
  }
  const whole = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
