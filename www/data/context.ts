import type { Objective, Scenario } from '../shared/engine.ts';
import type { ViewContext } from '../shared/model/context.ts';
import { matrixOf } from '../shared/model/matrix.ts';
import type { Session } from '../shared/model/session.ts';
import type { DataLab } from './engine/data-lab.ts';

export type DataSession = Session<DataLab>;

export interface DataContext extends ViewContext {
  session: DataSession;
}

export type EquationObjective = Extract<Objective, { kind: 'integralEquation' }>;

export function equationOf({
  scenario: { objective },
}: Pick<Session, 'scenario'>): EquationObjective | undefined {
  return objective.kind === 'integralEquation' ? objective : undefined;
}

/** Whether the unknowns are a function's values on a grid, and not coefficients. */
export const isOnGrid = ({
  scenario: { objective },
}: {
  scenario: Pick<Scenario, 'objective'>;
}): boolean => objective.kind === 'integralEquation' || objective.kind === 'measurement';

/** The names of the unknowns, as the user's file gave them. */
export function namesOf({
  scenario,
}: {
  scenario: Pick<Scenario, 'objective'>;
}): (index: number) => string {
  const matrix = matrixOf(scenario.objective);
  const names: unknown = matrix && 'columnNames' in matrix ? matrix.columnNames : undefined;
  return (index) => {
    const name: unknown = Array.isArray(names) ? names[index] : undefined;
    return typeof name === 'string' && name !== '' ? name : `x${index + 1}`;
  };
}
