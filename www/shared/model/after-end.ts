// For the views in which a run that had ended goes to its new end after an edit.
import type { ViewContext } from './context.ts';

/** Calls `listener` at every change of the work, with whether that edits runs that had ended. */
export function watchEdits(
  { session, playback }: ViewContext,
  listener: (hadEnded: boolean) => void,
): void {
  let hadEnded = false;
  playback.frame.listen(({ hasEnded }) => (hadEnded = hasEnded && !playback.isBusy));
  session.opened.listen(() => (hadEnded = false));
  session.changed.listen(() => listener(hadEnded));
}
