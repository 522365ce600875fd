// A slider over a list of values, and the button that plays through them.
import { update } from '../shared/ui/dom.ts';
import { prefersStillness } from './live-figure.ts';
import type { LiveFigure } from './live-figure.ts';
import { decimal } from './scales.ts';

/** In milliseconds. A longer wait for a frame means that the figure was out of view. */
const LONGEST_FRAME = 100;

export class Slider {
  readonly input: HTMLInputElement;
  readonly #figure: LiveFigure;
  readonly #values: number[];

  /** It starts at `initial`, or else at the last value. */
  constructor(
    figure: LiveFigure,
    name: string,
    values: number[],
    { initial = NaN, format = decimal } = {},
  ) {
    this.#figure = figure;
    this.#values = values;
    this.input = figure.find(`input[name="${name}"]`, HTMLInputElement);
    this.input.max = String(values.length - 1);
    this.input.valueAsNumber = values.includes(initial)
      ? values.indexOf(initial)
      : values.length - 1;
    figure.frame.listen(() => {
      const text = format(this.value);
      update(this.input, { ariaValueText: text });
      figure.say({ [name]: text });
    });
  }

  get index(): number {
    return this.input.valueAsNumber;
  }

  get value(): number {
    return this.#values[this.index] ?? NaN;
  }

  /** Gives it the figure's Play button. It plays once unasked, unless the reader wants no motion. */
  playsIn(seconds: number): this {
    const [figure, last] = [this.#figure, this.#values.length - 1];
    const button = figure.find('button.play', HTMLButtonElement);
    let [isPlaying, position, drawnAt] = [false, 0, 0];
    const setPlaying = (plays: boolean) => {
      isPlaying = plays;
      button.textContent = plays ? 'Pause' : 'Play';
      if (plays) this.input.valueAsNumber = position = this.index === last ? 0 : this.index;
      figure.redraw();
    };
    const advance = () => {
      if (!isPlaying) return;
      const elapsed = Math.min(performance.now() - drawnAt, LONGEST_FRAME);
      drawnAt = performance.now();
      position = Math.min(position + (last * elapsed) / (1000 * seconds), last);
      this.input.valueAsNumber = Math.floor(position);
      if (position === last) setPlaying(false);
      else figure.redraw();
    };
    button.addEventListener('click', () => setPlaying(!isPlaying));
    this.input.addEventListener('input', () => setPlaying(false));
    // The slider moves once the frame has been drawn, so that all of a frame shows one value.
    figure.frame.listen(() => queueMicrotask(advance));
    if (prefersStillness()) return this;

    // It waits at the start until the figure reaches the middle of the window, or is touched.
    this.input.valueAsNumber = 0;
    const arrival = new IntersectionObserver(
      (entries) => {
        if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
        arrival.disconnect();
        setPlaying(true);
      },
      { rootMargin: '-45% 0px' },
    );
    arrival.observe(figure.element);
    for (const type of ['input', 'click'])
      figure.element.addEventListener(type, () => arrival.disconnect());
    return this;
  }
}
