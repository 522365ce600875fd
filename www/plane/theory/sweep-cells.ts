// The order of the parameter map's cells, and the picture that they add up to.

export const SIDE = 48;

/** A worker's place among so many. */
export type Share = [index: number, count: number];
/** Until finer cells have been run, it stands for a square whose side is `stride`. */
export type Cell = [column: number, row: number, stride: number];
/** With the iterations for the gap and for the distance. */
export type RunCell = [Cell, work: Float64Array];

const STRIDES = [16, 8, 4, 2, 1];

/** Each column or row with the coarsest stride that lands on it, coarse ones first. */
const LINES = Array.from({ length: SIDE }, (_, line) => ({
  line,
  stride: STRIDES.find((stride) => line % stride === 0) ?? 1,
})).sort((a, b) => b.stride - a.stride);

/**
 * One worker's cells, from coarse to fine. It gets whole rows or whole columns, because runs along β
 * can spare each other.
 */
export function cellsOf([index, count]: Share, isByRows: boolean): Cell[] {
  const cells = LINES.filter((_, rank) => rank % count === index).flatMap((own) =>
    LINES.map(({ line, stride }): Cell => {
      const side = Math.min(stride, own.stride);
      return isByRows ? [line, own.line, side] : [own.line, line, side];
    }),
  );
  return cells.sort((a, b) => b[2] - a[2]);
}

export class SweepResult {
  /** For the gap and the distance, row by row from the bottom. A cell not yet run copies a near one. */
  readonly work = [new Float64Array(SIDE ** 2), new Float64Array(SIDE ** 2)];
  /** The stride of the cell that each one shows, as a coarse cell can arrive after a fine one. */
  readonly #strides = new Float64Array(SIDE ** 2).fill(Infinity);
  #done = 0;

  /** The share of the cells that have been run. */
  get progress(): number {
    return this.#done / SIDE ** 2;
  }

  get isCovered(): boolean {
    return !this.#strides.includes(Infinity);
  }

  add(cells: RunCell[]): void {
    for (const [[column, row, stride], counts] of cells) {
      for (let i = 0; i < stride ** 2; i++) {
        const at = (row + Math.floor(i / stride)) * SIDE + column + (i % stride);
        if (stride > (this.#strides[at] ?? 0)) continue;
        this.#strides[at] = stride;
        this.work.forEach((work, measure) => (work[at] = counts[measure] ?? NaN));
      }
    }
    this.#done += cells.length;
  }
}
