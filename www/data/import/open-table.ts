// One side's table in the worker. It stays unpacked, and is read again only when a choice changes.
import { PageTable, isInputError } from '../../shared/engine.ts';
import type { Choices, MatrixData, MatrixFile, Role, TableReading } from '../../shared/engine.ts';
import { transposed } from './assemble.ts';
import { withoutRoles } from './choices.ts';
import { defaultPart, namedFor, rolesFor, vectorFor } from './defaults.ts';
import type { Survey } from './defaults.ts';
import type { Opened } from '../../shared/formats/open.ts';
import type { Area, Cells, Column, Finding, Found, Reading, Side, TableSpec } from './protocol.ts';

/** In a very wide table, b is looked for among so many columns at each end. */
const SEARCHED = 500;

/** A table with more columns or rows than these is not offered as a measured curve. */
const CURVE = { columns: 16, rows: 250_000 };

/** What the rest of the dialog asks of a table. */
export interface Needs {
  holdsB: boolean;
  intercept: boolean;
}

function complaintOf(error: unknown): string {
  if (!(error instanceof Error) || error instanceof WebAssembly.RuntimeError) throw error;
  if (!isInputError(error) || error.field !== 'file') return error.message;
  const cause = error.message.slice(error.field.length + 2);
  return error.line ? cause : `The file ${cause}`;
}

function endsOf(table: PageTable, { width }: Found): Column[] {
  const from = (column: number) => table.window(1, column, 0, SEARCHED).columns;
  return width <= SEARCHED
    ? from(1)
    : [...from(1), ...from(Math.max(SEARCHED, width - SEARCHED) + 1)];
}

/** The columns that are not labels or ignored, as they are in the file. */
function columnsOf(table: PageTable, choices: Choices, { width }: Found): Reading['columns'] {
  const isNumbers = (role: Role) => role === 'b' || role === 'weights';
  const columns = choices.columns?.map((it) =>
    isNumbers(it.role) ? { ...it, role: 'a' as const } : it,
  );
  const { matrix } = table.read({ ...choices, columns });
  if (!matrix || matrix.rowIndices) return undefined;
  const used = table.window(1, 1, 0, width).columns.filter(({ role }) => role === 'a');
  if (used.length !== matrix.cols) return undefined;
  const unnamed = (j: number) =>
    used.length > 2 ? `column ${used[j]?.column}` : j + 1 < used.length ? 's' : 'signal';
  return used.map((_, j) => ({
    name: matrix.columnNames?.[j] || unnamed(j),
    values: matrix.data.filter((_, k) => k % matrix.cols === j),
  }));
}

/** Keeps what was last made, for as long as it is asked for by the same key. */
class Kept<Value> {
  #key: string | undefined;
  value: Value | undefined;

  get(key: unknown, make: () => Value): Value {
    const text = JSON.stringify(key);
    if (text !== this.#key || this.value === undefined) {
      this.value = undefined;
      [this.#key, this.value] = [text, make()];
    }
    return this.value;
  }
}

export class OpenTable {
  /** As of the latest reading. */
  matrix: MatrixFile | undefined;
  readonly #side: Side;
  readonly #opened: Promise<Opened>;
  readonly #reading = new Kept<Promise<Reading>>();
  readonly #beforeSwap = new Kept<TableReading>();
  readonly #survey = new Kept<Survey>();
  #guess: Column | undefined;
  #columns: Reading['columns'];
  #part: string | undefined;
  #table: PageTable | undefined;
  #swapped: PageTable | undefined;

