// A picture file at its own size, from which parts are cut.
import type { Photograph } from '../../shared/engine.ts';
import { count } from '../../shared/text/numbers.ts';
import { create } from '../../shared/ui/dom.ts';
import { contextOf } from '../../shared/ui/surface.ts';

const MAX_MEGABYTES = 50;
const MAX_MEGAPIXELS = 110;
/** The longer side of the overview. */
const OVERVIEW = 640;

export type Rectangle = Record<'left' | 'top' | 'width' | 'height', number>;
export type Samples = Uint8Array | Uint8ClampedArray | Uint16Array;

export interface Original extends Pick<Photograph, 'width' | 'height' | 'channels' | 'white'> {
  overview: HTMLCanvasElement;
  /** A number for each channel of each pixel in turn. */
  samplesIn(part: Rectangle): Samples;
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

/** What is transparent becomes white. */
function drawn(
  bitmap: ImageBitmap,
  part: Rectangle,
  width: number,
  height: number,
): CanvasRenderingContext2D {
  const canvas = Object.assign(create('canvas'), { width, height });
  canvas.getContext('2d', { willReadFrequently: true });
  const context = Object.assign(contextOf(canvas), {
    fillStyle: 'white',
    imageSmoothingQuality: 'high',
  });
  context.fillRect(0, 0, width, height);
  context.drawImage(bitmap, part.left, part.top, part.width, part.height, 0, 0, width, height);
  return context;
}

/** A picture without colour has one channel. */
function ofBitmap(bitmap: ImageBitmap): Original {
  const { width, height } = bitmap;
  const scale = Math.min(OVERVIEW / Math.max(width, height), 1);
  const [across = 1, down = 1] = [width, height].map((side) => Math.ceil(scale * side));
  const small = drawn(bitmap, { left: 0, top: 0, width, height }, across, down);
  const { data } = small.getImageData(0, 0, across, down);
  const channels = data.every((byte, i) => i % 4 === 3 || byte === data[i - (i % 4)]) ? 1 : 3;
  const samplesIn = (part: Rectangle) => {
    const { data } = drawn(bitmap, part, part.width, part.height).getImageData(
      0,
      0,
      part.width,
      part.height,
    );
    const samples = new Uint8Array((data.length / 4) * channels);
    for (let i = 0, at = 0; at < data.length; at += 4)
      for (let channel = 0; channel < channels; channel++) samples[i++] = data[at + channel] ?? 0;
    return samples;
  };
  return { width, height, channels, overview: small.canvas, samplesIn };
}

/** A browser would keep only 8 bits of it. White is the end of the least range of bits that holds it. */
async function ofDeepGrey(file: Blob): Promise<Original> {
  const { decode } = await import('fast-png');
  const {
    width,
    height,
    data,
    channels: stride,
  } = await file.arrayBuffer().then(decode).catch(damaged);
  const greatest = (data as Uint16Array).reduce(
    (most, value, i) => (i % stride ? most : Math.max(most, value)),
    1,
  );
  const white = 2 ** Math.max(Math.ceil(Math.log2(greatest + 1)), 8) - 1;
  const at = (x: number, y: number) => data[(y * width + x) * stride] ?? 0;
  const step = Math.ceil(Math.max(width, height) / OVERVIEW);
  const image = new ImageData(Math.ceil(width / step), Math.ceil(height / step));
  const shade = (pixel: number) =>
    at(step * (pixel % image.width), step * Math.floor(pixel / image.width));
  image.data.set(image.data.map((_, i) => (i % 4 === 3 ? 255 : (255 * shade(i >> 2)) / white)));
  const overview = Object.assign(create('canvas'), { width: image.width, height: image.height });
  contextOf(overview).putImageData(image, 0, 0);
  const samplesIn = (part: Rectangle) =>
    new Uint16Array(part.width * part.height).map((_, i) =>
      at(part.left + (i % part.width), part.top + Math.floor(i / part.width)),
    );
  return { width, height, channels: 1, white, overview, samplesIn };
}

async function decode(file: Blob): Promise<Original> {
  await checkKind(file);
  await checkSize(file);
  const header = new Uint8Array(await file.slice(0, 26).arrayBuffer());
  const [isPng, depth, hasColour] = [header[1] === 0x50, header[24], (header[25] ?? 0) & 2];
  if (isPng && depth === 16 && !hasColour) return ofDeepGrey(file);
  return ofBitmap(await createImageBitmap(file, { imageOrientation: 'from-image' }).catch(damaged));
}

let latest: { file: Blob; original: Promise<Original> } | undefined;

/** It rejects with an Error whose message gives the cause, as a clause. Only the latest is held. */
export function originalOf(file: Blob): Promise<Original> {
  if (latest?.file !== file) latest = { file, original: decode(file) };
  return latest.original;
}

export function toBase64({ buffer, byteOffset, byteLength }: Samples): string {
  const [bytes, pieces] = [new Uint8Array(buffer, byteOffset, byteLength), new Array<string>()];
  for (let at = 0; at < bytes.length; at += 8192)
    pieces.push(
      String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]),
    );
  return btoa(pieces.join(''));
}

export function cut(original: Original, part: Rectangle): Photograph {
  const [{ channels, white }, { width, height }] = [original, part];
  return {
    width,
    height,
    channels,
    ...(white && { white }),
    pixels: toBase64(original.samplesIn(part)),
  };
}

/** A part with at most so many pixels, as near as it can be to being centred on this place. */
export function partAround(
  { width, height }: Original,
  pixels: number,
  [x, y] = [width / 2, height / 2],
): Rectangle {
  const across = Math.min(
    width,
    Math.max(Math.floor(Math.sqrt(1.2 * pixels)), Math.floor(pixels / height)),
    2048,
  );
  const down = Math.min(height, Math.floor(pixels / across), 2048);
  const within = (start: number, most: number) => Math.round(Math.min(Math.max(start, 0), most));
  return {
    left: within(x - across / 2, width - across),
    top: within(y - down / 2, height - down),
    width: across,
    height: down,
  };
}
