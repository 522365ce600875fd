// Measured work beside the theorem's bound: for an accuracy, and for each level.
import { pageFigure } from '../engine.ts';
import type { Page } from '../engine.ts';
import { setMath } from '../text/math.ts';
import { byId } from '../ui/dom.ts';
import { figureOf, keyOf, mountFigure } from '../ui/figure.ts';
import type { KeyedCurve } from '../ui/figure.ts';
import type { ViewContext } from '../model/context.ts';
import { levelWorkConclusion, totalWorkConclusion } from './conclusions.ts';
import { boundCurves } from './loose.ts';
import type { Report } from './report.ts';

type Complexity = Page.Theory['complexity'];

const known = (points: Page.Pair[]) => points.filter(([, y]) => Number.isFinite(y));

function totalWork(
  { measured, bound, fittedSlope, order, slopes }: Complexity,
  color: string,
): KeyedCurve[] {
  return [
    { text: 'measured', points: measured, color, symbol: 'diamond' },
    {
      text: `fitted slope ${fittedSlope?.toFixed(2) ?? ''}`,
      points: slopes[0],
      color,
      symbol: 'line',
    },
    ...boundCurves('bound', bound, measured),
    {
      text: `slope $1 + 2σ$ = ${order.toFixed(2)}`,
      points: known(bound).length > 0 ? slopes[1] : [],
      color: 'pin-1',
      symbol: 'line',
    },
    {
      text: 'slope 1 of the plain method’s bound',
      points: slopes[2],
      color: 'gpm',
      symbol: 'line',
    },
  ];
}

function levelWork(complexity: Complexity, color: string): KeyedCurve[] {
  return [
    { text: 'measured, where above 0', points: complexity.levelWork, color, symbol: 'diamond' },
    ...boundCurves('bound', complexity.levelBound, complexity.levelWork),
  ];
}

export function mountComplexity(context: ViewContext, report: Report): void {
  const charts = [
    [
      'total-work',
      'Iterations $N(α)$ of the levels with $Δ(w_l) ≥ α$',
      '$1/α$',
      'decades',
      totalWork,
      totalWorkConclusion,
    ],
    ['level-work', 'Iterations in a level', '$l$', 'whole', levelWork, levelWorkConclusion],
  ] as const;
  for (const [id, title, axis, scale, curvesOf, conclusionOf] of charts) {
    const curves = () =>
      report.current ? curvesOf(report.current.complexity, context.session.method) : [];
    mountFigure(context, id, {
      describe: () => ({ title, axis, key: keyOf(curves()) }),
      draw: (target, zoom, palette) =>
        pageFigure(target, zoom, figureOf([{ scale }, { scale: 'decades' }], curves(), palette)),
      version: () => report.version,
    });
    context.playback.frame.listen(() => {
      if (byId('theory-panel').hidden || byId('complexity-part').hidden) return;
      const theory = report.current;
      setMath(byId(`${id}-conclusion`), theory ? conclusionOf(theory.complexity) : '');
    });
  }
}
