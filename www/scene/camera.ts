// Which part of the plane is on show. Both axes always share one scale.
import type { Page } from '../engine.ts';

interface Size {
  width: number;
  height: number;
}

type Bounds = Page.Facts['bounds'];

/** Pixels left round a fitted picture, for the labels and the scales. */
const FIT_MARGIN = 42;
/** How far the view may zoom from the fitted one. Further in, rounding error would show. */
const MOST_ZOOM_IN = 1e9;
const MOST_ZOOM_OUT = 200;

export function fittedView(
  [[left, bottom], [right, top]]: Bounds,
  { width, height }: Size,
  margin: number,
): Page.View {
  const room = (pixels: number) => Math.max(pixels - 2 * margin, pixels / 2, 1);
  const scale = Math.min(room(width) / (right - left), room(height) / (top - bottom));
  // A single point has no size to fit.
  return {
    x: (left + right) / 2,
    y: (bottom + top) / 2,
    scale: scale < 1e100 ? scale : room(height) / 2,
    width,
    height,
  };
}

export class Camera {
  readonly #size: Size;
  /** What was last fitted, and how the user has moved from that; a resize keeps both. */
  #bounds: Bounds = [
    [-1, -1],
    [1, 1],
  ];
  #offset: Page.Pair = [0, 0];
  #zoom = 1;

  constructor(size: Size) {
    this.#size = size;
  }

  get view(): Page.View {
    const margin = Math.min(FIT_MARGIN, this.#size.width / 13);
    const { x, y, scale, width, height } = fittedView(this.#bounds, this.#size, margin);
    return {
      x: x + this.#offset[0],
      y: y + this.#offset[1],
      scale: scale * this.#zoom,
      width,
      height,
    };
  }

  fit(bounds: Bounds): void {
    this.#bounds = bounds;
    this.#offset = [0, 0];
    this.#zoom = 1;
  }

  pointAt([left, top]: Page.Pair): Page.Pair {
    const { x, y, scale, width, height } = this.view;
    return [x + (left - width / 2) / scale, y - (top - height / 2) / scale];
  }

  pixelOf(point: Page.Pair): Page.Pair {
    const { x, y, scale, width, height } = this.view;
    return [width / 2 + (point[0] - x) * scale, height / 2 - (point[1] - y) * scale];
  }

  /** Zooms by `factor`, and brings the point that was under the pixel `from` under `to`. */
  move(from: Page.Pair, to: Page.Pair, factor = 1): void {
    const held = this.pointAt(from);
    this.#zoom = Math.min(Math.max(this.#zoom * factor, 1 / MOST_ZOOM_OUT), MOST_ZOOM_IN);
    const [x, y] = this.pointAt(to);
    this.#offset = [this.#offset[0] + held[0] - x, this.#offset[1] + held[1] - y];
  }
}
