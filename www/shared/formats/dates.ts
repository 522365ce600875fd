// A workbook keeps a date as a count of days. Only the cell's format tells it from a number.

export type Clock = 'date' | 'duration';

const DAY = 86_400_000;
const LAST_DAY = 2_958_465;
/** The built-in formats of dates and times, with those of East Asia and Thailand. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;
const DURATION_FORMAT = 46;
/** Excel allows no longer format. */
const MAX_CODE = 255;

/** Undefined for a format of plain numbers. `code` is the workbook's own for that id. */
export function clockOf(id: number, code: string | undefined): Clock | undefined {
  if (code === undefined) {
    if (id === DURATION_FORMAT) return 'duration';
    return DATE_FORMATS.some(([first, last]) => id >= first && id <= last) ? 'date' : undefined;
  }
  const bare = code.slice(0, MAX_CODE).replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(h+|m+|s+)\]/i.test(bare)) return 'duration';
  const symbols = bare.replace(/\[[^\]]*\]/g, '').replace(/(?<=s)\.0+/gi, '');
  // A place for a digit makes letters a unit, as in 0.0 m.
  return /[dmyhs]/i.test(symbols) && !/[0#?]|general/i.test(symbols) ? 'date' : undefined;
}

/** As 2024-03-01, 2024-03-01 14:30:00 or 14:30:00. Undefined if no date has that count. */
export function dateText(days: number, clock: Clock, isFrom1904: boolean): string | undefined {
  if (days < 0 || days > LAST_DAY) return undefined;
  const elapsed = Math.round(days * DAY);
  const [day, rest] = [Math.floor(elapsed / DAY), elapsed % DAY];
  const time = new Date(rest).toISOString().slice(11, rest % 1000 ? 23 : 19);
  if (clock === 'duration') return `${Math.floor(elapsed / 3_600_000)}${time.slice(2)}`;
  if (day === 0) return time;
  // Excel counts a 29 February 1900 that never was.
  const start = isFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, day < 61 ? 31 : 30);
  const iso = new Date(start + day * DAY).toISOString();
  const date = day === 60 && !isFrom1904 ? '1900-02-29' : iso.slice(0, iso.indexOf('T'));
  return rest ? `${date} ${time}` : date;
}
