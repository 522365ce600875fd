// Stopping at the discrepancy level, and going on into the noise.
import type { Page } from '../shared/engine.ts';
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
  if (misfitOf(progress) < session.lab.showing.subject.noise)
    return `Ended past the discrepancy level, closer to the data than ${noise}: ${progress.state.reason ?? ''}.`;
  return undefined;
}

/** Heads for the goal, and lifts the stop if that is in the way. */
export function goPastStop({ session, playback }: PictureContext, levelEnd: number): void {
  const stop = session.lab.showing.mainFilm.stopped?.at(-1);
  if (stopsThere(session) && stop && levelEnd > stop.progress.levels) setStop(session, false);
  playback.goTo({ levelEnd });
}

/** It must be mounted before the timeline, which then finds the stop lifted. */
export function mountDiscrepancy({ session, playback }: PictureContext): void {
  const { lab } = session;
  const timeline = byId('timeline', HTMLInputElement);
  timeline.addEventListener('input', () => {
    const pass = Math.round(Math.expm1(timeline.valueAsNumber * Math.log1p(lab.knownLength())));
    if (stopsThere(session) && lab.end.hasEnded && pass > lab.end.passes) setStop(session, false);
  });

  const button = byId('to-discrepancy');
  button.addEventListener('click', () => {
    const goesOn = isThere(session);
    setStop(session, !goesOn);
    if (goesOn) playback.play();
    else playback.goTo(TO_THE_END);
  });

  // Runs that had ended go to their new ends after an edit, unless that only lifts the stop.
  let [hadEnded, hadStop] = [false, false];
  session.opened.listen(() => (hadEnded = false));
  session.changed.listen(() => {
    if (hadEnded && hadStop === stopsThere(session)) playback.goTo(TO_THE_END);
    hadStop = stopsThere(session);
  });
  playback.frame.listen(({ hasEnded }) => {
    hadEnded = hasEnded && !playback.isBusy;
    update(button, {
      hidden: lab.showing.subject.noise === 0,
      textContent: isThere(session) ? 'Go on into the noise' : 'Go to the discrepancy level',
    });
  });
}
