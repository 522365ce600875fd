// The ends of a run's levels, as a table.
import type { Page } from '../engine.ts';
import { misfitOf } from '../model/misfit.ts';
import { worded } from '../model/wording.ts';

/** Without a known truth, the last column is empty. */
export function levelsCsv(
  levels: Page.Level[],
  facts: Page.BasicFacts,
  hasTruth: boolean,
  hasMisfit = true,
): Blob {
  const header = `level,eps,iterations,misfit,${worded(['norm', 'sqrt_2phi'], facts)},error`;
  const rows = levels.map((end) => [
    end.level,
    end.eps,
    end.iterations,
    hasMisfit ? misfitOf(end) : '',
    end.norm,
    hasTruth ? end.measures[1] : '',
  ]);
  return new Blob([[header, ...rows, ''].join('\r\n')], { type: 'text/csv' });
}
