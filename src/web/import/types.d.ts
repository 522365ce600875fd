/** A fault or a doubt. To take a remedy, merge its choices in and append its `columns`. */
export interface Remark {
  message: string;
  line?: number;
  column?: number;
  remedies: { label: string; choices: Choices }[];
}

export interface TableReading {
  /** It has no columns if all of them are b or the weights. */
  matrix?: MatrixFile;
  fault?: Remark;
  /** Their messages are among the matrix's notes too. */
  warnings: Remark[];
  found: {
    /** The lines of a matrix that is not text are its rows. */
    isText: boolean;
    separator?: Layout['separator'];
    header?: boolean;
    decimalComma?: boolean;
    firstLine: number;
    lastLine: number;
    lines: number;
    width: number;
    /** Empty unless the file has several. */
    tables: { name: string; size: [number, number] }[];
    variables: string[];
    variable?: string;
  };
}

export interface TableWindow {
  columns: { column: number; name: string; holds: 'numbers' | 'text' | 'nothing'; role: Role }[];
  /** Empty lines are left out, and so are the empty cells at the end of a row. */
  rows: { line: number; use: 'data' | 'header' | 'aside' | 'incomplete'; cells: string[] }[];
}
