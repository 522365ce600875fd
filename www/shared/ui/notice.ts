// A message over the scene. One about the work shows for as long as it is true of it. One about an
// action goes with the next step, forward or back.
import { computed, effect, signal } from '@preact/signals-core';
import type { ViewContext } from '../model/context.ts';
import { byId } from './dom.ts';

const latest = signal<{ text: string; holds?: () => boolean }>({ text: '' });

/** `holds` is asked in each frame, for a message that a move of the run can make untrue. */
export function notify(text: string, holds?: () => boolean): void {
  latest.value = { text, holds };
}

export function mountNotice({ session, playback }: ViewContext): void {
  const standing = computed(() => session.work.aside?.method?.notice ?? '');
  const isDismissed = signal(false);
  standing.subscribe(() => (isDismissed.value = false));
  session.history.steps.subscribe(() => notify(''));
  session.opened.listen(() => notify(''));
  session.adjusted.listen(notify);
  playback.frame.listen(() => {
    if (latest.value.holds?.() === false) notify('');
  });
  byId('dismiss').addEventListener('click', () => {
    isDismissed.value = true;
    notify('');
  });
  effect(() => {
    const text = latest.value.text || (isDismissed.value ? '' : standing.value);
    byId('notice-text').textContent = text;
    byId('notice').hidden = text === '';
  });
}
