// What opening a file gives, whatever its format.
import type { MatrixData } from '../engine.ts';

/** Text for a `PageTable`, or numbers. A sheet is text with tabs, numbered as the sheet is. */
export type Content = { bytes: Uint8Array } | { matrix: MatrixData };

export interface Part {
  name: string;
  /** Rows and columns, where they are known without loading. */
  size?: [number, number];
  load(): Promise<Content>;
}

export interface Opened {
  kind: 'text' | 'sheet' | 'variable';
  /** At least one. */
  parts: Part[];
  notes: string[];
}

/** A fault of the file, in words for the user. */
export class Refusal extends Error {
  override name = 'Refusal';
}

export const damaged = (what = 'file'): Refusal =>
  new Refusal(`The ${what} is damaged or cut short. Save or download it again`);
