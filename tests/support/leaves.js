// Made-up photographs: discs of all sizes that hide each other, which have a photograph's spectrum.
import { encode } from 'fast-png';
import { seededRandom } from './random.js';

/** Rows of light, from 0 to 1. */
export function leaves(width, height, seed = 1) {
  const random = seededRandom(seed);
  const rows = Array.from({ length: height }, () => new Float64Array(width).fill(0.3));
  for (let leaf = 0; leaf < (width * height) / 25; leaf++) {
    const [x, y, light] = [width * random(), height * random(), 0.05 + 0.7 * random()];
    const radius = 2 / Math.sqrt(random() + 0.001);
    for (let i = Math.max(Math.ceil(y - radius), 0); i < Math.min(y + radius, height); i++) {
      const half = Math.sqrt(radius ** 2 - (i - y) ** 2);
      rows[i].fill(light, Math.max(x - half, 0), x + half);
    }
  }
  return rows;
}

/** The mean of the picture at these offsets, across and down, with a little noise. */
export function shaken(rows, offsets) {
  const random = seededRandom(2);
  const within = (place, list) => list[Math.min(Math.max(place, 0), list.length - 1)];
  return rows.map((row, y) =>
    row.map((_, x) => {
      const sum = offsets.reduce((sum, [dx, dy]) => sum + within(x + dx, within(y + dy, rows)), 0);
      return sum / offsets.length + 0.01 * (random() - 0.5);
    }),
  );
}

const around = (reach) => Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
export const stroke = (reach, dx, dy) => around(reach).map((i) => [i * dx, i * dy]);
export const disc = (radius) =>
  around(radius)
    .flatMap((x) => around(radius).map((y) => [x, y]))
    .filter((offset) => Math.hypot(...offset) <= radius);

export const flat = (rows) => rows.flatMap((row) => [...row]);
export const bytesOf = (rows) =>
  Uint8Array.from(flat(rows), (light) => 0.5 + 255 * (1.055 * light ** (1 / 2.4) - 0.055));

export const pngOf = (rows, data = bytesOf(rows), depth = 8) =>
  Buffer.from(encode({ width: rows[0].length, height: rows.length, channels: 1, depth, data }));

/** The peak signal-to-noise ratio of two lists of bytes. */
export function decibels(bytes, truth) {
  const squares = bytes.reduce((sum, byte, i) => sum + (byte - truth[i]) ** 2, 0);
  return 10 * Math.log10((255 ** 2 * bytes.length) / squares);
}
