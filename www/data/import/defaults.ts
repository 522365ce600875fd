// Which part of a file, and which column of a table, is taken for A and b until the user says.
import type { Choices } from '../../shared/engine.ts';
import type { Column, Side } from './protocol.ts';

const USUAL_NAMES: Record<Side, string[]> = { A: ['A', 'a', 'X', 'x'], b: ['b', 'B', 'y', 'Y'] };

/** The sheet, variable or file that is named for this side. */
export const namedFor = (side: Side, names: string[]): string | undefined =>
  USUAL_NAMES[side].find((name) => names.includes(name));

/** Failing a name, A is the largest variable or the first sheet, and b the first that is not A. */
export function defaultPart(
  side: Side,
  parts: { name: string; size?: [number, number] }[],
  prefersLarge: boolean,
): string | undefined {
  const names = parts.map(({ name }) => name);
  const taken = namedFor(side === 'A' ? 'b' : 'A', names);
  const weigh = ({ size = [0, 0] }) => (prefersLarge ? (size[0] ?? 0) * (size[1] ?? 0) : 0);
  const others = parts.filter(({ name }) => name !== taken);
  return (
    namedFor(side, names) ?? others.toSorted((p, q) => weigh(q) - weigh(p))[0]?.name ?? names[0]
  );
}

/** Of two files, one that is named for its side is taken as such. Otherwise the larger is A. */
export function filesForAAndB(files: File[]): (File | undefined)[] {
  const two = files.toSorted((one, other) => other.size - one.size).slice(0, 2);
  const [first = '', second = ''] = two.map(({ name }) => name.replace(/\..*/, ''));
  const isReversed = two.length === 2 && (namedFor('b', [first]) ?? namedFor('A', [second]));
  return isReversed && !namedFor('A', [first]) ? two.toReversed() : two;
}

/** The columns of numbers that the user has given no role. */
export const undecided = (columns: Column[], choices: Choices): Column[] =>
  columns.filter(
    ({ column, name, role }) =>
      role === 'a' && !choices.columns?.some((one) => one.column === column || one.column === name),
  );

export const defaultB = (candidates: Column[]): Column | undefined =>
  candidates.findLast(({ name }) => /^(b|y|rhs|target)$/i.test(name)) ?? candidates.at(-1);
