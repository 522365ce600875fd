// Gives the problem that the dialog has made to the page, and solves it.
import type { FeasibleSet, Objective } from '../../shared/engine.ts';
import { alone } from '../../shared/model/work.ts';
import { byId } from '../../shared/ui/dom.ts';
import { notify } from '../../shared/ui/notice.ts';
import { constraintOf } from '../constraint.ts';
import { readTyped, typedSetOf } from '../constraints/text.ts';
import { ConstraintError } from '../constraints/parse.ts';
import { isOnGrid } from '../context.ts';
import type { DataContext, DataSession } from '../context.ts';
import { TOLERANCE } from '../method-choice.ts';
import { solve } from '../solving.ts';
import type { Assembly } from './assemble.ts';

/** D, as typed constraints if it has them. With neither, there is no constraint. */
export interface Constraint {
  set?: FeasibleSet;
  constraints?: string;
}

const typedOf = ({ scenario, work }: DataSession) =>
  scenario.set.kind === 'polyhedron' ? typedSetOf(work)?.text : undefined;

/** The constraint on screen, if it is one that other data could keep. */
export function presentConstraint(session: DataSession): Constraint | undefined {
  const [{ set }, constraints] = [session.scenario, typedOf(session)];
  const isNone = ['whole', 'other'].includes(constraintOf(set, 1).kind) && !constraints;
  return isNone || isOnGrid(session) ? undefined : { set, constraints };
}

/** Typed constraints follow the columns' names. Throws an Error if the new columns lack one. */
function setOf({ set = { kind: 'whole' }, constraints }: Constraint, objective: Objective) {
  const read = constraints === undefined ? { set } : readTyped(constraints, objective);
  if (read instanceof ConstraintError)
    throw new Error(`The present constraints do not suit these data. ${read.message}`);
  return { set: read.set, text: 'text' in read ? read.text : undefined };
}

/** Throws an Error, and changes nothing, if the page cannot take the problem. */
export function handOver(context: DataContext, problem: Assembly, constraint: Constraint): void {
  const { objective, regularizer, params, isIllPosed } = problem;
  const { set, text } = setOf(constraint, objective);
  context.session.open({
    ...alone({
      version: 1,
      objective,
      set,
      ...(regularizer && { regularizer }),
      ...(params && { params }),
      stop: isIllPosed ? { eps: 'auto' } : { tolerance: TOLERANCE },
    }),
    picksMethod: true,
    constraints: text,
  });
  byId('import', HTMLDialogElement).close();
  context.settings.set({ panel: 'table' });
  solve(context);
  if (isIllPosed)
    notify(
      'This problem is ill-posed: its singular values fall steadily, and the best fit would be mostly magnified noise. So the run stops at the ε that the rule Auto chooses.',
    );
  // On a phone the result is far down the page, and the charts stay in view above it.
  if (matchMedia('(width < 700px)').matches) byId('tabs').scrollIntoView();
}
