// Joins screenshots into an animated GIF.
import gifenc from 'gifenc';
import { PNG } from 'pngjs';

const { GIFEncoder, applyPalette, quantize } = gifenc;

/** In milliseconds. The first and the last frame are held. */
const DELAYS = { first: 900, between: 130, last: 2600 };
const COLORS = 128;

/** @param {Buffer[]} pictures */
function sideBySide(pictures) {
  const parts = pictures.map((picture) => PNG.sync.read(picture));
  const height = Math.min(...parts.map((part) => part.height));
  const whole = new PNG({ width: parts.reduce((sum, part) => sum + part.width, 0), height });
  let left = 0;
  for (const part of parts) {
    PNG.bitblt(part, whole, 0, 0, part.width, height, left, 0);
    left += part.width;
  }
  return whole;
}

/**
 * Plays films of equal length side by side.
 * @param {Buffer[][]} films
 * @returns {Uint8Array}
 */
export function toGif(films) {
  const frames = films[0].map((_, i) => sideBySide(films.map((film) => film[i])));
  const samples = [frames[0], frames[frames.length >> 2], frames.at(-1)];
  const palette = quantize(
    new Uint8Array(Buffer.concat(samples.map(({ data }) => data))),
    COLORS - 1,
  );
  const gif = GIFEncoder();
  let before;
  for (const [i, { data, width, height }] of frames.entries()) {
    const colors = applyPalette(new Uint8Array(data), palette);
    // A pixel that has not changed is left transparent, which compresses far better.
    const changes = colors.map((color, at) => (color === before?.[at] ? palette.length : color));
    const delay = i === 0 ? DELAYS.first : i === frames.length - 1 ? DELAYS.last : DELAYS.between;
    const transparency = { transparent: true, transparentIndex: palette.length, dispose: 1 };
    gif.writeFrame(changes, width, height, {
      delay,
      ...transparency,
      ...(i === 0 && { palette: [...palette, [0, 0, 0]] }),
    });
    before = colors;
  }
  gif.finish();
  return gif.bytes();
}
