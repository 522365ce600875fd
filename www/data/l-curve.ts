// The L-curve of the w_l, their error, and the level that the discrepancy principle picks.
import { pageFigure } from '../shared/engine.ts';
import type { Page } from '../shared/engine.ts';
import { METHODS } from '../shared/model/methods.ts';
import { setMath } from '../shared/text/math.ts';
import { byId, update } from '../shared/ui/dom.ts';
import { figureOf, keyOf, mountFigure } from '../shared/ui/figure.ts';
import type { KeyedCurve } from '../shared/ui/figure.ts';
import { equationOf } from './context.ts';
import type { DataContext, DataSession } from './context.ts';
import { statementOf } from './regularizer/panel.ts';
import { normOf } from './regularizer/parts.ts';
import { misfitOf } from './solving.ts';

function curvesOf(
  { lab, method }: DataSession,
  place: (level: Page.Level) => Page.Pair,
): KeyedCurve[] {
  const { levels, discrepancyLevel, progress } = lab.snapshot;
  const only = (wanted: number | null) => levels.filter(({ level }) => level === wanted).map(place);
  return [
    { text: '', points: levels.map(place), color: 'pin-1', symbol: 'line' },
    { text: '$w_l$', points: levels.map(place), color: 'pin-1', symbol: 'diamond' },
    { text: 'latest', points: only(progress.levels), color: method, symbol: 'dot' },
    { text: 'discrepancy', points: only(discrepancyLevel), color: 'solution', symbol: 'ring' },
  ];
}

function note({ lab, method }: DataSession): string {
  const rule =
    'The discrepancy principle picks the first level whose misfit is at most 1.01 times the noise';
  if (!METHODS[method].isTwoLevel) return 'This method has no levels.';
  if (lab.objectiveData.noise === 0)
    return 'The discrepancy principle needs noise of a known size.';
  return `${rule}: ${lab.snapshot.discrepancyLevel === null ? 'none so far' : `level ${lab.snapshot.discrepancyLevel}`}.`;
}

export function mountLCurve(context: DataContext): void {
  const { session, playback } = context;
  const charts = [
    [
      'l-curve',
      () => `Norm $${normOf(session.scenario.regularizer, 'w_l')}$`,
      'misfit $‖Aw_l − b‖$',
      'decades',
      (level: Page.Level): Page.Pair => [misfitOf(level), level.norm],
    ],
    [
      'level-error',
      () => 'Distance to the true $x$',
      'level $l$',
      'whole',
      ({ level, measures }: Page.Level): Page.Pair => [level, measures[1]],
    ],
  ] as const;
  for (const [id, title, axis, scale, place] of charts) {
    mountFigure(
      context,
      id,
      {
        describe: () => ({ title: title(), axis, key: keyOf(curvesOf(session, place)) }),
        version: session.lab.version,
        draw: (target, zoom, palette) =>
          pageFigure(
            target,
            zoom,
            figureOf([{ scale }, { scale: 'decades' }], curvesOf(session, place), palette),
          ),
      },
      id === 'l-curve',
    );
  }
  playback.frame.listen(() => {
    update(byId('level-error'), { hidden: !equationOf(session) });
    setMath(byId('norm-note'), `The norm is the one that $φ$ measures: ${statementOf(session)}.`);
    setMath(byId('discrepancy-note'), note(session));
  });
}
