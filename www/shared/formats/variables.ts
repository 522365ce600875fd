// The matrices in a file of NumPy or MATLAB, built within the limits when they are asked for.
import type { MatrixData } from '../engine.ts';
import { MAX_DENSE, MAX_SIDE, MAX_SPARSE, grouped } from './limits.ts';
import type { Numbers } from './numbers.ts';
import { Refusal, damaged } from './opened.ts';
import type { Opened, Part } from './opened.ts';

/** A matrix; or what it is instead, such as "text". */
export type Variable = Part | { name: string; is: string };

export type Visit = (row: number, column: number, value: number) => void;

const MAX_LISTED = 8;
const MAX_NAME = 80;

const shortened = (name: string) => (name.length > MAX_NAME ? `${name.slice(0, MAX_NAME)}…` : name);

/** A name that ends at its first zero byte, if it has one. */
export const nameOf = (bytes: Uint8Array): string =>
  new TextDecoder().decode(bytes.subarray(0, 4 * MAX_NAME)).replace(/\0.*/s, '');

function variable(
  name: string,
  shape: number[],
  build: (rows: number, cols: number) => MatrixData,
): Variable {
  if (!shape.every((side) => Number.isInteger(side) && side >= 0)) throw damaged();
  if (shape.includes(0)) return { name, is: 'empty' };
  if (shape.length > 2) return { name, is: `an array of ${shape.length} dimensions` };
  const [rows = 1, cols = 1] = shape;
  const content = () => {
    if (Math.max(rows, cols) > MAX_SIDE)
      throw new Refusal(
        `A matrix may have at most ${grouped(MAX_SIDE)} rows or columns, not ${rows}×${cols}`,
      );
    return { matrix: build(rows, cols) };
  };
  return { name, size: [rows, cols], load: () => Promise.resolve().then(content) };
}

/** One dimension makes a column. */
export function dense(name: string, shape: number[], values: Numbers, byColumn: boolean): Variable {
  return variable(name, shape, (rows, cols) => {
    if (rows * cols > MAX_DENSE)
      throw new Refusal(
        `A dense matrix may have at most ${grouped(MAX_DENSE)} entries, not ${rows}×${cols}`,
      );
    if (values.length !== rows * cols) throw damaged();
    const data = new Float64Array(rows * cols);
    const [down, across] = byColumn ? [1, rows] : [cols, 1];
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < cols; j++) data[i * cols + j] = values.at(i * down + j * across);
    return { rows, cols, data };
  });
}

/** `walk` visits each entry. It runs twice, so that they are counted before they are stored. */
export function sparse(name: string, shape: number[], walk: (visit: Visit) => void): Variable {
  return variable(name, shape, (rows, cols) => {
    const isBelow = (index: number, end: number) => index >>> 0 === index && index < end;
    let count = 0;
    walk((i, j, value) => {
      if (!isBelow(i, rows) || !isBelow(j, cols)) throw damaged();
      if (value !== 0 && ++count > MAX_SPARSE)
        throw new Refusal(
          `A sparse matrix may have at most ${grouped(MAX_SPARSE)} entries that are not zero`,
        );
    });
    const data = new Float64Array(count);
    const [rowIndices, colIndices] = [new Uint32Array(count), new Uint32Array(count)];
    let at = 0;
    walk((i, j, value) => {
      if (value === 0) return;
      rowIndices[at] = i;
      colIndices[at] = j;
      data[at++] = value;
    });
    return { rows, cols, data, rowIndices, colIndices };
  });
}

/** Walks compressed rows or columns: line k has the places from `starts[k]` to `starts[k + 1]`. */
export function walkLines(
  lines: number,
  starts: Numbers,
  indices: Numbers,
  visit: (line: number, index: number, place: number) => void,
): void {
  if (starts.length !== lines + 1 || starts.at(0) !== 0) throw damaged();
  for (let line = 0; line < lines; line++) {
    const [start, end] = [starts.at(line), starts.at(line + 1)];
    if (!Number.isInteger(end) || end < start) throw damaged();
    for (let place = start; place < end; place++) visit(line, indices.at(place), place);
  }
}

/** The matrices become parts, and the rest a note. */
export function openedVariables(variables: Variable[]): Opened {
  // A struct can have two fields of one name.
  const counts = new Map<string, number>();
  const named = variables.map((entry) => {
    const name = shortened(entry.name);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { ...entry, name: count > 1 ? `${name} (${count})` : name };
  });
  const parts = named.filter((entry) => 'load' in entry);
  const others = named.filter((entry) => 'is' in entry).map(({ name, is }) => `${name} is ${is}`);
  const more = others.length > MAX_LISTED ? `; and ${others.length - MAX_LISTED} more` : '';
  const list = others.slice(0, MAX_LISTED).join('; ') + more;
  if (parts.length === 0)
    throw new Refusal(`The file holds no matrix of real numbers${list && `: ${list}`}`);
  return { kind: 'variable', parts, notes: list ? [`Some variables are left out: ${list}.`] : [] };
}
