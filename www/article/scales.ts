// The values that sliders stop at, and how numbers are written.

/** From 0 to `most`: every count at first, and then `aDoubling` of them for each doubling. */
export function countsUpTo(most: number, aDoubling: number): number[] {
  const counts = [];
  for (let n = 0; n < most; n += 2 ** Math.floor(Math.log2(Math.max(n / aDoubling, 1))))
    counts.push(n);
  return [...counts, most];
}

export const wholeNumbers = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** From 10^`low` to 10^`high`, ten to a decade, each rounded to two digits. */
export const decades = (low: number, high: number): number[] =>
  wholeNumbers(10 * low, 10 * high).map((tenths) => Number((10 ** (tenths / 10)).toPrecision(2)));

const TWO_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 2 });

/** Two significant digits, and never an exponent. */
export const decimal = (value: number): string => TWO_DIGITS.format(value).replace('-', '−');

export const percent = (share: number): string => `${Math.round(100 * share)}%`;
