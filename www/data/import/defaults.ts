// Which part of a file, and which column of a table, is taken for A and b until the user says.
import type { Choices } from '../../shared/engine.ts';
import type { Column, Found, Side } from './protocol.ts';

const USUAL_NAMES: Record<Side, string[]> = { A: ['A', 'a', 'X', 'x'], b: ['b', 'B', 'y', 'Y'] };
const B_NAME = /^(b|y|rhs|target)$/i;

/** The sheet, variable or file that is named for this side. */
export const namedFor = (side: Side, names: string[]): string | undefined =>
  USUAL_NAMES[side].find((name) => names.includes(name)) ??
  USUAL_NAMES[side].flatMap((field) => names.filter((name) => name.endsWith(`.${field}`)))[0];

/** Failing a name, b is the first other variable that has one number for each row of A. */
export function vectorFor(
  a: string | undefined,
  parts: { name: string; size?: [number, number] }[],
): string | undefined {
  const [rows = 0] = parts.find(({ name }) => name === a)?.size ?? [];
  const fits = ([m, n]: [number, number]) => Math.min(m, n) === 1 && m * n === rows;
  return parts.find(({ name, size }) => name !== a && size && fits(size))?.name;
}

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

/** A table as it is read when no role is chosen. Of many columns, it has those at the two ends. */
export interface Survey {
  found: Found;
  ends: Column[];
}

type Roles = NonNullable<Choices['columns']>;

/** The user's roles, as far as they apply to the table as it is now, and b if that is not among them. */
export function rolesFor(
  side: Side,
  holdsB: boolean,
  chosen: Roles,
  { found, ends }: Survey,
): Roles {
  const roles = chosen
    .filter(({ role }) => holdsB || role !== 'b')
    .filter(({ column }) =>
      typeof column === 'number' ? column <= found.width : ends.some(({ name }) => name === column),
    );
  const hasB = roles.some(({ role }) => role === 'b');
  const free = ends.filter(
    ({ column, name, role }) =>
      role === 'a' && !roles.some((one) => one.column === column || one.column === name),
  );
  const isRow = side === 'b' && !hasB && found.firstLine === found.lastLine && free.length > 1;
  if (!holdsB || isRow) return roles;
  const b = hasB ? undefined : (free.findLast(({ name }) => B_NAME.test(name)) ?? free.at(-1));
  // The rest of b's own table has no part in the problem.
  const defaults = free
    .filter((one) => one === b || side === 'b')
    .map((one): Roles[number] => ({ column: one.column, role: one === b ? 'b' : 'ignored' }));
  return [...defaults, ...roles];
}
