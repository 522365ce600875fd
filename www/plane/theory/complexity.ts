// Measured work beside the theorem's bound: for an accuracy, and for each level.
import { pageFigure } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';
import { setMath } from '../../shared/text/math.ts';
import { byId } from '../../shared/ui/dom.ts';
import { figureOf, keyOf, mountFigure } from '../../shared/ui/figure.ts';
import type { KeyedCurve } from '../../shared/ui/figure.ts';
import type { PlaneContext } from '../context.ts';
import { levelWorkConclusion, totalWorkConclusion } from './conclusions.ts';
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
    { text: 'bound', points: known(bound), color: 'ink', symbol: 'line' },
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
  const bound = known(complexity.levelBound);
  return [
    { text: 'measured, where above 0', points: complexity.levelWork, color, symbol: 'diamond' },
    { text: '', points: bound, color: 'ink', symbol: 'line' },
    { text: 'bound', points: bound, color: 'ink', symbol: 'diamond' },
  ];
}

export function mountComplexity(context: PlaneContext, report: Report): void {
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