  constructor(side: Side, opened: Promise<Opened>) {
    [this.#side, this.#opened] = [side, opened];
  }

  read(spec: TableSpec, needs: Needs): Promise<Reading> {
    return this.#reading.get([spec, needs], () => this.#read(spec, needs));
  }

  cells(area: Area): Cells | undefined {
    return (this.#swapped ?? this.#table)?.window(...area);
  }

  free(): void {
    this.#unswap();
    this.#table?.free();
    this.#table = undefined;
  }

  #unswap(): void {
    this.#swapped?.free();
    this.#swapped = this.#beforeSwap.value = this.#survey.value = undefined;
  }

  async #read(spec: TableSpec, needs: Needs): Promise<Reading> {
    const reading: Reading = { kind: 'text', parts: [], isSwapped: false, warnings: [], notes: [] };
    this.matrix = undefined;
    try {
      const { kind, parts, notes } = await this.#opened;
      const names = parts.map(({ name }) => name);
      const part =
        names.find((name) => name === spec.part) ??
        defaultPart(this.#side, parts, kind === 'variable');
      if (kind !== 'text')
        Object.assign(reading, { kind, parts: names, part, vector: vectorFor(part, parts) });
      const table = await this.#load(parts.find(({ name }) => name === part));
      const choices: Choices = { ...spec.choices, ...(kind === 'sheet' && { separator: 'tab' }) };
      const readWith = (variable?: string) =>
        this.#describe(table, { ...choices, variable }, spec.swapped, needs);

      let described = readWith(kind === 'text' ? spec.part : undefined);
      const { variables, variable } = described.layout;
      if (kind === 'text' && variables.length > 1) {
        const wanted = spec.part ?? namedFor(this.#side, variables) ?? variable;
        if (wanted !== (spec.part ?? variable)) described = readWith(wanted);
        Object.assign(reading, { kind: 'variable', parts: variables, part: wanted });
      }
      return { ...reading, ...described, notes: [...notes, ...described.notes] };
    } catch (error) {
      this.free();
      return { ...reading, fault: { message: complaintOf(error), remedies: [] } };
    }
  }

  async #load(part: Opened['parts'][number] | undefined): Promise<PageTable> {
    if (this.#table && this.#part === part?.name) return this.#table;
    this.free();
    if (!part) throw new Error('The file holds no table');
    const content = await part.load();
    // As a column, a b can have single entries left out.
    const upright = (matrix: MatrixData) =>
      this.#side === 'b' && matrix.rows === 1
        ? {
            ...matrix,
            rows: matrix.cols,
            cols: 1,
            rowIndices: matrix.colIndices,
            colIndices: matrix.rowIndices,
          }
        : matrix;
    this.#table =
      'bytes' in content
        ? new PageTable(content.bytes)
        : PageTable.ofMatrix(upright(content.matrix));
    this.#part = part.name;
    return this.#table;
  }

  #describe(table: PageTable, choices: Choices, swapped: Choices | undefined, needs: Needs) {
    if (!swapped && this.#beforeSwap.value) this.#unswap();
    const first = swapped
      ? this.#swap(table, withoutRoles(choices, 'b', 'weights'))
      : this.#readWithB(table, choices, needs);
    const second = swapped && this.#swapped && this.#readWithB(this.#swapped, swapped, needs);
    const { matrix, fault, found } = second ?? first;
    const isSwapped = second !== undefined;
    const warnings: Finding[] = [
      ...first.warnings,
      ...(second?.warnings ?? []).map((warning) => ({ ...warning, isOfSwapped: true })),
    ];
    const notes = [...(first.matrix?.notes ?? []), ...(second?.matrix?.notes ?? [])];
    this.matrix = matrix;
    return {
      layout: first.found,
      shown: found,
      isSwapped,
      columns: matrix && this.#columns,
      guess: matrix && this.#guess,
      firstColumn: this.cells([1, 1, 0, 1])?.columns[0],
      fault: fault && { ...fault, isOfSwapped: isSwapped },
      warnings,
      notes: notes.filter((note) => !warnings.some(({ message }) => note.includes(message))),
      result: matrix && {
        rows: matrix.rows,
        dropped: matrix.droppedRows?.length ?? 0,
        hasLabels: matrix.rowNames !== undefined,
        bName: matrix.bName,
        isRow: this.#side === 'b' && !matrix.b,
      },
    };
  }

  /** Reads the file, and makes the swapped table if that succeeds. */
  #swap(table: PageTable, choices: Choices): TableReading {
    return this.#beforeSwap.get(choices, () => {
      this.#unswap();
      const result = table.read(choices);
      if (result.matrix) this.#swapped = PageTable.ofMatrix(transposed(result.matrix));
      return result;
    });
  }

  /** A reading with no roles finds the columns. It is repeated only when the layout changes. */
  #readWithB(table: PageTable, chosen: Choices, { holdsB, intercept }: Needs): TableReading {
    const { columns: roles = [], dropIncomplete, dropUnreadable, ...layout } = chosen;
    const choices = { ...layout, dropIncomplete, dropUnreadable, intercept };
    let plain: TableReading | undefined;
    const survey = this.#survey.get([layout, table === this.#swapped], () => {
      plain = table.read(choices);
      return { found: plain.found, ends: endsOf(table, plain.found) };
    });
    const columns = rolesFor(this.#side, holdsB, roles, survey);
    const guessed = columns.find((one) => one.role === 'b' && !roles.includes(one));
    const hasOthers = survey.ends.filter(({ role }) => role === 'a').length > 1;
    this.#guess = survey.ends.find(({ column }) => hasOthers && column === guessed?.column);
    const { width, lines } = survey.found;
    const mayBeCurve =
      this.#side === 'A' && holdsB && width <= CURVE.columns && lines <= CURVE.rows;
    this.#columns = mayBeCurve
      ? columnsOf(table, { ...choices, columns: roles }, survey.found)
      : undefined;
    return plain && columns.length === 0 && !mayBeCurve
      ? plain
      : table.read({ ...choices, columns });
  }
}
