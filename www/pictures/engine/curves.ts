// The convergence charts, from the shots up to the present.
import type { Page } from '../../shared/engine.ts';
import { MEASURES } from '../../shared/panels/curves.ts';
import { endsLevel } from './film.ts';

/** `sequences` are those of the main run and the compared ones. */
export function curvesFigure(
  sequences: Page.Shot[][],
  { measure = 'gap', effort, theme, colors }: Page.ChartOptions,
): Page.Figure {
  const index = MEASURES.indexOf(measure);
  const countOf = ({ progress }: Page.Shot) => progress.state[effort];
  const pointsOf = (shots: Page.Shot[]) =>
    Float64Array.from(
      shots.flatMap((shot) => [countOf(shot), shot.progress.measures[index] ?? NaN]),
    );

  const main = measure === 'residual' ? (sequences[0] ?? []) : [];
  const treads = main.flatMap((shot, i) => {
    const { delta } = shot.progress;
    return delta > 0 && shot.progress.state.level > 0
      ? [countOf(main[i - 1] ?? shot), delta, countOf(shot), delta]
      : [];
  });
  const staircase = { points: Float64Array.from(treads), color: theme.ink, style: { line: 1 } };
  const runs = sequences.map((sequence, i): Page.Curve[] => {
    const color = colors.compared[i - 1] ?? colors.main;
    return [
      { points: pointsOf(sequence), color, style: { line: 1.5 }, name: colors.names?.[i] },
      { points: pointsOf(sequence.filter(endsLevel)), color, style: 'diamonds' },
      { points: pointsOf(sequence.slice(-1)), color, style: 'dots' },
    ];
  });
  return {
    axes: [{ scale: 'count' }, { scale: 'decades' }],
    curves: [staircase, ...runs.reverse().flat()],
    theme,
  };
}
