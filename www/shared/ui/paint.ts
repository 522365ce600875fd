// Turns the engine's pixels into a canvas's.
import type { Page } from '../engine.ts';

const TO_BYTE = 255 / 4096;

/** An error of this share of white has the full colour. */
export const FULL_ERROR = 1 / 4;
/** From black: the style sheet's --too-dark and --too-bright. */
const ERROR_COLORS = { dark: [60, 160, 255], bright: [255, 150, 40] } as const;

/** A picture, or its difference from the truth. */
export interface Raster {
  shape: Page.Shape;
  pixels: Page.Pixels;
  truth?: Page.Pixels | undefined;
}

function fillPicture(bytes: Uint8ClampedArray, { shape, pixels }: Raster): void {
  const count = shape.width * shape.height;
  const next = shape.channels > 1 ? count : 0;
  for (let i = 0; i < count; i++) {
    bytes[4 * i] = TO_BYTE * (pixels[i] ?? 0);
    bytes[4 * i + 1] = TO_BYTE * (pixels[i + next] ?? 0);
    bytes[4 * i + 2] = TO_BYTE * (pixels[i + 2 * next] ?? 0);
    bytes[4 * i + 3] = 255;
  }
}

/** In colour, each pixel shows the channel that is furthest out. */
function fillError(bytes: Uint8ClampedArray, { shape, pixels }: Raster, truth: Page.Pixels): void {
  const count = shape.width * shape.height;
  for (let i = 0; i < count; i++) {
    let worst = 0;
    for (let at = i; at < pixels.length; at += count) {
      const error = (pixels[at] ?? 0) - (truth[at] ?? 0);
      if (Math.abs(error) > Math.abs(worst)) worst = error;
    }
    const color = worst < 0 ? ERROR_COLORS.dark : ERROR_COLORS.bright;
    const share = Math.min(Math.abs(worst) / (4096 * FULL_ERROR), 1);
    bytes[4 * i] = share * color[0];
    bytes[4 * i + 1] = share * color[1];
    bytes[4 * i + 2] = share * color[2];
    bytes[4 * i + 3] = 255;
  }
}

/** The canvas gets one pixel for each of the picture's. */
export function paint(canvas: HTMLCanvasElement, raster: Raster): HTMLCanvasElement {
  const { width, height } = raster.shape;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const image = new ImageData(width, height);
  if (raster.truth) fillError(image.data, raster, raster.truth);
  else fillPicture(image.data, raster);
  canvas.getContext('2d', { alpha: false })?.putImageData(image, 0, 0);
  return canvas;
}
