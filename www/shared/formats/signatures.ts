// Tells a file's format from its first bytes.
import { Refusal } from './opened.ts';

export type Format = 'text' | 'gzip' | 'zip' | 'npy' | 'mat4' | 'mat5';

const UNPACK = 'Unpack it, and bring the file that is inside';

/** Each has its place in the file, its mark, and what to say. */
const UNREADABLE: [number, string, string][] = [
  [
    124,
    '\0\x02IM',
    "The file is in MATLAB's version 7.3, which cannot be read here. Load it in MATLAB, and " +
      "save it with save('name.mat', '-v7')",
  ],
  [
    0,
    '\xd0\xcf\x11\xe0',
    'The file is an old Excel workbook (.xls), or one with a password. Save it as .xlsx with no ' +
      'password, or as CSV',
  ],
  [0, '\x89HDF', 'The file is in HDF5. Save the matrix as .npy, as .mat of version 7, or as CSV'],
  [0, 'Octave-1-', "The file is in Octave's binary format. Save it with save('-v7', 'name.mat')"],
  [0, 'PAR1\x15', 'The file is in Parquet. Save the table as CSV'],
  [0, 'RDX2\nX\n', "The file is in R's own format. Save the table with write.csv"],
  [0, 'RDX3\nX\n', "The file is in R's own format. Save the table with write.csv"],
  [0, 'X\n\0\0\0', "The file is in R's own format. Save the table with write.csv"],
  [257, 'ustar\0', `The file is a tar archive. ${UNPACK}`],
  [257, 'ustar  \0', `The file is a tar archive. ${UNPACK}`],
  [0, '7z\xbc\xaf', `The file is a 7-Zip archive. ${UNPACK}`],
  [4, '1AY&SY', `The file is packed with bzip2. ${UNPACK}`],
  [0, '\xfd7zXZ', `The file is packed with xz. ${UNPACK}`],
  [0, '(\xb5/\xfd', `The file is packed with Zstandard. ${UNPACK}`],
];

const READABLE: [number, string, Format][] = [
  [0, '\x1f\x8b', 'gzip'],
  [0, 'PK\x03\x04', 'zip'],
  [0, 'PK\x05\x06', 'zip'],
  [0, '\x93NUMPY', 'npy'],
  [124, '\0\x01IM', 'mat5'],
  [124, '\x01\0MI', 'mat5'],
];

/** Version 4 of .mat has no mark, but no text starts with three such small numbers. */
export function isMat4(bytes: Uint8Array, isLittle: boolean): boolean {
  if (bytes.length < 20) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const word = (index: number) => view.getUint32(4 * index, isLittle);
  const type = word(0) - (isLittle ? 0 : 1000);
  return type >= 0 && type <= 52 && word(3) <= 1 && word(4) >= 1 && word(4) <= 256;
}

/** Throws for a format that is known, but not read. */
export function formatOf(bytes: Uint8Array): Format {
  const start = String.fromCharCode(...bytes.subarray(0, 300));
  const fits = ([at, mark]: [number, string, string]) => start.startsWith(mark, at);
  const readable = READABLE.find(fits);
  // A stored archive may hold any mark further in.
  if (readable) return readable[2];
  if (isMat4(bytes, true) || isMat4(bytes, false)) return 'mat4';
  const unreadable = UNREADABLE.find(fits);
  if (unreadable) throw new Refusal(unreadable[2]);
  return start.startsWith('MATLAB 5.0 MAT-file') ? 'mat5' : 'text';
}
