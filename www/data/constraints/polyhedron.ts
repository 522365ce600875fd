// Between a list of constraints and a scenario's set.
import type { Bounds, FeasibleSet, Matrix, Vector } from '../../shared/engine.ts';
import { forEachEntry } from '../../shared/model/matrix.ts';
import { plainNumber, roundTo } from '../../shared/text/numbers.ts';
import { ConstraintError, shortText } from './parse.ts';
import type { Constraint } from './parse.ts';

export type Polyhedron = Extract<FeasibleSet, { kind: 'polyhedron' }>;
export type Row = Pick<Constraint, 'terms' | 'limit'>;

/** A matrix with more places than this lists only its entries. */
const MAX_DENSE = 400;

function systemOf(rows: Row[], cols: number): { a: Matrix; b: Vector } {
  const b = rows.map(({ limit }) => limit);
  if (rows.length * cols <= MAX_DENSE)
    return {
      a: rows.map(({ terms }) => Array.from({ length: cols }, (_, j) => terms.get(j) ?? 0)),
      b,
    };
  const data = rows.flatMap(({ terms }) => [...terms.values()]);
  const rowIndices = rows.flatMap(({ terms }, i) => Array.from(terms, () => i));
  const colIndices = rows.flatMap(({ terms }) => [...terms.keys()]);
  return { a: { rows: rows.length, cols, data, rowIndices, colIndices }, b };
}

function boundsOf(ends: number[]): Bounds | undefined {
  const [first] = ends;
  if (ends.some((end) => end !== first))
    return ends.map((end) => (Number.isFinite(end) ? end : null));
  return Number.isFinite(first) ? first : undefined;
}

const rowsAmong = (constraints: Constraint[], areEqualities: boolean) =>
  constraints.filter(({ terms, isEquality }) => terms.size > 1 && isEquality === areEqualities);

/** A constraint on one unknown becomes a bound. Throws a ConstraintError if two bounds cross. */
export function polyhedronOf(constraints: Constraint[], all: string[]): Polyhedron {
  const [lows, highs] = [all.map(() => -Infinity), all.map(() => Infinity)];
  for (const { terms, limit, isEquality, place } of constraints) {
    if (terms.size > 1) continue;
    const [[j, factor] = [0, 1]] = terms;
    // Rounded, so that 3a = 0.3 agrees with a = 0.1. Adding 0 turns −0 into 0.
    const end = (Math.abs(factor) === 1 ? limit * factor : roundTo(limit / factor, 15)) + 0;
    const low = Math.max(lows[j] ?? NaN, isEquality || factor < 0 ? end : -Infinity);
    const high = Math.min(highs[j] ?? NaN, isEquality || factor > 0 ? end : Infinity);
    if (!Number.isFinite(end)) throw new ConstraintError(place, 'This bound is too large.');
    if (low > high)
      throw new ConstraintError(
        place,
        `This leaves D empty: “${all[j] ?? ''}” cannot be at least ${plainNumber(low)} and at most ${plainNumber(high)}.`,
      );
    [lows[j], highs[j]] = [low, high];
  }
  const [equalities, inequalities] = [true, false].map((wanted) => {
    const rows = rowsAmong(constraints, wanted);
    return rows.length > 0 ? systemOf(rows, all.length) : undefined;
  });
  const parts = Object.entries({
    equalities,
    inequalities,
    lower: boundsOf(lows),
    upper: boundsOf(highs),
  });
  return {
    kind: 'polyhedron',
    ...Object.fromEntries(parts.filter(([, part]) => part !== undefined)),
  };
}

/** The constraint that sets a column's bound. `side` is 1 for the upper one, and −1 for the lower. */
function tightest(constraints: Constraint[], column: number, side: number): Constraint | undefined {
  const factorOf = ({ terms }: Constraint) => side * (terms.get(column) ?? NaN);
  const bounds = constraints.filter(
    (bound) =>
      bound.terms.size === 1 && (factorOf(bound) > 0 || (bound.isEquality && factorOf(bound) < 0)),
  );
  return bounds.sort((a, b) => a.limit / factorOf(a) - b.limit / factorOf(b))[0];
}

/** The engine's message about such a polyhedron, with each constraint quoted and not numbered. */
export function withTypedNames(message: string, constraints: Constraint[]): string {
  const numbered = /(inequality|equality|lower bound|upper bound) \[(\d+)\]/g;
  return message.replace(numbered, (whole, kind: string, index: string) => {
    const meant = kind.endsWith('bound')
      ? tightest(constraints, Number(index), kind === 'upper bound' ? 1 : -1)
      : rowsAmong(constraints, kind === 'equality')[Number(index)];
    return meant ? `“${shortText(meant)}”` : whole;
  });
}

export function rowsOfSystem(system?: { a: Matrix; b: Vector } | null): Row[] {
  if (!system) return [];
  const { a, b } = system;
  const rows = Array.from(b, (limit): Row => ({ terms: new Map(), limit }));
  const add = (i: number, j: number, value: number) => {
    const terms = rows[i]?.terms;
    if (value !== 0) terms?.set(j, (terms.get(j) ?? 0) + value);
  };
  if ('data' in a) forEachEntry(a, add);
  else a.forEach((row, i) => row.forEach((value, j) => add(i, j, value)));
  return rows;
}

/** The same set as a polyhedron, if it is one with few sides. */
export function asPolyhedron(set: FeasibleSet, unknowns: number): Polyhedron | undefined {
  const kind = 'polyhedron';
  switch (set.kind) {
    case 'polyhedron':
      return set;
    case 'whole':
      return { kind };
    case 'orthant':
      return { kind, lower: 0 };
    case 'box':
      return { kind, lower: set.lower, upper: set.upper };
    case 'simplex':
      return { kind, lower: 0, equalities: { a: [Array(unknowns).fill(1)], b: [set.sum] } };
    case 'halfplanes':
      return { kind, inequalities: { a: set.a, b: set.b } };
    default:
      return undefined;
  }
}
