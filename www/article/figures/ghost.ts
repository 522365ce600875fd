// Figure 9: a plain method keeps the part of its start that no ray sees.
import { count } from '../../shared/text/numbers.ts';
import { PLAIN_SCAN, REGULARIZED_SCAN } from '../experiments.ts';
import { Films } from '../films.ts';
import type { LiveFigure } from '../live-figure.ts';
import { countsUpTo } from '../scales.ts';
import { Slider } from '../slider.ts';

export function mount(figure: LiveFigure): void {
  const at = countsUpTo(PLAIN_SCAN.stop.maxIterations, 4);
  const iterations = new Slider(figure, 'iterations', at, { format: count }).playsIn(7);
  const films = new Films(figure, [
    { scenario: PLAIN_SCAN, count: 'iterations', at },
    { scenario: REGULARIZED_SCAN, count: 'iterations', at },
  ]);

  figure.frame.listen(() => {
    const regularized = films.shot(1, iterations.index);
    if (!regularized) return;
    const plain = films.shot(0, at.indexOf(regularized.progress.iterations));
    if (!plain) return;
    films.paint('truth', films.pictureData?.truth);
    films.paint('start', films.shot(0, 0)?.pixels);
    films.paint('plain', plain.pixels);
    films.paint('regularized', regularized.pixels);
    figure.say({
      iterations: count(regularized.progress.iterations),
      'plain-error': films.errorOf(plain),
      'regularized-error': films.errorOf(regularized),
    });
    figure.link({
      ...REGULARIZED_SCAN,
      page: { view: 'pictures', compared: [{ method: 'gpm' }], pass: regularized.progress.passes },
    });
  });
}
