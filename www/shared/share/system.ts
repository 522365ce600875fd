// A, b and the true x of a least-squares problem, as bare CSV that NumPy, MATLAB and the lab read.
import { pageSystem } from '../engine.ts';
import type { Objective } from '../engine.ts';
import type { Files } from './dialog.ts';

const KINDS: Objective['kind'][] = ['leastSquares', 'integralEquation', 'measurement'];
/** The most that the lab reads back. */
const MOST_ENTRIES = 9e6;

function csvOf(entries: Float64Array, width: number): Blob {
  const line = (_: unknown, row: number) =>
    `${entries.subarray(row * width, (row + 1) * width).join()}\n`;
  return new Blob(Array.from({ length: entries.length / width }, line), { type: 'text/csv' });
}

/** None if it has no such matrix. `entries` counts the matrix's places, and `truth` stands in for an equation's own. */
export function systemFiles(objective: Objective, entries: number, truth?: Float64Array): Files {
  if (!KINDS.includes(objective.kind) || entries > MOST_ENTRIES) return {};
  const hasTruth = truth !== undefined || objective.kind === 'integralEquation';
  return {
    'A.csv': () => {
      const { a, b } = pageSystem(objective);
      return csvOf(a, a.length / b.length);
    },
    'b.csv': () => csvOf(pageSystem(objective).b, 1),
    ...(hasTruth && { 'x.csv': () => csvOf(truth ?? pageSystem(objective).truth, 1) }),
  };
}
