// What this view can export.
import { statementWith } from '../shared/lecture/statement.ts';
import { mountShareDialog } from '../shared/share/dialog.ts';
import {
  chartsFigure,
  figureFiles,
  panelsFigure,
  stackedFigure,
  withStatement,
} from '../shared/share/figures.ts';
import { levelsCsv } from '../shared/share/levels-csv.ts';
import { systemFiles } from '../shared/share/system.ts';
import { toSvg } from '../shared/share/sheet.ts';
import { measurement } from '../shared/text/numbers.ts';
import { exhibitsIn } from '../shared/ui/chart-canvas.ts';
import type { Exhibit } from '../shared/ui/chart-canvas.ts';
import type { DataContext } from './context.ts';
import { isLeastSquares, outlineOf } from './engine/outline.ts';
import { truthOnGrid } from './measurement/examples.ts';
import { isAnswering, measurementOf } from './measurement/model.ts';
import { TABLES } from './measurement/tables.ts';
import { objectiveStatement, presentationOf } from './presentation.ts';
import { studyOf } from './study/study.ts';
import { solutionCsv } from './table.ts';

const STAGE_WIDTH = 520;

/** The answer for a measurement, with its readings and its residuals under it. */
const answerFigure = () => stackedFigure(exhibitsIn('#answer'), [300, 190, 130]);

/** It is z(ε), whatever the method. */
function answerStatement(context: DataContext): string[] {
  const { session } = context;
  const eps = `$ε$ = ${measurement(studyOf(context).answers.value?.main.eps)}`;
  return statementWith(objectiveStatement(session), session).with(-1, eps);
}

export const answerSvg = (context: DataContext): Promise<Blob> =>
  toSvg(withStatement(answerFigure(), answerStatement(context)));

export function mountSharing(context: DataContext, curves: Exhibit[]): () => void {
  const { session } = context;
  const { lab } = session;
  const presentation = presentationOf(context, curves);
  const answers = () => (isAnswering(context) ? studyOf(context).answers.value : undefined);
  const statement = () => (answers() ? answerStatement(context) : presentation.statement());
  const stage = () =>
    answers() ? answerFigure() : chartsFigure(exhibitsIn('.stage'), STAGE_WIDTH);
  return mountShareDialog(
    context,
    presentation,
    {
      Solution: {
        ...figureFiles('solution', stage, statement),
        'solution.csv': () => {
          const shown = answers();
          return shown ? TABLES.curve(shown) : solutionCsv(session);
        },
      },
      Charts: figureFiles('charts', () => panelsFigure(curves), statement),
      Levels: {
        'levels.csv': () =>
          levelsCsv(
            lab.snapshot.levels,
            session.facts,
            lab.objectiveData.truth.length > 0,
            isLeastSquares(session.scenario.objective),
          ),
      },
    },
    () => {
      const [{ objective }, measurement] = [session.scenario, measurementOf(session)];
      const { dim = 0, rows = 0 } = outlineOf(objective, 0) ?? {};
      return systemFiles(objective, dim * rows, measurement && truthOnGrid(measurement));
    },
  );
}
