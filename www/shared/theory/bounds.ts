// The certificates: the bound on Δ, and each claim with its two sides.
import { pageFigure } from '../engine.ts';
import type { Page } from '../engine.ts';
import { METHODS } from '../model/methods.ts';
import { areBoundsEstimated } from '../model/wording.ts';
import { setMath } from '../text/math.ts';
import { count, measurement } from '../text/numbers.ts';
import { byId, create, update } from '../ui/dom.ts';
import { figureOf, keyOf, mountFigure } from '../ui/figure.ts';
import type { KeyedCurve } from '../ui/figure.ts';
import type { ViewContext } from '../model/context.ts';
import { boundCurves } from './loose.ts';
import { gapConclusion } from './conclusions.ts';
import type { Report } from './report.ts';

const CONSTANTS = { lipschitz: 'L′', gamma: 'γ', c1: 'C_1', c2: 'C_2', n1: 'N_1' };

const side = (value: number) =>
  Number.isInteger(value) && value < 1e7 ? count(value) : measurement(value);

function curvaturesOf({ regularizer }: Page.BasicFacts): string[] {
  const { modulus, lipschitz, isEstimated, isSquaredNorm } = regularizer;
  const is = isEstimated ? '\u00a0≈\u00a0' : '\u00a0=\u00a0';
  return isSquaredNorm
    ? []
    : [`$κ$${is}${measurement(modulus)}`, `$K$${is}${measurement(lipschitz)}`];
}

function cellsOf(check: Page.Check | undefined): string[] {
  if (!check) return ['', 'does not apply', ''];
  const { level, left, right, noise, holds } = check;
  const factor = left > noise ? `× ${measurement(right / left)}` : left === 0 ? '' : 'to rounding';
  return [
    String(level),
    `${side(left)}\n${holds ? '≤' : '>'} ${side(right)}`,
    `${holds ? 'holds' : 'fails'}\n${factor}`,
  ];
}

export function mountBounds(context: ViewContext, report: Report): void {
  const { session, settings, playback } = context;
  const curves = (): KeyedCurve[] => {
    const [measured = [], bound = []] = report.current?.gaps ?? [];
    const name = `${areBoundsEstimated(session.facts) ? 'estimated ' : ''}bound`;
    const points = measured.filter(([, gap]) => gap > 0);
    return [
      { text: '', color: session.method, symbol: 'line', points },
      { text: 'measured', color: session.method, symbol: 'diamond', points },
      ...boundCurves(name, bound, points),
    ];
  };
  mountFigure(context, 'gap-bound', {
    describe: () => ({ title: 'Error $Δ(w_l)$ and its bound', axis: '$l$', key: keyOf(curves()) }),
    version: () => report.version,
    draw: (target, scale, palette) =>
      pageFigure(
        target,
        scale,
        figureOf([{ scale: 'whole' }, { scale: 'decades' }], curves(), palette),
      ),
  });

  const table = byId('claims');
  const rows = [...table.querySelectorAll<HTMLElement>('[data-claim]')].map((row) => ({
    row,
    cells: [0, 1, 2].map(() => row.appendChild(create('td'))),
  }));
  let shown: Page.Theory | undefined;
  playback.frame.listen(() => {
    const theory = settings.values.panel === 'theory' ? report.current : null;
    if (!theory || theory === shown) return;
    shown = theory;
    table.dataset.family = METHODS[session.method].claims ?? '';
    table.classList.toggle('borrowed', Number.isNaN(theory.constants.gamma));
    update(table, { hidden: theory.levels === 0 });
    update(byId('gap-bound'), { hidden: !theory.hasGoal });
    update(byId('gap-bound-conclusion'), { hidden: !theory.hasGoal });
    setMath(byId('gap-bound-conclusion'), gapConclusion(theory));
    const constants = Object.entries(CONSTANTS).flatMap(([name, symbol]) => {
      const value = theory.constants[name as keyof typeof CONSTANTS];
      return Number.isNaN(value) ? [] : `$${symbol}$\u00a0=\u00a0${measurement(value)}`;
    });
    setMath(byId('constants'), [...curvaturesOf(session.facts), ...constants].join(', '));
    for (const { row, cells } of rows) {
      const check = theory.checks.find(({ claim }) => claim === row.dataset.claim);
      row.classList.toggle('fails', check?.holds === false);
      row.classList.toggle('inapplicable', !check);
      const texts = cellsOf(check);
      cells.forEach((cell, index) => setMath(cell, texts[index] ?? ''));
    }
  });
}
