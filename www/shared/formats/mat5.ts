// MATLAB's .mat of versions 5 to 7: nested elements, each a type, a length and that many bytes.
import { inflate } from './inflate.ts';
import { checkParts } from './limits.ts';
import { numbersOf, slice } from './numbers.ts';
import type { NumberType, Numbers } from './numbers.ts';
import { damaged } from './opened.ts';
import type { Opened } from './opened.ts';
import { dense, nameOf, openedVariables, sparse, walkLines } from './variables.ts';
import type { Variable } from './variables.ts';

const HEADER = 128;
const MAX_DEPTH = 8;
const MAX_DIMENSIONS = 64;

// The types of elements.
const [ARRAY, COMPRESSED] = [14, 15];
const NUMBER_TYPES: Record<number, NumberType> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};

// The classes of arrays, and their flags.
const [STRUCT, SPARSE, DOUBLE, UINT64, OPAQUE] = [2, 5, 6, 15, 17];
const OTHER_CLASSES: Record<number, string> = { 1: 'a cell array', 4: 'text', 16: 'a function' };
const [LOGICAL, COMPLEX] = [0x200, 0x800];

type Bytes = Uint8Array<ArrayBuffer>;

interface Element {
  type: number;
  body: Bytes;
}

/** Elements that follow one another. */
class Elements {
  constructor(
    private rest: Bytes,
    readonly isLittle: boolean,
  ) {}

  get isDone(): boolean {
    return this.rest.length === 0;
  }

  next(): Element {
    const tag = numbersOf(this.rest, 'u4', this.isLittle);
    // Up to four bytes can share eight with their type and length.
    const [type, shortLength] = [tag.at(0) & 0xffff, tag.at(0) >>> 16];
    if (shortLength > 4) throw damaged();
    const body = shortLength ? slice(this.rest, 4, shortLength) : slice(this.rest, 8, tag.at(1));
    const padded = type === COMPRESSED ? body.length : 8 * Math.ceil(body.length / 8);
    this.rest = this.rest.subarray(shortLength ? 8 : 8 + padded);
    return { type, body };
  }

  /** The type of the element counts, not the array's class: whole numbers are stored narrow. */
  numbers({ type, body } = this.next()): Numbers {
    const numberType = NUMBER_TYPES[type];
    if (!numberType) throw damaged();
    return numbersOf(body, numberType, this.isLittle);
  }
}

function sparseVariable(name: string, shape: number[], flags: number, rest: Elements): Variable {
  const [rows, starts, entries] = [rest.numbers(), rest.numbers(), rest.next()];
  // MATLAB writes a byte for each logical entry, even where it calls them doubles.
  const isBytes = flags & LOGICAL && entries.body.length < 8 * starts.at(starts.length - 1);
  const values = isBytes ? numbersOf(entries.body, 'b1', true) : rest.numbers(entries);
  return sparse(name, shape, (visit) =>
    walkLines(shape[1] ?? 1, starts, rows, (j, i, at) => visit(i, j, values.at(at))),
  );
}

function* fieldsOf(name: string, rest: Elements, depth: number): Generator<Variable> {
  const [width, names] = [rest.numbers().at(0), rest.next().body];
  if (names.length === 0) yield { name, is: 'empty' };
  else if (!Number.isInteger(width) || width < 1) throw damaged();
  for (let at = 0; at < names.length; at += width) {
    const field = `${name}.${nameOf(names.subarray(at, at + width))}`;
    yield* variablesOf(rest.next(), rest.isLittle, field, depth + 1);
  }
}

/** One variable, or one for each field of a struct. A field is named by its struct. */
function* variablesOf(
  { type, body }: Element,
  isLittle: boolean,
  field?: string,
  depth = 0,
): Generator<Variable> {
  if (type !== ARRAY) throw damaged();
  const rest = new Elements(body, isLittle);
  if (rest.isDone) {
    if (field) yield { name: field, is: 'empty' };
    return;
  }
  const flags = rest.numbers().at(0);
  const kind = flags & 0xff;
  const sides = kind === OPAQUE ? undefined : rest.numbers();
  if (sides && sides.length > MAX_DIMENSIONS) throw damaged();
  const shape = sides ? Array.from({ length: sides.length }, (_, at) => sides.at(at)) : [];
  const ownName = nameOf(rest.next().body);
  const name = field ?? ownName;
  // MATLAB keeps the insides of its objects in an array with no name.
  if (!name) return;

  if (kind === STRUCT) {
    if (shape.some((side) => side !== 1)) yield { name, is: 'an array of structs' };
    else if (depth === MAX_DEPTH) yield { name, is: 'nested too deeply' };
    else yield* fieldsOf(name, rest, depth);
  } else if (kind < SPARSE || kind > UINT64)
    yield { name, is: OTHER_CLASSES[kind] ?? 'a table, a string or another object' };
  else if (flags & COMPLEX) yield { name, is: 'complex' };
  else if (kind >= DOUBLE) yield dense(name, shape, rest.numbers(), true);
  else yield sparseVariable(name, shape, flags, rest);
}

export async function openMat5(bytes: Bytes): Promise<Opened> {
  const order = String.fromCharCode(...slice(bytes, HEADER - 2, 2));
  if (order !== 'IM' && order !== 'MI') throw damaged();
  const elements = new Elements(bytes.subarray(HEADER), order === 'IM');
  const variables: Variable[] = [];
  for (let [count, spent] = [1, 0]; !elements.isDone; count++) {
    checkParts(count);
    let element = elements.next();
    if (element.type === COMPRESSED) {
      const unpacked = await inflate(element.body, 'deflate', spent);
      // The checksum vouches for the length, which some writers misstate in the tag.
      const type = numbersOf(unpacked, 'u4', elements.isLittle).at(0);
      element = { type, body: unpacked.subarray(8) };
    }
    spent += element.body.length;
    for (const variable of variablesOf(element, elements.isLittle))
      checkParts(variables.push(variable));
  }
  return openedVariables(variables);
}
