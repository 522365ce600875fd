// Play, Back, Step, Next level, Reset, the speed and the iteration count.
import { effect } from '@preact/signals-core';
import type { ViewContext } from '../model/context.ts';
import { METHODS } from '../model/methods.ts';
import type { Playback } from '../model/playback.ts';
import type { Settings } from '../model/settings.ts';
import { count, parseNumber } from '../text/numbers.ts';
import { Activity } from './activity.ts';
import { bindChoice } from './choice.ts';
import { byId, update } from './dom.ts';
import { command, onKey } from './keys.ts';

function mountSpeed(settings: Settings): void {
  const list = byId('speed', HTMLSelectElement);
  const shift = (by: number) => () => {
    list.selectedIndex = Math.min(Math.max(list.selectedIndex + by, 0), list.length - 1);
    list.dispatchEvent(new Event('change'));
  };
  bindChoice(list, settings, 'speed');
  onKey(['['], shift(-1));
  onKey([']'], shift(1));
}

function mountIterationCount(playback: Playback): void {
  const input = byId('iterations', HTMLInputElement);
  let isBeingTyped = false;
  input.addEventListener('focus', () => playback.pause());
  input.addEventListener('input', () => {
    isBeingTyped = true;
    input.setCustomValidity('');
  });
  input.addEventListener('blur', () => {
    isBeingTyped = false;
    playback.redraw();
  });
  input.addEventListener('change', () => {
    const wanted = parseNumber(input.value.replace(/[,\s]/g, ''));
    if (Number.isSafeInteger(wanted) && wanted >= 0) {
      isBeingTyped = false;
      playback.goTo({ iteration: { count: wanted, idleLevels: 0 } });
    } else {
      input.setCustomValidity('The number of iterations must be a whole number, 0 or greater.');
      input.reportValidity();
    }
  });
  playback.frame.listen(({ iterations }) => {
    if (isBeingTyped || input.value === count(iterations)) return;
    input.value = count(iterations);
    // A new value drops the selection, and typing would then add digits to it.
    if (document.activeElement === input) input.select();
  });
}

/** For a view that has no progress bar of its own. */
export function mountSeeking({ session, playback }: ViewContext): void {
  const activity = new Activity('Computing', () => {
    playback.pause();
    session.lab.halt?.();
  });
  playback.frame.listen(() =>
    playback.isSeeking ? activity.goOn(playback.shareOfWay) : activity.end(),
  );
}

export function mountTransport({ session, settings, playback }: ViewContext): void {
  const play = byId('play');
  const nextLevel = byId('next-level');
  command(play, [' '], () => {
    if (playback.isBusy) playback.pause();
    else playback.play();
  });
  command(byId('step'), ['s', 'ArrowRight'], () => playback.step(1));
  command(byId('back'), ['b', 'ArrowLeft'], () => playback.step(-1));
  command(nextLevel, ['n'], () => playback.nextLevel());
  command(byId('reset'), ['r'], () => playback.reset());
  mountSpeed(settings);
  mountIterationCount(playback);

  effect(() => {
    nextLevel.title = METHODS[session.method].isTwoLevel
      ? 'Finish this level (N)'
      : 'This method has no levels, so this doubles the iterations (N)';
  });
  playback.frame.listen(() => {
    update(play, { textContent: playback.isBusy ? 'Pause' : 'Play' });
  });
}
