// Figure 5: the inner loop brings the residual under the tolerance, and the outer loop lowers both.
import type { Page } from '../../shared/engine.ts';
import { count } from '../../shared/text/numbers.ts';
import { mountChart } from '../chart.ts';
import { TWO_LEVELS } from '../experiments.ts';
import type { LiveFigure } from '../live-figure.ts';
import { countsUpTo, decimal } from '../scales.ts';
import { CLOSE_UP, Scene } from '../scene.ts';
import { Slider } from '../slider.ts';
import { traceOf } from '../trace.ts';

export function mount(figure: LiveFigure): void {
  const scene = new Scene(figure);
  const trace = traceOf(TWO_LEVELS);
  const steps = new Slider(figure, 'steps', countsUpTo(trace.length, 8).slice(1), {
    format: count,
  }).playsIn(14);
  const chart = mountChart(figure, 'chart', [
    { scale: 'decades', ends: [-0.1, Math.log10(trace.length) + 0.05] },
    { scale: 'decades', ends: [-5.1, 0.5] },
  ]);
  const residuals = trace.map(({ residual }, i): Page.Pair => [i + 1, residual]);
  const tolerances = trace.flatMap(({ delta }, i): Page.Pair[] => [
    [Math.max(i + 0.5, 0.8), delta],
    [i + 1.5, delta],
  ]);

  figure.frame.listen(() => {
    const { last } = scene.run(TWO_LEVELS, { pass: steps.value });
    if (!last) return;
    scene.draw({ frame: CLOSE_UP, landscapeEps: last.eps });
    const shown = residuals.slice(0, steps.value);
    const levelEnds = shown.filter((_, i) => trace[i]?.kind === 'level');
    chart([
      { points: tolerances, color: 'muted', style: { line: 1.2 } },
      { points: shown, color: 'gprm', style: { line: 2 } },
      { points: shown.slice(-1), color: 'gprm', style: 'rings' },
      { points: levelEnds, color: 'gprm', style: 'diamonds' },
    ]);
    figure.say({
      level: count(last.level),
      eps: decimal(last.eps),
      verdict:
        last.kind === 'level'
          ? 'Within the tolerance, so the level ends'
          : 'Above the tolerance, so the level goes on',
    });
    figure.link(scene.saved({ contours: 'phi' }));
  });
}
