// For the user's own photograph or scan the answer comes first, and its run is one click away.
import { effect } from '@preact/signals-core';
import { byId, update } from '../shared/ui/dom.ts';
import { imagingOf } from './context.ts';
import type { PictureContext, PictureSession } from './context.ts';
import { TO_THE_END } from './engine/film.ts';
import { scanAboutOf } from './sinogram/scan.ts';

export const isOwn = (session: PictureSession): boolean =>
  imagingOf(session)?.camera === true || scanAboutOf(session) !== undefined;

export function mountAnswer({ session, settings, playback }: PictureContext): void {
  const toggle = byId('show-run');
  const isAnswering = () => isOwn(session) && !settings.values.showsRun && !settings.values.lecture;
  toggle.addEventListener('click', () => settings.set({ showsRun: !settings.values.showsRun }));
  session.opened.listen(() => settings.set({ showsRun: false }));
  effect(() => {
    document.body.classList.toggle('answering', isAnswering());
    const textContent = isAnswering() ? 'Show the run' : 'Back to the answer';
    update(toggle, { hidden: !isOwn(session), textContent });
  });
  /** The revision that was last sent to its end, so that Cancel stays cancelled. */
  let finished: number | undefined;
  // With no way to play it on show, the run is kept at its end.
  playback.frame.listen(() => {
    const wanted = isAnswering() ? session.revision : undefined;
    if (wanted !== undefined && wanted !== finished) playback.goTo(TO_THE_END);
    finished = wanted;
  });
}
