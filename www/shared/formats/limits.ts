// The limits on unpacked data. The first four are also those of the reader of text.
import { Refusal } from './opened.ts';

export const MAX_BYTES = 250_000_000;
export const MAX_DENSE = 9_000_000;
export const MAX_SPARSE = 5_000_000;
export const MAX_SIDE = 1_000_000;
export const MAX_PARTS = 5_000;

export const grouped = (count: number): string => count.toLocaleString('en-US');

export function checkUnpacked(bytes: number): void {
  if (bytes > MAX_BYTES)
    throw new Refusal(`The file may be at most ${MAX_BYTES / 1e6} MB when it is unpacked`);
}

export function checkParts(count: number): void {
  if (count > MAX_PARTS)
    throw new Refusal(`The file may hold at most ${grouped(MAX_PARTS)} sheets or variables`);
}
