// The certificates: the bound on Δ, each claim with its two sides, and the broken schedule.
import type { Page } from '../../shared/engine.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { distance } from '../../shared/model/pair.ts';
import { areBoundsEstimated } from '../../shared/model/wording.ts';
import { curveOptions } from '../../shared/panels/curves.ts';
import { setMath } from '../../shared/text/math.ts';
import { count, measurement, roundTo } from '../../shared/text/numbers.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { mountFigure } from '../../shared/ui/figure.ts';
import type { PlaneContext } from '../context.ts';
import { exampleOf } from '../gallery.ts';
import { gapConclusion } from './conclusions.ts';
import type { Report } from './report.ts';

/** A broken schedule's r, as a share of the way from the start to x*ₙ: enough to stop well short. */
const SHORTFALL = 0.7;
/** With a larger ε₀ the first levels erase the start, and the wrong minimiser is a near miss. */
const GENTLE_EPS0 = 0.1;

const CONSTANTS = { lipschitz: 'L′', gamma: 'γ', c1: 'C_1', c2: 'C_2', n1: 'N_1' };

const side = (value: number) =>
  Number.isInteger(value) && value < 1e7 ? count(value) : measurement(value);

function curvaturesOf({ regularizer }: Page.Facts): string[] {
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

function mountSchedule({ session, playback }: PlaneContext): void {
  const box = byId('break-schedule', HTMLInputElement);
  /** ε₀ from before the break. Work that was opened broken has only its example's. */
  let ownEps0: number | undefined;
  session.opened.listen(() => (ownEps0 = undefined));
  box.addEventListener('change', () => {
    const { start, minNorm, params } = session.facts;
    if (box.checked) ownEps0 = params.eps0;
    const earlier = ownEps0 ?? exampleOf(session.scenario)?.scenario.params?.eps0 ?? params.eps0;
    const ratio = roundTo(SHORTFALL * distance(start, minNorm ?? start), 2) || 1;
    const changes = box.checked
      ? { deltaRatio: ratio, eps0: Math.min(params.eps0, GENTLE_EPS0) }
      : { deltaRatio: undefined, eps0: params.eps0 === GENTLE_EPS0 ? earlier : params.eps0 };
    session.edit({ params: { ...session.scenario.params, ...changes } });
  });
  playback.frame.listen(() => {
    update(box, { checked: session.facts.params.deltaRatio !== undefined });
    update(byId('breaker'), { hidden: !METHODS[session.method].hasDelta });
  });
}

export function mountBounds(context: PlaneContext, report: Report): void {
  const { session, settings, playback } = context;
  mountSchedule(context);
  mountFigure(context, 'gap-bound', {
    describe: () => ({
      title: 'Error $Δ$ and its bound',
      axis: settings.values.effort,
      key: [
        { text: 'measured', color: session.method, symbol: 'line' },
        {
          text: `${areBoundsEstimated(session.facts) ? 'estimated ' : ''}bound on $Δ(w_l)$`,
          color: 'ink',
          symbol: 'diamond',
        },
      ],
    }),
    draw: (target, scale, palette) =>
      session.lab.drawChart(target, scale, {
        ...curveOptions(context, palette, 'gap'),
        showsBound: true,
      }),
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
    update(byId('gap-bound'), { hidden: !session.facts.minNorm });
    update(byId('gap-bound-conclusion'), { hidden: !session.facts.minNorm });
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
