// A run of binary numbers, read where it lies.
import { damaged } from './opened.ts';

export interface Numbers {
  length: number;
  /** Throws past the end. */
  at(index: number): number;
}

function half(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** By NumPy's names: a letter for the kind, and the size in bytes. */
const GETTERS = {
  b1: (view, at) => Number(view.getUint8(at) !== 0),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i8: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
  u8: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
  f2: (view, at, isLittle) => half(view.getUint16(at, isLittle)),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
} satisfies Record<string, (view: DataView, at: number, isLittle: boolean) => number>;

export type NumberType = keyof typeof GETTERS;

export const isNumberType = (name: string): name is NumberType => Object.hasOwn(GETTERS, name);

export const sizeOf = (type: NumberType): number => Number(type[1]);

export function numbersOf(bytes: Uint8Array, type: NumberType, isLittle: boolean): Numbers {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [get, size] = [GETTERS[type], sizeOf(type)];
  const length = Math.floor(bytes.length / size);
  return {
    length,
    at(index) {
      if (!(index >= 0 && index < length)) throw damaged();
      return get(view, index * size, isLittle);
    },
  };
}

/** Exactly `length` bytes from `start`. */
export function slice<Buffer extends ArrayBufferLike>(
  bytes: Uint8Array<Buffer>,
  start: number,
  length: number,
): Uint8Array<Buffer> {
  if (!(length >= 0 && start + length <= bytes.length)) throw damaged();
  return bytes.subarray(start, start + length);
}
