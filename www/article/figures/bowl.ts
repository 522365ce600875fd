// Figure 3: z(ε) for an ε that is held, and how little noise moves it.
import { distance } from '../../shared/model/pair.ts';
import { NOISE } from '../experiments.ts';
import type { LiveFigure } from '../live-figure.ts';
import { mountChart } from '../chart.ts';
import { decades, decimal } from '../scales.ts';
import { Scene } from '../scene.ts';
import { Slider } from '../slider.ts';

export function mount(figure: LiveFigure): void {
  const scene = new Scene(figure);
  const weights = decades(-2, 1);
  const weight = new Slider(figure, 'weight', weights, { initial: 0.5 });
  const shake = figure.find('input[name="shake"]', HTMLInputElement);
  const chart = mountChart(figure, 'chart', [
    { scale: 'decades', ends: [-2, 1] },
    { scale: 'decades', ends: [-2.2, 0.4] },
  ]);
  const goal = scene.lab.facts().minNorm ?? [NaN, NaN];
  const offset = (eps: number) => distance(scene.lab.pointOfPath(eps) ?? goal, goal);
  const worstOffset = (eps: number) =>
    Math.max(...scene.shaken(NOISE, eps).map((point) => distance(point, goal)));
  let worstOffsets: number[] | undefined;

  figure.frame.listen(() => {
    const [eps, isShaken] = [weight.value, shake.checked];
    const points = isShaken ? scene.shaken(NOISE, eps) : [];
    const cloud = { points, color: figure.palette.get('steady'), isCrossed: false, notes: [] };
    scene.draw({
      landscapeEps: eps,
      held: { radius: NOISE / eps, clouds: isShaken ? [cloud] : [] },
    });

    const offsets = weights.map(offset);
    const series = [
      { values: offsets, color: 'ink' },
      { values: (worstOffsets ??= weights.map(worstOffset)), color: 'steady' },
    ];
    chart(
      series.flatMap(({ values, color }) => [
        { points: weights.map((at, i) => [at, values[i] ?? NaN]), color, style: { line: 2 } },
        { points: [[eps, values[weight.index] ?? NaN]], color, style: 'diamonds' },
      ]),
    );
    figure.say({ distance: decimal(offset(eps)) });
    figure.link(
      scene.saved({ panel: 'why', why: isShaken ? 'shake' : 'hold', heldEps: eps, noise: NOISE }),
    );
  });
}
