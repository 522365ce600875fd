// Figure 10: a noisy decay is inverted. The data fix an area, and not a shape.
import { rangeOf, solve } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';
import { mountChart } from '../chart.ts';
import {
  CELLS,
  DECAY_NOISE,
  GOOD_WEIGHT,
  READINGS,
  SLOW,
  TIMES,
  TRUTH,
  inverting,
  signalOf,
  slowAreaOf,
} from '../decay.ts';
import type { LiveFigure } from '../live-figure.ts';
import { decades, decimal } from '../scales.ts';
import { Slider } from '../slider.ts';

const pairs = (across: number[], up: ArrayLike<number>) =>
  across.map((at, i): Page.Pair => [at, up[i] ?? NaN]);

export function mount(figure: LiveFigure): void {
  const weight = new Slider(figure, 'weight', decades(-7, 0), { initial: GOOD_WEIGHT });
  const fit = mountChart(figure, 'fit', [
    { scale: 'decades', ends: [-2.4, 1.1] },
    { scale: 'linear', ends: [-0.1, 1.1] },
  ]);
  const found = mountChart(figure, 'found', [
    { scale: 'decades', ends: [-2, 1] },
    { scale: 'linear', ends: [-0.1, 1.6] },
  ]);
  const { least, greatest } = rangeOf(inverting(GOOD_WEIGHT), SLOW, { noise: DECAY_NOISE });

  figure.frame.listen(() => {
    const scenario = inverting(weight.value);
    const { x, value } = solve(scenario);
    fit([
      { points: pairs(TIMES, READINGS), color: 'muted', style: 'specks' },
      { points: pairs(TIMES, signalOf(x)), color: 'gprm', style: { line: 2 } },
    ]);
    found([
      { points: pairs(CELLS, TRUTH), color: 'muted', style: { line: 1.2 } },
      { points: pairs(CELLS, x), color: 'gprm', style: { line: 2 } },
    ]);
    figure.say({
      misfit: decimal(Math.sqrt((2 * value) / TIMES.length)),
      area: slowAreaOf(x).toFixed(2),
      allowed: `${least.toFixed(2)} to ${greatest.toFixed(2)}`,
    });
    figure.link({ ...scenario, page: { view: 'data' } });
  });
}
