// Turns a picture file into a photograph that a scenario can hold.
import type { Photograph } from '../../shared/engine.ts';
import { count } from '../../shared/text/numbers.ts';
import { create } from '../../shared/ui/dom.ts';

const MAX_MEGABYTES = 50;
const MAX_MEGAPIXELS = 110;
/** What is worked on has at most so many pixels, and so many along a side. */
const ROOM = { pixels: 512 * 384, side: 1024 };

export type Part = 'whole' | 'middle';

export interface Decoded {
  width: number;
  height: number;
  /** A photograph that fits has no other part. */
  parts: { whole: Photograph; middle?: Photograph };
}

async function checkKind(file: Blob): Promise<void> {
  const start = await file
    .slice(0, 12)
    .arrayBuffer()
    .catch(() => {
      throw new Error('it cannot be read');
    });
  const text = String.fromCharCode(...new Uint8Array(start));
  const isKnown =
    text.startsWith('\x89PNG') || text.startsWith('\xff\xd8\xff') || /^RIFF.{4}WEBP/s.test(text);
  if (isKnown) return;
  const what = /^.{4}ftyp/s.test(text) ? 'an HEIC or AVIF file' : 'not a PNG, JPEG or WebP file';
  throw new Error(file.size === 0 ? 'it is empty' : `it is ${what}. Save it as PNG, JPEG or WebP`);
}

function damaged(): never {
  throw new Error('it is damaged or cut short');
}

/** An image element reads the size from the header, with no need to unpack the pixels. */
async function checkSize(file: Blob): Promise<void> {
  if (file.size > 1e6 * MAX_MEGABYTES)
    throw new Error(`a photograph may be at most ${MAX_MEGABYTES} MB`);
  const image = create('img', { src: URL.createObjectURL(file) });
  await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject }))
    .catch(damaged)
    .finally(() => URL.revokeObjectURL(image.src));
  const { naturalWidth: width, naturalHeight: height } = image;
  if (width * height > 1e6 * MAX_MEGAPIXELS)
    throw new Error(
      `it has ${count(width)} × ${count(height)} pixels, and the limit is ${MAX_MEGAPIXELS} million`,
    );
}

function toBase64(bytes: Uint8ClampedArray): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192)
    pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(''));
}

/** What is transparent becomes white, and a picture without colour has one channel. */
function photographOf(bitmap: ImageBitmap, part: Part, width: number, height: number): Photograph {
  const context = Object.assign(create('canvas'), { width, height }).getContext('2d');
  if (!context) throw new Error('this browser cannot draw it');
  Object.assign(context, { fillStyle: 'white', imageSmoothingQuality: 'high' });
  context.fillRect(0, 0, width, height);
  if (part === 'whole') context.drawImage(bitmap, 0, 0, width, height);
  else context.drawImage(bitmap, (width - bitmap.width) >> 1, (height - bitmap.height) >> 1);
  const { data } = context.getImageData(0, 0, width, height);
  const channels = data.every((byte, i) => i % 4 === 3 || byte === data[i - (i % 4)]) ? 1 : 3;
  return { width, height, channels, pixels: toBase64(data.filter((_, i) => i % 4 < channels)) };
}

/** It throws an Error whose message gives the cause, as a clause. */
export async function decode(file: Blob): Promise<Decoded> {
  await checkKind(file);
  await checkSize(file);
  const bitmap = await createImageBitmap(file, { imageOrientation: 'from-image' }).catch(damaged);
  const { width, height } = bitmap;
  const scale = Math.min(
    Math.sqrt(ROOM.pixels / (width * height)),
    ROOM.side / Math.max(width, height),
    1,
  );
  const [across = 1, down = 1] = [width, height].map((side) =>
    Math.max(Math.round(scale * side), 1),
  );
  const parts = {
    whole: photographOf(bitmap, 'whole', across, down),
    ...(scale < 1 && { middle: photographOf(bitmap, 'middle', across, down) }),
  };
  bitmap.close();
  return { width, height, parts };
}
