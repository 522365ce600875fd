// What this view can export.
import { worded } from '../shared/model/wording.ts';
import { mountShareDialog } from '../shared/share/dialog.ts';
import { chartsFigure, figureFiles, panelsFigure } from '../shared/share/figures.ts';
import { exhibitsIn } from '../shared/ui/chart-canvas.ts';
import type { Exhibit } from '../shared/ui/chart-canvas.ts';
import type { DataContext } from './context.ts';
import { presentationOf } from './presentation.ts';
import { misfitOf } from './solving.ts';
import { solutionCsv } from './table.ts';

const STAGE_WIDTH = 520;

export function mountSharing(context: DataContext, curves: Exhibit[]): () => void {
  const { session } = context;
  const levelsCsv = () => {
    const rows = session.lab.snapshot.levels.map((end) => [
      end.level,
      end.eps,
      end.iterations,
      misfitOf(end),
      end.norm,
      session.lab.objectiveData.truth.length > 0 ? end.measures[1] : '',
    ]);
    const header = `level,eps,iterations,misfit,${worded(['norm', 'sqrt_2phi'], session.facts)},error`;
    return new Blob([[header, ...rows, ''].join('\r\n')], {
      type: 'text/csv',
    });
  };
  const presentation = presentationOf(context, curves);
  const { statement } = presentation;
  return mountShareDialog(context, presentation, {
    Solution: {
      ...figureFiles('solution', () => chartsFigure(exhibitsIn('.stage'), STAGE_WIDTH), statement),
      'solution.csv': () => solutionCsv(session),
    },
    Charts: figureFiles('charts', () => panelsFigure(curves), statement),
    Levels: { 'levels.csv': levelsCsv },
  });
}
