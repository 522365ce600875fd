// This view in a lecture, a video or an embed.
import { levelSlider } from '../shared/lecture/chart-choice.ts';
import { presenting } from '../shared/lecture/presentation.ts';
import type { Footage, LectureChart, Presentation } from '../shared/lecture/presentation.ts';
import { canvasOf, paste } from '../shared/lecture/slide.ts';
import { asText, noiseText, statementWith } from '../shared/lecture/statement.ts';
import { LINE_HEIGHT, Lettering } from '../shared/share/lettering.ts';
import { count } from '../shared/text/numbers.ts';
import { exhibitsIn } from '../shared/ui/chart-canvas.ts';
import type { Exhibit } from '../shared/ui/chart-canvas.ts';
import { byId } from '../shared/ui/dom.ts';
import { equationOf } from './context.ts';
import type { DataContext, DataSession } from './context.ts';
import { isLeastSquares } from './engine/outline.ts';
import { hasFilter } from './equation/panel.ts';
import type { Levels } from './l-curve.ts';
import { kernelWords } from './measurement/words.ts';
import { weightsOf } from './rows.ts';
import { stageKey } from './stage.ts';

export function objectiveStatement(session: DataSession): string {
  const { objective } = session.scenario;
  if (objective.kind === 'formula') return `$f$ = ${asText(objective.text)}`;
  if (objective.kind === 'linear') return '$f = ⟨c, x⟩$';
  if (objective.kind === 'logistic')
    return `$f$ is the logistic loss of ${count(objective.b.length)} rows`;
  if (objective.kind === 'huber')
    return `$f$ is Huber’s loss of ${count(objective.b.length)} rows, with the threshold ${objective.threshold}`;
  if (objective.kind === 'quadratic') return '$f = ½⟨x, Qx⟩ + ⟨p, x⟩$';
  if (objective.kind === 'measurement')
    return `$f = ½‖Ax − b‖^2$ for ${count(objective.grid.n)} cells and ${kernelWords(objective)}`;
  const equation = equationOf(session);
  const source = equation
    ? ` for the equation ${equation.name}, with $n$ = ${count(equation.n)} and ${noiseText(equation.noise)}`
    : 'b' in objective
      ? ` with ${count(objective.b.length)} ${weightsOf(objective) ? 'weighted ' : ''}row${objective.b.length > 1 ? 's' : ''}`
      : '';
  return `$f = ½‖Ax − b‖^2$${source}`;
}

/** The stage's charts, one above another. */
function footageOf({ session, palette }: DataContext): Footage {
  const exhibits = exhibitsIn('.stage');
  const key = [...stageKey(session), ...exhibits.flatMap(({ describe }) => describe().key)];
  let plot: HTMLCanvasElement | undefined;
  return {
    key: [...new Map(key.map((entry) => [entry.text, entry])).values()],
    draw: (canvas, scale, size) => {
      const lettering = new Lettering(canvas, scale, palette);
      const height = size.height / exhibits.length;
      plot ??= canvasOf({ ...size, height: height - LINE_HEIGHT }, scale);
      for (const [index, { describe, draw }] of exhibits.entries()) {
        const { title, axis } = describe();
        lettering.write(`${title} against ${axis}`, 0, index * height + 0.75 * LINE_HEIGHT);
        draw(plot, scale, palette);
        paste(plot, canvas, 0, index * height + LINE_HEIGHT, scale);
      }
    },
  };
}

function chartsOf(context: DataContext, { last, go }: Levels): LectureChart[] {
  const { session } = context;
  const slider = levelSlider(context, last, go);
  const isFit = () => isLeastSquares(session.scenario.objective);
  const isEquation = () => equationOf(session) !== undefined;
  return [
    {
      name: 'picard',
      title: 'Picard plot',
      page: { panel: 'equation', spectrum: 'picard' },
      slider: () => (isEquation() ? byId('equation') : slider()),
      isOffered: isFit,
    },
    {
      name: 'filter',
      title: 'Filter factors',
      page: { panel: 'equation', spectrum: 'filter' },
      slider,
      isOffered: () => hasFilter(session),
    },
    { name: 'l-curve', title: 'L-curve', page: { panel: 'lCurve' }, slider, isOffered: isFit },
    {
      name: 'level-error',
      title: 'Error against ε',
      page: { panel: 'lCurve' },
      slider,
      isOffered: isEquation,
    },
  ];
}

/** Without `levels` it serves exports, and no lecture. */
export function presentationOf(
  context: DataContext,
  curves: Exhibit[],
  levels?: Levels,
): Presentation {
  const { session } = context;
  return presenting({
    statement: () => statementWith(objectiveStatement(session), session),
    curves,
    charts: levels ? chartsOf(context, levels) : [],
    footage: () => footageOf(context),
  });
}
