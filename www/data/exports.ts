// What this view can export.
import { mountShareDialog } from '../shared/share/dialog.ts';
import { chartsFigure, figureFiles, panelsFigure } from '../shared/share/figures.ts';
import { levelsCsv } from '../shared/share/levels-csv.ts';
import { exhibitsIn } from '../shared/ui/chart-canvas.ts';
import type { Exhibit } from '../shared/ui/chart-canvas.ts';
import type { DataContext } from './context.ts';
import { presentationOf } from './presentation.ts';
import { solutionCsv } from './table.ts';

const STAGE_WIDTH = 520;

export function mountSharing(context: DataContext, curves: Exhibit[]): () => void {
  const { session } = context;
  const { lab } = session;
  const presentation = presentationOf(context, curves);
  const { statement } = presentation;
  return mountShareDialog(context, presentation, {
    Solution: {
      ...figureFiles('solution', () => chartsFigure(exhibitsIn('.stage'), STAGE_WIDTH), statement),
      'solution.csv': () => solutionCsv(session),
    },
    Charts: figureFiles('charts', () => panelsFigure(curves), statement),
    Levels: {
      'levels.csv': () =>
        levelsCsv(lab.snapshot.levels, session.facts, lab.objectiveData.truth.length > 0),
    },
  });
}
