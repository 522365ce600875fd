// Parts saved work into its large values, and a short text that holds all the rest.
import type { Saved } from './saved.ts';

/** In characters or entries. */
const LARGE = 1000;
/** In the text, this and an index stand for a large value. */
const MARK = '@large:';

export interface Parted {
  text: string;
  large: unknown[];
}

const isMarked = (value: unknown): value is string =>
  typeof value === 'string' && value.startsWith(MARK);

function sizeOf(value: unknown): number {
  if (value instanceof Blob || ArrayBuffer.isView(value)) return Infinity;
  if (typeof value === 'string') return value.length;
  return Array.isArray(value) ? value.length * Math.max(sizeOf(value[0]), 1) : 1;
}

export function part(saved: Saved): Parted {
  const large: unknown[] = [];
  // A user's text that looks like a mark is set aside too, so that it comes back as it was.
  const text = JSON.stringify(saved, (_, value: unknown) =>
    sizeOf(value) > LARGE || isMarked(value) ? `${MARK}${large.push(value) - 1}` : value,
  );
  return { text, large };
}

export const join = ({ text, large }: Parted): Saved =>
  JSON.parse(text, (_, value: unknown) =>
    isMarked(value) ? large[Number(value.slice(MARK.length))] : value,
  ) as Saved;
