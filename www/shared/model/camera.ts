// Which part of the plane is on show. Both axes always share one scale.
import type { Page } from '../engine.ts';
import { minus, plus, toward } from './pair.ts';
import { Emitter } from './emitter.ts';

export interface Size {
  width: number;
  height: number;
}

/** Pixels left round the frame, for the labels and the scales. */
const MARGIN = 42;
/** The least size of the frame, relative to its distance from the origin: rounding shows below it. */
const LEAST_RELATIVE_SIZE = 2e-10;
/** The greatest, relative to the whole problem. */
const MOST_ZOOM_OUT = 200;
/** A glide covers this much of the way that is left in each frame. */
const GLIDE_RATE = 0.2;

const centerOf = ([low, high]: Page.Bounds) => toward(low, high, 0.5);
const sizeOf = ([low, high]: Page.Bounds) => Math.max(...minus(high, low));

export function around(center: Page.Pair, half: Page.Pair): Page.Bounds {
  return [minus(center, half), plus(center, half)];
}

/** The view of this size that just holds `frame`. */
export function viewOf(
  frame: Page.Bounds,
  { width, height }: Size,
  margin = Math.min(MARGIN, width / 13),
): Page.View {
  const [[x, y], [across, up]] = [centerOf(frame), minus(frame[1], frame[0])];
  const room = (pixels: number) => Math.max(pixels - 2 * margin, pixels / 2, 1);
  const scale = Math.min(room(width) / across, room(height) / up);
  // A single point has no size to fit.
  return { x, y, scale: scale < 1e100 ? scale : room(height) / 2, width, height };
}

export class Camera {
  /** The user moved or zoomed it. */
  readonly moved = new Emitter();
  size: Size = { width: 0, height: 0 };
  /** The rectangle that is kept in view, whatever the size. */
  frame: Page.Bounds = around([0, 0], [1, 1]);
  /** The frame that shows the whole problem. */
  home = this.frame;
  #destination: Page.Bounds | undefined;

  get view(): Page.View {
    return viewOf(this.frame, this.size);
  }

  /** All of the plane that is on show. */
  get sight(): Page.Bounds {
    return [this.pointAt([0, this.size.height]), this.pointAt([this.size.width, 0])];
  }

  /** Where the frame is, or is gliding to. */
  get restingFrame(): Page.Bounds {
    return this.#destination ?? this.frame;
  }

  jumpTo(frame: Page.Bounds): void {
    this.frame = frame;
    this.#destination = undefined;
  }

  glideTo(frame: Page.Bounds): void {
    const least = this.#leastSize(frame) / 2;
    this.#destination = sizeOf(frame) < 2 * least ? around(centerOf(frame), [least, least]) : frame;
  }

  /** Moves a frame's worth toward the destination, or all the way. Returns whether there is more to go. */
  glide(isInstant: boolean): boolean {
    const to = this.#destination;
    if (!to) return false;
    const [from, size, wanted] = [this.frame, sizeOf(this.frame), sizeOf(to)];
    const gap = Math.max(
      ...[0, 1].flatMap((i) => minus(from[i as 0 | 1], to[i as 0 | 1]).map(Math.abs)),
    );
    if (isInstant || !(gap > 0.004 * wanted && size > 0)) {
      this.jumpTo(to);
      return false;
    }
    // The size changes geometrically, so that a zoom through many decades looks steady.
    const ratio = wanted / size;
    const fraction =
      Math.abs(ratio - 1) < 1e-3 ? GLIDE_RATE : (ratio ** GLIDE_RATE - 1) / (ratio - 1);
    this.frame = [toward(from[0], to[0], fraction), toward(from[1], to[1], fraction)];
    return true;
  }

  pointAt([left, top]: Page.Pair): Page.Pair {
    const { x, y, scale, width, height } = this.view;
    return [x + (left - width / 2) / scale, y - (top - height / 2) / scale];
  }

  pixelOf(point: Page.Pair): Page.Pair {
    const { x, y, scale, width, height } = this.view;
    return [width / 2 + (point[0] - x) * scale, height / 2 - (point[1] - y) * scale];
  }

  shows([left, top]: Page.Pair): boolean {
    return left >= 0 && left <= this.size.width && top >= 0 && top <= this.size.height;
  }

  /** Zooms by `factor`, and brings the point that was under the pixel `from` under `to`. */
  move(from: Page.Pair, to: Page.Pair, factor = 1): void {
    const frame = sizeOf(this.frame) > 0 ? this.frame : around(centerOf(this.frame), [1, 1]);
    const [held, size] = [this.pointAt(from), sizeOf(frame)];
    const [least, most] = [this.#leastSize(frame), MOST_ZOOM_OUT * (sizeOf(this.home) || 1)];
    const shrink = Math.min(
      Math.max(1 / factor, Math.min(least / size, 1)),
      Math.max(most / size, 1),
    );
    this.jumpTo([toward(held, frame[0], shrink), toward(held, frame[1], shrink)]);
    const shift = minus(held, this.pointAt(to));
    this.jumpTo([plus(this.frame[0], shift), plus(this.frame[1], shift)]);
    this.moved.emit();
  }

  #leastSize(frame: Page.Bounds): number {
    return LEAST_RELATIVE_SIZE * (Math.hypot(...centerOf(frame)) + sizeOf(this.home));
  }
}
