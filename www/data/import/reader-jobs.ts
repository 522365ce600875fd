// Reads the user's files and makes the problem, away from the page.
import { pageIsIllPosed } from '../../shared/engine.ts';
import { assemble } from './assemble.ts';
import type { Assembly } from './assemble.ts';
import { openFile } from '../../shared/formats/open.ts';
import type { Opened } from '../../shared/formats/open.ts';
import { OpenTable } from './open-table.ts';
import type { Area, Cells, GivenFile, Outcome, ProblemSpec, Side } from './protocol.ts';

const SIDES: Side[] = ['A', 'b'];

const held = new Map<Side, { id: number; opened: Promise<Opened>; table: OpenTable }>();
let problem: Assembly | undefined;

/** Two sides that come from one file share its opening. */
function hold(side: Side, file: GivenFile | undefined): OpenTable | undefined {
  if (held.get(side)?.id !== file?.id) {
    held.get(side)?.table.free();
    held.delete(side);
    if (!file) return undefined;
    const twin = [...held.values()].find(({ id }) => id === file.id);
    const opened = twin?.opened ?? openFile(file.blob);
    held.set(side, { id: file.id, opened, table: new OpenTable(side, opened) });
  }
  return held.get(side)?.table;
}

export async function read({ tables, options }: ProblemSpec): Promise<Outcome> {
  problem = undefined;
  const readings: Outcome['readings'] = {};
  for (const side of SIDES) {
    const spec = tables[side];
    const table = hold(side, spec?.file);
    const needs = {
      holdsB: side === 'b' || !tables.b,
      intercept: side === 'A' && options.intercept,
    };
    if (table && spec) readings[side] = await table.read(spec, needs);
  }

  const [a, b] = SIDES.map((side) => held.get(side)?.table.matrix);
  if (!a || (tables.b && !b)) return { readings };
  try {
    problem = assemble(a, b, options);
  } catch (error) {
    if (!(error instanceof Error) || error instanceof WebAssembly.RuntimeError) throw error;
    return { readings, refusal: error.message };
  }
  const { objective, notes, warnings } = problem;
  const { rows, cols } = 'a' in objective && 'rows' in objective.a ? objective.a : a;
  return { readings, problem: { rows, cols, notes, warnings } };
}

export const cells = ([side, area]: [Side, Area]): Cells | undefined =>
  held.get(side)?.table.cells(area);

export function assembly(): Assembly | undefined {
  if (!problem) return undefined;
  const { objective, regularizer } = problem;
  return {
    ...problem,
    isIllPosed: pageIsIllPosed({ objective, regularizer, set: { kind: 'whole' } }),
  };
}
