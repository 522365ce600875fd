// A slider over the whole run, logarithmic like the charts, with a tick at the end of each level.
import { goToPicked } from '../model/context.ts';
import type { ViewContext } from '../model/context.ts';
import { count } from '../text/numbers.ts';
import { byId, update } from './dom.ts';

const MAX_TICKS = 120;
const KEY_PASSES: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
};

export function mountTimeline(context: ViewContext): void {
  const { session, playback } = context;
  const slider = byId('timeline', HTMLInputElement);
  const ticks = document.getElementById('timeline-ticks');
  let [length, ticked] = [1, ''];
  let isHeld = false;
  const fractionOf = (passes: number) => Math.log1p(passes) / Math.log1p(length);

  slider.addEventListener('input', () => {
    const pass = Math.round(Math.expm1(slider.valueAsNumber * Math.log1p(length)));
    goToPicked(context, { pass });
  });
  slider.addEventListener('keydown', (event) => {
    const passes = KEY_PASSES[event.key];
    if (!passes) return;
    event.preventDefault();
    playback.step(passes);
  });
  slider.addEventListener('pointerdown', () => (isHeld = true));
  for (const type of ['pointerup', 'pointercancel']) {
    addEventListener(type, () => {
      if (isHeld) playback.redraw();
      isHeld = false;
    });
  }

  // Until the length of an edited run is known, the old one stands in, so that nothing jumps about.
  playback.frame.listen(({ passes, iterations }) => {
    if (isHeld) return;
    const { hasLength } = session.lab;
    length = Math.max(hasLength ? session.lab.knownLength() : length, passes, 1);
    update(slider, {
      valueAsNumber: fractionOf(passes),
      ariaValueText: `iteration ${count(iterations)}`,
    });
    if (!hasLength || ticked === `${session.revision} ${length}`) return;
    ticked = `${session.revision} ${length}`;
    const marks = session.lab
      .knownLevels(MAX_TICKS)
      .map((level) => `M${fractionOf(level.passes).toFixed(4)} 0v1`);
    ticks?.setAttribute('d', marks.join(''));
  });
}
