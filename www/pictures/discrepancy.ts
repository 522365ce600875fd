// Stopping at the discrepancy level, and going on into the noise.
import type { Page } from '../shared/engine.ts';
import { watchEdits } from '../shared/model/after-end.ts';
import { misfitOf } from '../shared/model/misfit.ts';
import { byId, update } from '../shared/ui/dom.ts';
import { photographOf } from './context.ts';
import type { PictureContext, PictureSession } from './context.ts';
import { TO_THE_END } from './engine/film.ts';

const stopsThere = ({ scenario }: PictureSession) => scenario.stop?.discrepancy === true;

const isThere = (session: PictureSession) =>
  stopsThere(session) && session.lab.showing.shots[0].isAtDiscrepancy;

function setStop(session: PictureSession, stops: boolean): void {
  session.edit({ stop: { ...session.scenario.stop, discrepancy: stops || undefined } });
}

export function explainEnding(
  session: PictureSession,
  progress: Page.Progress,
): string | undefined {
  const noise = photographOf(session)?.isBlurred ? 'the noise that you chose' : 'the noise';
  if (isThere(session))
    return `Stopped at the discrepancy level: the fit is now about as close as ${noise}.`;
  if (misfitOf(progress) < session.lab.showing.pictureData.noise)
    return `Ended past the discrepancy level, closer to the data than ${noise}: ${progress.state.reason ?? ''}.`;
  return undefined;
}

/** Lifts the stop if the goal lies past it. */
export function clearWayTo(session: PictureSession, goal: Page.Goal): void {
  const { end } = session.lab;
  const stop = session.lab.showing.mainFilm.stopped?.at(-1)?.progress;
  const isPast =
    'levelEnd' in goal
      ? stop && goal.levelEnd > stop.levels
      : 'pass' in goal && end.hasEnded && goal.pass > end.passes;
  if (stopsThere(session) && isPast) session.lift({ discrepancy: undefined });
}

export function mountDiscrepancy(context: PictureContext): void {
  const { session, playback } = context;
  const button = byId('to-discrepancy');
  button.addEventListener('click', () => {
    const goesOn = isThere(session);
    setStop(session, !goesOn);
    if (goesOn) playback.play();
    else playback.goTo(TO_THE_END);
  });

  // Runs that had ended go to their new ends after an edit, unless that only lifts the stop.
  let hadStop = false;
  watchEdits(context, (hadEnded) => {
    if (hadEnded && hadStop === stopsThere(session)) playback.goTo(TO_THE_END);
    hadStop = stopsThere(session);
  });
  playback.frame.listen(() => {
    update(button, {
      hidden: session.lab.showing.pictureData.noise === 0,
      textContent: isThere(session) ? 'Go on into the noise' : 'Go to the discrepancy level',
    });
  });
}
