// Numbers as they are shown and typed.

export function roundTo(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** As short as it can be without losing a digit, with a typeset minus. */
export function plainNumber(value: number): string {
  return String(value).replaceAll('-', '−');
}

const COUNT_FORMAT = new Intl.NumberFormat('en');

export function count(value: number): string {
  return COUNT_FORMAT.format(value);
}

/** Three significant digits, to be typeset; a dash where there is no value. */
export function measurement(value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return '–';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  if (value === 0) return '0';
  const [digits = '', exponent] = value.toExponential(2).split('e');
  const power = Number(exponent);
  const text = power >= -3 && power < 3 ? value.toPrecision(3) : `$${digits}×10^{${power}}$`;
  return text.replaceAll('-', '−');
}

/** The same, for a quantity that means nothing below `floor`. */
export function flooredMeasurement(value: number | undefined, floor = 0): string {
  return value !== undefined && value < floor ? `< ${measurement(floor)}` : measurement(value);
}

/** A point, to so many digits of its larger coordinate, so that rounding error shows as 0. */
export function position(coordinates: readonly number[], digits = 4): string {
  const least = Math.max(...coordinates.map(Math.abs)) * 10 ** -(digits + 2);
  return `(${coordinates.map((value) => plainNumber(Math.abs(value) < least ? 0 : roundTo(value, digits))).join(', ')})`;
}

/** Reads what someone typed, with a decimal comma or a typeset minus too. NaN if it is no number. */
export function parseNumber(typed: string): number {
  const text = typed.trim().replace(/[−–]/g, '-').replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
}
