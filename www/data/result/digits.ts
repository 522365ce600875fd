// Numbers in the user's own units, written as a report would have them.
import { plainNumber } from '../../shared/text/numbers.ts';
import { termSizeOf } from './columns.ts';
import type { Columns } from './columns.ts';

/** Below this share of the whole, a part is rounding error. */
const ROUNDING = 16 * Number.EPSILON;

/** To so many significant digits, with thousands set apart. A whole part is never cut short. */
export function readable(value: number, digits: number): string {
  if (!Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  if (size === 0) return '0';
  const text =
    size < 1e-5 || size >= 1e12
      ? Number(value.toExponential(digits - 1))
          .toExponential()
          .replace('+', '')
      : formatOf(Math.max(digits, Math.floor(Math.log10(size)) + 1)).format(value);
  return text.replaceAll('-', '−');
}

const formats: Intl.NumberFormat[] = [];
const formatOf = (maximumSignificantDigits: number) =>
  (formats[maximumSignificantDigits] ??= new Intl.NumberFormat('en', { maximumSignificantDigits }));

/** With enough digits to tell it from 100%. */
export function percentage(share: number): string {
  const decimals = Math.max(Math.ceil(-Math.log10(1 - share)) - 1, 1);
  return decimals > 5
    ? 'over 99.9999%'
    : `${plainNumber(Number((100 * share).toFixed(decimals)))}%`;
}

/** With 0 for each entry that is rounding error, both beside the others and in its part of Ax. */
export function withoutRounding(x: Float64Array, columns: Columns | undefined): Float64Array {
  if (!columns) return x;
  const largest = x.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const terms = termSizeOf(columns, x);
  const isLost = (size: number, j: number) =>
    size < ROUNDING * largest && size * (columns.norms[j] ?? 0) < ROUNDING * terms;
  return x.map((value, j) => (isLost(Math.abs(value), j) ? 0 : value));
}
