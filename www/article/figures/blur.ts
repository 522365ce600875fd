// Figure 1: a blurred picture, fitted plainly and with regularization.
import { count } from '../../shared/text/numbers.ts';
import { GOOD_LEVEL, PLAIN_FIT, REGULARIZED_FIT } from '../experiments.ts';
import { Films } from '../films.ts';
import type { LiveFigure } from '../live-figure.ts';
import { countsUpTo, decimal, wholeNumbers } from '../scales.ts';
import { Slider } from '../slider.ts';

export function mount(figure: LiveFigure): void {
  const { eps0, nu } = REGULARIZED_FIT.params;
  const lastLevel = Math.ceil(Math.log(REGULARIZED_FIT.stop.finalEps / eps0) / Math.log(nu));
  const [counts, levels] = [
    countsUpTo(PLAIN_FIT.stop.maxIterations, 4),
    wholeNumbers(1, lastLevel),
  ];
  const steps = new Slider(figure, 'steps', counts, { format: count });
  const weight = new Slider(figure, 'weight', levels.toReversed(), {
    initial: GOOD_LEVEL,
    format: (level) => decimal(eps0 * nu ** level),
  });
  const films = new Films(figure, [
    { scenario: PLAIN_FIT, count: 'iterations', at: counts },
    { scenario: REGULARIZED_FIT, count: 'levels', at: levels },
  ]);

  figure.frame.listen(() => {
    const [plain, regularized] = [films.shot(0, steps.index), films.shot(1, weight.value - 1)];
    if (!plain || !regularized) return;
    films.paint('truth', films.pictureData?.truth);
    films.paint('data', films.pictureData?.data);
    films.paint('plain', plain.pixels);
    films.paint('regularized', regularized.pixels);
    figure.say({
      // Until the pictures that the sliders ask for are ready, these are of the ones on show.
      steps: count(plain.progress.iterations),
      weight: decimal(regularized.progress.state.eps),
      'plain-error': films.errorOf(plain),
      'regularized-error': films.errorOf(regularized),
    });
    figure.link(
      { ...PLAIN_FIT, page: { view: 'pictures', pass: plain.progress.passes } },
      { ...REGULARIZED_FIT, page: { view: 'pictures', pass: regularized.progress.passes } },
    );
  });
}
