// Figure 4: three ways to choose ε with a single loop, beside the way with two.
import type { Page, Scenario } from '../../shared/engine.ts';
import { distance } from '../../shared/model/pair.ts';
import { count } from '../../shared/text/numbers.ts';
import { mountChart } from '../chart.ts';
import { CAUTIOUS, HASTY, TWO_LEVELS, fixedWeight } from '../experiments.ts';
import type { LiveFigure } from '../live-figure.ts';
import { decades, decimal } from '../scales.ts';
import { Scene } from '../scene.ts';
import { Slider } from '../slider.ts';
import { pairOf, traceOf } from '../trace.ts';

/** The scene shows a run after so many steps, unless it has ended by then. */
const SHOWN_STEPS = 1000;

export function mount(figure: LiveFigure): void {
  const scene = new Scene(figure);
  const weight = new Slider(figure, 'weight', decades(-3, 0), { initial: 0.001 });
  const radio = (name: string) => figure.find(`input[value="${name}"]`, HTMLInputElement);
  weight.input.addEventListener('input', () => (radio('fixed').checked = true));
  const chart = mountChart(figure, 'chart', [
    { scale: 'decades', ends: [0, 4] },
    { scale: 'decades', ends: [-3.1, 0.3] },
  ]);
  const goal = scene.lab.facts().minNorm ?? [NaN, NaN];
  const scheduleOf = (name: string, color: string, scenario: Scenario) => {
    const points = traceOf(scenario).map(({ x }, i): Page.Pair => [
      i + 1,
      distance(pairOf(x), goal),
    ]);
    return { name, color, scenario, points };
  };
  const shrinking = [scheduleOf('hasty', 'ircg', HASTY), scheduleOf('cautious', 'irgp', CAUTIOUS)];
  const twoLevel = scheduleOf('two-level', 'gprm', TWO_LEVELS);

  figure.frame.listen(() => {
    const fixed = scheduleOf('fixed', 'accelerated', fixedWeight(weight.value));
    const all = [fixed, ...shrinking];
    const chosen = all.find(({ name }) => radio(name).checked) ?? fixed;
    const { passes, measures } = scene.run(chosen.scenario, { pass: SHOWN_STEPS });
    scene.draw({ color: chosen.color });
    chart([
      ...[...all, twoLevel].map(({ name, color, points }) => ({
        name,
        color,
        points,
        style: { line: name === chosen.name ? 2.6 : name === twoLevel.name ? 1.8 : 1.1 },
      })),
      { points: [[passes, measures[1]]], color: chosen.color, style: 'rings' },
    ]);
    figure.say({ steps: count(passes), distance: decimal(measures[1]) });
    figure.link(scene.saved());
  });
}
