// MATLAB's .mat of version 4: for each variable five numbers, a name, and the entries by column.
import { checkParts } from './limits.ts';
import { numbersOf, sizeOf, slice } from './numbers.ts';
import type { NumberType, Numbers } from './numbers.ts';
import { damaged } from './opened.ts';
import type { Opened } from './opened.ts';
import { isMat4 } from './signatures.ts';
import { dense, nameOf, openedVariables, sparse } from './variables.ts';
import type { Variable } from './variables.ts';

const TYPES: NumberType[] = ['f8', 'f4', 'i4', 'i2', 'u2', 'u1'];
const [DENSE, TEXT, SPARSE] = [0, 1, 2];
const HEADER = 20;

/** A table of row, column and value, counted from 1. Its last row holds the matrix's size. */
function sparseVariable(name: string, rows: number, cols: number, table: Numbers): Variable {
  if (cols === 4) return { name, is: 'complex' };
  if (cols !== 3) throw damaged();
  return sparse(name, [table.at(rows - 1), table.at(2 * rows - 1)], (visit) => {
    for (let at = 0; at < rows - 1; at++)
      visit(table.at(at) - 1, table.at(rows + at) - 1, table.at(2 * rows + at));
  });
}

export function openMat4(bytes: Uint8Array): Opened {
  const isLittle = isMat4(bytes, true);
  const variables: Variable[] = [];
  for (let rest = bytes; rest.length > 0;) {
    if (!isMat4(rest, isLittle)) throw damaged();
    const header = numbersOf(rest, 'u4', isLittle);
    const [code, rows, cols] = [header.at(0) % 1000, header.at(1), header.at(2)];
    const [isComplex, nameLength] = [header.at(3) === 1, header.at(4)];
    const [type, kind] = [TYPES[Math.floor(code / 10)], code % 10];
    if (!type || kind > SPARSE) throw damaged();
    const name = nameOf(slice(rest, HEADER, nameLength));
    const length = rows * cols * sizeOf(type) * (isComplex && kind !== SPARSE ? 2 : 1);
    const values = numbersOf(slice(rest, HEADER + nameLength, length), type, isLittle);
    rest = rest.subarray(HEADER + nameLength + length);

    if (kind === TEXT) variables.push({ name, is: 'text' });
    else if (isComplex) variables.push({ name, is: 'complex' });
    else if (kind === DENSE) variables.push(dense(name, [rows, cols], values, true));
    else variables.push(sparseVariable(name, rows, cols, values));
    checkParts(variables.length);
  }
  return openedVariables(variables);
}
