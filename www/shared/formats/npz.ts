// NumPy's .npz: a zip archive of arrays, which scipy.sparse.save_npz also uses for one matrix.
import { checkParts, checkUnpacked } from './limits.ts';
import { readNpy, variableOf } from './npy.ts';
import type { NpyArray } from './npy.ts';
import type { Numbers } from './numbers.ts';
import { Refusal, damaged } from './opened.ts';
import type { Opened } from './opened.ts';
import { openedVariables, sparse, walkLines } from './variables.ts';
import type { Variable, Visit } from './variables.ts';
import type { Archive } from './zip.ts';

interface SparseParts {
  /** Of a matrix, even if the array has one dimension: that is stored as one row. */
  rows: number;
  cols: number;
  data: Numbers;
  dataShape: number[];
  has: (name: string) => boolean;
  part: (name: string) => Numbers;
}

/** SciPy's ways of storing a sparse matrix. */
const WALKS: Record<string, (parts: SparseParts, visit: Visit) => void> = {
  csr({ rows, data, part }, visit) {
    walkLines(rows, part('indptr'), part('indices'), (i, j, at) => visit(i, j, data.at(at)));
  },
  csc({ cols, data, part }, visit) {
    walkLines(cols, part('indptr'), part('indices'), (j, i, at) => visit(i, j, data.at(at)));
  },
  coo({ data, has, part }, visit) {
    const { length } = data;
    if (has('row')) {
      const [rows, cols] = [part('row'), part('col')];
      if (rows.length !== length || cols.length !== length) throw damaged();
      for (let at = 0; at < length; at++) visit(rows.at(at), cols.at(at), data.at(at));
      return;
    }
    // A row of indices for each dimension.
    const coords = part('coords');
    const last = coords.length - length;
    if (last !== 0 && last !== length) throw damaged();
    for (let at = 0; at < length; at++)
      visit(last ? coords.at(at) : 0, coords.at(last + at), data.at(at));
  },
  bsr({ rows, data, dataShape: [, height = 0, width = 0], part }, visit) {
    if (height * width === 0) throw damaged();
    walkLines(rows / height, part('indptr'), part('indices'), (down, across, block) => {
      for (let i = 0; i < height; i++)
        for (let j = 0; j < width; j++)
          visit(down * height + i, across * width + j, data.at((block * height + i) * width + j));
    });
  },
  dia({ rows, cols, data, dataShape: [count, width = 0], part }, visit) {
    const offsets = part('offsets');
    if (offsets.length !== count) throw damaged();
    for (let diagonal = 0; diagonal < count; diagonal++) {
      const offset = offsets.at(diagonal);
      if (!Number.isInteger(offset)) throw damaged();
      for (let j = Math.max(0, offset); j < Math.min(width, cols, rows + offset); j++)
        visit(j - offset, j, data.at(diagonal * width + j));
    }
  },
};

/** The entries with the last index running fastest, however they are stored. */
function byRow({ values, shape, byColumn }: NpyArray): Numbers {
  if (!values) throw damaged();
  if (!byColumn || shape.length < 2) return values;
  if (shape.length > 3) throw damaged();
  const [first = 1, second = 1, third = 1] = shape;
  return {
    length: values.length,
    at(index) {
      if (index >= values.length) throw damaged();
      const [i, j] = [Math.floor(index / (second * third)), Math.floor(index / third) % second];
      return values.at(i + first * (j + second * (index % third)));
    },
  };
}

/** Undefined unless the arrays are the parts of a sparse matrix. */
function sparseMatrix(arrays: Map<string, NpyArray>): Variable | undefined {
  const [format, sides, data] = ['format', 'shape', 'data'].map((name) => arrays.get(name));
  if (!format || !sides?.values || !data || !/^[SU]3$/.test(format.type)) return undefined;
  const storage = String.fromCharCode(...format.body.subarray(0, 12)).replaceAll('\0', '');
  const [name, walk] = ['matrix', WALKS[storage]];
  if (!Object.hasOwn(WALKS, storage) || !walk)
    throw new Refusal('The sparse matrix is stored in an unknown way. Save a.tocsr()');
  if (!data.values) return variableOf(`the ${name}`, data);
  const { length } = sides.values;
  if (length > 2) return { name: `the ${name}`, is: `an array of ${length} dimensions` };

  const part = (key: string) => {
    const array = arrays.get(key);
    if (!array) throw damaged();
    return byRow(array);
  };
  const [rows, cols] = [length === 2 ? sides.values.at(0) : 1, sides.values.at(length - 1)];
  const has = (key: string) => arrays.has(key);
  const parts = { rows, cols, data: byRow(data), dataShape: data.shape, has, part };
  return length === 2
    ? sparse(name, [rows, cols], (visit) => walk(parts, visit))
    : sparse(name, [cols], (visit) => walk(parts, (i, j, value) => visit(j, i, value)));
}

export async function openNpz({ members }: Archive): Promise<Opened> {
  checkParts(members.length);
  checkUnpacked(members.reduce((total, { size }) => total + size, 0));
  const arrays = new Map<string, NpyArray>();
  for (const member of members)
    arrays.set(member.name.slice(0, -'.npy'.length), readNpy(await member.bytes()));
  const matrix = sparseMatrix(arrays);
  return openedVariables(matrix ? [matrix] : [...arrays].map((entry) => variableOf(...entry)));
}
