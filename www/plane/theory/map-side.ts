// One side of the parameter map: its cells span a slider's range.
import type { Page } from '../../shared/engine.ts';
import { PARAMETERS } from '../../shared/model/parameters.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { SIDE } from './sweep-cells.ts';
import type { Swept } from './sweep-jobs.ts';

export class MapSide {
  readonly name: Swept;
  readonly axis: Page.Axis;
  /** At the middle of each cell. */
  readonly values: number[];
  readonly #ends: Page.Pair;
  readonly #isLog: boolean;

  constructor(name: Swept) {
    const {
      range: [low, high],
      scale,
    } = PARAMETERS[name];
    const step = (high - low) / (SIDE - 1);
    this.name = name;
    this.#isLog = scale === 'log';
    this.#ends = [low - step / 2, high + step / 2];
    this.axis = { scale: this.#isLog ? 'decades' : 'linear', ends: this.#ends };
    this.values = Array.from({ length: SIDE }, (_, i) =>
      roundTo(this.#isLog ? 10 ** (low + i * step) : low + i * step, 3),
    );
  }

  /** How far along the side a value lies; outside [0, 1] if it is off the map. */
  fractionOf(value: number): number {
    const [from, to] = this.#ends;
    return ((this.#isLog ? Math.log10(value) : value) - from) / (to - from);
  }
}

export const cellAt = (fraction: number): number =>
  Math.min(Math.max(Math.floor(fraction * SIDE), 0), SIDE - 1);
