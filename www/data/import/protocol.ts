// What the dialog and its worker say to each other. A request to read states all that the user has
// chosen, so a new worker can take over at any time.
import type { Choices, PageTable, Remark, TableReading, TableWindow } from '../../shared/engine.ts';
import type { Opened } from '../../shared/formats/open.ts';

/** The table that holds A, or the one that holds b if that is apart. */
export type Side = 'A' | 'b';

export interface GivenFile {
  /** Tells the worker which files it has already. */
  id: number;
  blob: Blob;
  /** Text that is in a text box has none. */
  name?: string;
}

export interface TableSpec {
  file: GivenFile;
  /** The sheet or variable, if the user has chosen one. */
  part?: string;
  choices: Choices;
  /** If rows and columns are swapped: the choices for the table that results. */
  swapped?: Choices;
}

export interface ProblemSpec {
  tables: Partial<Record<Side, TableSpec>>;
  options: { intercept: boolean; standardise: boolean; matchesRows: boolean };
}

export type Found = TableReading['found'];
export type Cells = TableWindow;
export type Column = Cells['columns'][number];
export type Area = Parameters<PageTable['window']>;

export interface Finding extends Remark {
  /** Whether it is about the table with rows and columns swapped. */
  isOfSwapped?: boolean;
}

export interface Reading {
  kind: Opened['kind'];
  parts: string[];
  part?: string;
  /** Another variable that could be b, by its size. */
  vector?: string;
  /** The column that was taken for b, unless the user chose it or there is no other. */
  guess?: Column;
  /** How the file itself was taken. It is missing if the file could not be opened. */
  layout?: Found;
  /** The same for the table in the grid, which may be the swapped one. */
  shown?: Found;
  isSwapped: boolean;
  firstColumn?: Column;
  fault?: Finding;
  warnings: Finding[];
  notes: string[];
  /** Its columns of numbers, if they are few enough to be a measured curve. */
  columns?: { name: string; values: Float64Array }[];
  /** These are missing if there is a fault. */
  result?: { rows: number; dropped: number; hasLabels: boolean; bName?: string; isRow: boolean };
}

export interface Outcome {
  readings: Partial<Record<Side, Reading>>;
  /** What the tables make, if each was read. */
  problem?: { rows: number; cols: number; notes: string[]; warnings: string[] };
  /** Or why they make none. */
  refusal?: string;
}
