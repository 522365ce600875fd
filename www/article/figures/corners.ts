// Figure 7: the conditional gradient version steps toward a corner of D.
import { count } from '../../shared/text/numbers.ts';
import { CIRCLE, LINE, MOVE } from '../../shared/ui/surface.ts';
import { TOWARD_CORNERS } from '../experiments.ts';
import type { LiveFigure } from '../live-figure.ts';
import { countsUpTo, decimal } from '../scales.ts';
import { Scene } from '../scene.ts';
import { Slider } from '../slider.ts';
import { traceOf } from '../trace.ts';

export function mount(figure: LiveFigure): void {
  const scene = new Scene(figure);
  const counts = countsUpTo(traceOf(TOWARD_CORNERS).length, 8).slice(1);
  const steps = new Slider(figure, 'steps', counts, { format: count }).playsIn(16);

  figure.frame.listen(() => {
    const { last, measures } = scene.run(TOWARD_CORNERS, { pass: steps.value });
    if (!last) return;
    const color = figure.palette.get('cgrm');
    scene.draw({
      color: 'cgrm',
      overlay: (surface, pixelOf) => {
        const [from, [left, top]] = [pixelOf(last.x), pixelOf(last.y)];
        surface.stroke([MOVE, ...from, 0, LINE, left, top, 0], color, 0.9, 1.3, [5, 5]);
        surface.fill([CIRCLE, left, top, 6], color, 1);
        surface.setFont(20, true);
        surface.write('y', left + 16 * Math.sign(left - from[0]), top - 3, 'center', color, 1, 0);
      },
    });
    figure.say({ level: count(last.level), distance: decimal(measures[1]) });
    figure.link(scene.saved({ panel: 'step' }));
  });
}
