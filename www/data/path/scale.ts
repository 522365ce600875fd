// The vertical scale of the path: even, or by powers of ten on both sides of zero.
import type { Page } from '../../shared/engine.ts';
import { readable } from '../result/digits.ts';

/** Coefficients whose sizes differ by more than this factor get the logarithmic scale. */
const WIDEST_EVEN = 40;
/** On each side of zero. */
const MAX_DECADES = 14;
/** The least distance between ticks, in pixels. */
const TICK_ROOM = 22;

export interface Tick {
  value: number;
  text: string;
  /** Raised after the text. */
  exponent?: string;
}

export interface ValueScale {
  isLogarithmic: boolean;
  /** From 0 at the foot to 1 at the top. */
  place: (value: number) => number;
  ticks: (pixels: number) => Tick[];
}

export function powerTick(exponent: number, sign = 1): Tick {
  const value = sign * 10 ** exponent;
  if (Math.abs(exponent) <= 2) return { value, text: readable(value, 1) };
  return { value, text: readable(10 * sign, 2), exponent: readable(exponent, 3) };
}

/** The least of 1, 2 and 5 times a power of ten that is at least this. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

export function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from(
    { length: Math.floor(to / step + 1e-9) - first + 1 },
    (_, i) => (first + i) * step,
  );
}

/** `range` holds 0 and every value. `sizes` are those of the coefficients that must be told apart. */
export function valueScale([least, greatest]: Page.Pair, sizes: number[]): ValueScale {
  if (greatest - least < 1e-290) [least, greatest] = [-1, 1];
  const largest = Math.max(-least, greatest);
  const smallest = Math.max(Math.min(...sizes, largest), largest * 10 ** -MAX_DECADES);
  const isLogarithmic = largest > WIDEST_EVEN * smallest;
  // Below this power of ten the scale turns even, so that it can pass through zero.
  const lowest = Math.round(Math.log10(smallest));
  const warp = (value: number) => (isLogarithmic ? Math.asinh((3 * value) / 10 ** lowest) : value);
  const margin = 0.04 * (warp(greatest) - warp(least));
  const [foot, span] = [warp(least) - margin, warp(greatest) - warp(least) + 2 * margin];
  const place = (value: number) => (warp(value) - foot) / span;

  const evenTicks = (pixels: number) =>
    multiples(roundStep((1.3 * TICK_ROOM * span) / pixels), foot, foot + span).map((value) => ({
      value,
      text: readable(value, 3),
    }));
  const powerTicks = (pixels: number) => {
    const step = Math.ceil((TICK_ROOM * span) / pixels / Math.LN10);
    const isClear = ({ value }: Tick) =>
      Math.abs(place(value) - 0.5) <= 0.5 &&
      Math.abs(place(value) - place(0)) * pixels > 0.6 * TICK_ROOM;
    const powers = multiples(step, lowest, Math.log10(largest) + 1).flatMap((exponent) =>
      [1, -1].map((sign) => powerTick(exponent, sign)),
    );
    return [{ value: 0, text: '0' }, ...powers.filter(isClear)];
  };
  return { isLogarithmic, place, ticks: isLogarithmic ? powerTicks : evenTicks };
}
