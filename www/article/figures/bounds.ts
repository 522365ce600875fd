// Figure 8: what the theory allows at each level, beside what the run did.
import { PageLab } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';
import { distance } from '../../shared/model/pair.ts';
import { mountChart } from '../chart.ts';
import type { Curve } from '../chart.ts';
import { SIGMAS, withSigma } from '../experiments.ts';
import type { LiveFigure } from '../live-figure.ts';
import { decimal } from '../scales.ts';
import { Slider } from '../slider.ts';
import { pairOf, traceOf } from '../trace.ts';

const beside = (bound: Page.Pair[], measured: Page.Pair[]): Curve[] => [
  { points: bound, color: 'warning', style: { line: 2 }, name: 'bound' },
  { points: measured.filter(([, value]) => value > 0), color: 'gprm', style: 'diamonds' },
];

/** The factor by which the bound is above the measurement, at the last level. */
const slack = (bound: Page.Pair[], measured: Page.Pair[]) =>
  decimal((bound.at(-1)?.[1] ?? NaN) / (measured.at(-1)?.[1] ?? NaN));

export function mount(figure: LiveFigure): void {
  const sigma = new Slider(figure, 'sigma', SIGMAS, { initial: 0.5 });
  const chartOf = (name: string, ends: Page.Pair) =>
    mountChart(figure, name, [{ scale: 'whole' }, { scale: 'decades', ends }]);
  const [nearness, work] = [chartOf('nearness', [-3.5, 1]), chartOf('work', [-0.4, 12])];

  figure.frame.listen(() => {
    const scenario = withSigma(sigma.value);
    const [lab, trace] = [new PageLab(scenario), traceOf(scenario)];
    lab.aim({ pass: trace.length });
    while (!lab.work(trace.length));
    const theory = lab.theory();
    const ends = trace.filter(({ kind }) => kind === 'level');
    const distances = ends.map(({ level, eps, x }): Page.Pair => [
      level,
      distance(pairOf(x), lab.pointOfPath(eps) ?? [NaN, NaN]),
    ]);
    lab.free();
    if (!theory) return;

    // Theorem 3.1, in which the engine's `lipschitz` is L′.
    const radii = ends.map(({ level, eps, delta }): Page.Pair => [
      level,
      ((2 * (theory.constants.lipschitz + 1)) / eps + 1) * delta,
    ]);
    const { levelBound, levelWork } = theory.complexity;
    nearness(beside(radii, distances));
    work(beside(levelBound, levelWork));
    figure.say({
      'nearness-slack': slack(radii, distances),
      'work-slack': slack(levelBound, levelWork),
    });
    figure.link({ ...scenario, page: { panel: 'theory', pass: trace.length } });
  });
}
