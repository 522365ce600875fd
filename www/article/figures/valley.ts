// Figure 2: the answer depends on the start, and jumps when the data are shaken.
import { NOISE, plainDescent } from '../experiments.ts';
import type { LiveFigure } from '../live-figure.ts';
import { decades, decimal, wholeNumbers } from '../scales.ts';
import { Scene } from '../scene.ts';
import { Slider } from '../slider.ts';

const PLACES = 40;

const written = (point: Iterable<number>) =>
  `(${Array.from(point, (entry) => entry.toFixed(2).replace('-', '−')).join(', ')})`;

export function mount(figure: LiveFigure): void {
  const [descent, shaken] = [new Scene(figure, 'descent'), new Scene(figure, 'shaken')];
  const start = new Slider(figure, 'start', wholeNumbers(0, PLACES), {
    initial: 32,
    format: (place) => written(plainDescent(place / PLACES).start as number[]),
  });
  const noise = new Slider(figure, 'noise', decades(-6, -1).slice(0, -7), {
    initial: NOISE,
    format: decimal,
  });
  const [middle = 0] = shaken.lab.facts().minNorm ?? [];

  figure.frame.listen(() => {
    const { state } = descent.run(plainDescent(start.value / PLACES), { pass: 100 });
    descent.draw({ color: 'gpm', hidesPath: true });
    const points = shaken.shaken(noise.value, 0);
    const color = figure.palette.get('unsteady');
    const cloud = { points, color, isCrossed: true, notes: [] };
    shaken.draw({ hidesPath: true, held: { radius: 0, clouds: [cloud] } });
    const left = points.filter(([across]) => across < middle).length;
    figure.say({ end: written(state.x), left: String(left), right: String(points.length - left) });
    figure.link(descent.saved(), shaken.saved({ panel: 'why', why: 'shake', noise: noise.value }));
  });
}
