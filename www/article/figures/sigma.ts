// Figure 6: a lax and a strict run, side by side, at the end of the same level.
import { count } from '../../shared/text/numbers.ts';
import { LAX, SIGMAS, STRICT, withSigma } from '../experiments.ts';
import type { LiveFigure } from '../live-figure.ts';
import { decimal, wholeNumbers } from '../scales.ts';
import { CLOSE_UP, Scene } from '../scene.ts';
import { Slider } from '../slider.ts';

export function mount(figure: LiveFigure): void {
  const scenes = { lax: new Scene(figure, 'lax'), strict: new Scene(figure, 'strict') };
  const end = scenes.strict.run(withSigma(STRICT), { pass: Number.MAX_SAFE_INTEGER });
  const sigma = new Slider(figure, 'sigma', SIGMAS, { initial: LAX });
  const level = new Slider(figure, 'level', wholeNumbers(1, end.levels)).playsIn(6);

  const show = (side: keyof typeof scenes, strictness: number, color: string) => {
    const scene = scenes[side];
    const { passes, measures } = scene.run(withSigma(strictness), { levelEnd: level.value });
    scene.draw({ frame: CLOSE_UP, color });
    figure.say({
      [`${side}-sigma`]: decimal(strictness),
      [`${side}-steps`]: count(passes),
      [`${side}-misfit`]: decimal(measures[0]),
      [`${side}-distance`]: decimal(measures[1]),
    });
    figure.find(`.${side} .bar`, HTMLElement).style.width = `${(100 * passes) / end.passes}%`;
    return scene.saved();
  };
  figure.frame.listen(() =>
    figure.link(show('lax', sigma.value, 'accelerated'), show('strict', STRICT, 'gprm')),
  );
}
