// Play, Step, Next level, Reset, the speed and the iteration count.
import { METHODS } from '../model/methods.ts';
import type { Playback } from '../model/playback.ts';
import type { Session } from '../model/session.ts';
import { count, parseNumber } from '../text/numbers.ts';
import { byId, update } from './dom.ts';
import { command, onKey } from './keys.ts';

function mountSpeed(playback: Playback): void {
  const list = byId('speed', HTMLSelectElement);
  const shift = (by: number) => {
    list.selectedIndex = Math.min(Math.max(list.selectedIndex + by, 0), list.length - 1);
    playback.speed = Number(list.value);
  };
  list.addEventListener('change', () => shift(0));
  onKey(['['], () => shift(-1));
  onKey([']'], () => shift(1));
  shift(0);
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
  playback.frame.listen(({ state }) => {
    if (!isBeingTyped) update(input, { value: count(state.iterations) });
  });
}

export function mountTransport(session: Session, playback: Playback): void {
  const play = byId('play');
  const nextLevel = byId('next-level');
  command(play, [' '], () => {
    if (playback.isPlaying || playback.isSeeking) playback.pause();
    else playback.play();
  });
  command(byId('step'), ['s', 'ArrowRight'], () => playback.step());
  command(nextLevel, ['n'], () => playback.nextLevel());
  command(byId('reset'), ['r'], () => playback.reset());
  mountSpeed(playback);
  mountIterationCount(playback);

  session.changed.listen(() => {
    nextLevel.title = METHODS[session.method].isTwoLevel
      ? 'Finish this level (N)'
      : 'This method has no levels, so this doubles the iterations (N)';
  });
  playback.frame.listen(() => {
    update(play, { textContent: playback.isPlaying || playback.isSeeking ? 'Pause' : 'Play' });
  });
}
