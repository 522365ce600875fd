// The constraints of the work on show, as text.
import type { FeasibleSet, Objective } from '../../shared/engine.ts';
import type { Work } from '../../shared/model/work.ts';
import { isOnGrid, namesOf } from '../context.ts';
import { outlineOf } from '../engine/outline.ts';
import { ConstraintError, parseConstraints } from './parse.ts';
import type { Constraint } from './parse.ts';
import { asPolyhedron, polyhedronOf } from './polyhedron.ts';
import type { Polyhedron } from './polyhedron.ts';
import { writeConstraints } from './write.ts';

/** With more unknowns than this, no set is written out. */
const MAX_UNKNOWNS = 50_000;

export interface TypedSet {
  text: string;
  constraints: Constraint[];
  set: Polyhedron;
}

const knownNames = new WeakMap<Objective, string[]>();
const knownTexts = new WeakMap<FeasibleSet, [string[], string | undefined, TypedSet?]>();

const unknownsOf = (objective: Objective) => outlineOf(objective, 0)?.dim ?? 2;

export const canBeTyped = (objective: Objective): boolean =>
  !isOnGrid({ scenario: { objective } }) && unknownsOf(objective) <= MAX_UNKNOWNS;

export function columnNamesOf(objective: Objective): string[] {
  const nameOf = namesOf({ scenario: { objective } });
  const names =
    knownNames.get(objective) ?? Array.from({ length: unknownsOf(objective) }, (_, j) => nameOf(j));
  knownNames.set(objective, names);
  return names;
}

/** Returns the fault if the text has one. */
export function readTyped(text: string, objective: Objective): TypedSet | ConstraintError {
  try {
    const names = columnNamesOf(objective);
    const constraints = parseConstraints(text, names);
    return { text, constraints, set: polyhedronOf(constraints, names) };
  } catch (error) {
    if (error instanceof ConstraintError) return error;
    throw error;
  }
}

function describe({ scenario: { objective, set }, constraints }: Work): TypedSet | undefined {
  const read = (text: string) => {
    const typed = readTyped(text, objective);
    return typed instanceof ConstraintError ? undefined : typed;
  };
  // The set in a file may have been edited, and the text left as it was.
  const typed = constraints === undefined ? undefined : read(constraints);
  if (typed && JSON.stringify(typed.set) === JSON.stringify(set)) return typed;
  const polyhedron = asPolyhedron(set, unknownsOf(objective));
  return polyhedron && read(writeConstraints(polyhedron, columnNamesOf(objective)));
}

/** D as it was typed, or else written out. None if it is no polyhedron, or too long to write. */
export function typedSetOf(work: Work): TypedSet | undefined {
  const { objective, set } = work.scenario;
  if (!canBeTyped(objective)) return undefined;
  const names = columnNamesOf(objective);
  const [namesThen, textThen, known] = knownTexts.get(set) ?? [];
  if (namesThen === names && textThen === work.constraints) return known;
  const typed = describe(work);
  knownTexts.set(set, [names, work.constraints, typed]);
  return typed;
}
