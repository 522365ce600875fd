// One direction of a grid that scrolls by whole lines or columns, however many there are.

/** Browsers cannot scroll much further, so a longer way is squeezed into this many pixels. */
const MAX_PIXELS = 8_000_000;

export class ScrollAxis {
  /** The first line or column in view, counted from 1. */
  first = 1;
  /** How many fit whole. */
  inView = 1;
  #steps = 0;
  #unit = 1;

  /** How far the scroll bar travels. */
  get range(): number {
    return Math.min(this.#steps * this.#unit, MAX_PIXELS);
  }

  /** The part of a pixel that the scroll bar moves for each pixel of the grid. */
  get squeeze(): number {
    return this.#steps > 0 ? this.range / (this.#steps * this.#unit) : 1;
  }

  get offset(): number {
    return this.#steps > 0 ? Math.round(((this.first - 1) / this.#steps) * this.range) : 0;
  }

  /** There are `total` of them, each `unit` pixels, and `room` pixels to show them in. */
  fit(total: number, unit: number, room: number): void {
    this.inView = Math.max(Math.floor(room / unit + 0.01), 1);
    [this.#steps, this.#unit] = [Math.max(total - this.inView, 0), unit];
    this.moveTo(this.first);
  }

  moveTo(first: number): void {
    this.first = Math.min(Math.max(first, 1), this.#steps + 1);
  }

  /** Brings it to the middle, unless it is in view. */
  reveal(index: number): void {
    if (index < this.first || index >= this.first + this.inView)
      this.moveTo(index - Math.floor(this.inView / 2));
  }

  /** Follows the scroll bar. A pixel may hold many lines, so one that has not moved is ignored. */
  follow(offset: number): void {
    if (this.range > 0 && Math.abs(offset - this.offset) > 1)
      this.moveTo(1 + Math.round((offset / this.range) * this.#steps));
  }
}
