// NumPy's .npy: a header that is a Python dictionary, and then the entries. Nothing is unpickled.
import { isNumberType, numbersOf, sizeOf, slice } from './numbers.ts';
import type { Numbers } from './numbers.ts';
import { Refusal, damaged } from './opened.ts';
import type { Opened } from './opened.ts';
import { dense, openedVariables } from './variables.ts';
import type { Variable } from './variables.ts';

export interface NpyArray {
  /** Such as `f8`, without the byte order. A structured type is `V`. */
  type: string;
  shape: number[];
  byColumn: boolean;
  body: Uint8Array;
  /** Unless the type is not one of real numbers. */
  values?: Numbers;
}

/** For each kind of type that is not read: what it is, and what to save instead. */
const OTHER_KINDS: Record<string, [string, string]> = {
  c: ['complex', 'Save its real part, a.real, if that is what you mean'],
  O: ['made of pickled Python objects', 'Save a.astype(float), or use scipy.sparse.save_npz'],
  V: ['made of records', 'Save numpy.lib.recfunctions.structured_to_unstructured(a)'],
  f: ['in long double, which differs between machines', 'Save a.astype(float)'],
  S: ['text', 'Save a.astype(float)'],
  U: ['text', 'Save a.astype(float)'],
  M: ['made of dates', 'Save a.astype(float)'],
  m: ['made of durations', 'Save a.astype(float)'],
};

const otherKind = (type: string) =>
  OTHER_KINDS[type.charAt(0)] ?? ['of an unknown type', 'Save a.astype(float)'];

/** Only a structured type needs a longer header, and its start shows that it is one. */
const HEADER_READ = 1000;

export function readNpy(bytes: Uint8Array): NpyArray {
  if (String.fromCharCode(...bytes.subarray(0, 6)) !== '\x93NUMPY') throw damaged();
  const [start, lengthType] = bytes[6] === 1 ? [10, 'u2' as const] : [12, 'u4' as const];
  const length = numbersOf(bytes.subarray(8, start), lengthType, true).at(0);
  const header = String.fromCharCode(...slice(bytes, start, length).subarray(0, HEADER_READ));
  const body = bytes.subarray(start + length);
  const field = (name: string, value: RegExp) =>
    new RegExp(`['"]${name}['"]\\s*:\\s*${value.source}`).exec(header)?.[1];

  if (field('descr', /(\[)/)) return { type: 'V', shape: [], byColumn: false, body };
  const descr = field('descr', /['"]([<>|=]?[A-Za-z][^'"]*)['"]/);
  const [order, sides] = [field('fortran_order', /(True|False)/), field('shape', /\(([^)]*)\)/)];
  if (descr === undefined || order === undefined || sides === undefined) throw damaged();
  // Python 2 wrote an L after a long integer.
  const words = sides.split(/[\s,]+/).filter(Boolean);
  if (!words.every((word) => /^\d{1,18}L?$/.test(word))) throw damaged();
  const shape = words.map((word) => parseInt(word));
  const type = descr.replace(/^[<>|=]/, '');
  const array = { type, shape, byColumn: order === 'True', body };
  if (!isNumberType(type)) return array;
  const size = shape.reduce((product, side) => product * side, sizeOf(type));
  const entries = slice(body, 0, size);
  return { ...array, values: numbersOf(entries, type, !descr.startsWith('>')) };
}

export const variableOf = (name: string, { type, shape, byColumn, values }: NpyArray): Variable =>
  values ? dense(name, shape, values, byColumn) : { name, is: otherKind(type)[0] };

export function openNpy(bytes: Uint8Array): Opened {
  const array = readNpy(bytes);
  const { type, shape, body, values } = array;
  if (!values || !isNumberType(type))
    throw new Refusal(`The array is ${otherKind(type).join('. ')}`);
  const variable = variableOf('array', array);
  if ('is' in variable)
    throw new Refusal(
      shape.includes(0)
        ? 'The array is empty'
        : `The array has ${shape.length} dimensions. Save a slice of it, or a.reshape(len(a), -1)`,
    );
  // Saving twice to one open file puts the arrays end to end.
  const hasMore = body.length > values.length * sizeOf(type);
  const notes = hasMore ? ['The file goes on after its first array. Only that one is read.'] : [];
  return { ...openedVariables([variable]), notes };
}
