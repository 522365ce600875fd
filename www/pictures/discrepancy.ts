// Stopping at the discrepancy level, and going on into the noise.
import type { Page } from '../shared/engine.ts';
import { watchEdits } from '../shared/model/after-end.ts';
import { misfitOf } from '../shared/model/misfit.ts';
import { roundTo } from '../shared/text/numbers.ts';
import { byId, update } from '../shared/ui/dom.ts';
import { isOwn } from './answer.ts';
import { imagingOf, photographOf } from './context.ts';
import type { PictureContext, PictureSession } from './context.ts';
import { TO_THE_END } from './engine/film.ts';
import { isNoBlur } from './photograph/camera.ts';
import { scanNoiseOf } from './sinogram/scan.ts';

/** A misfit this many times the noise shows that the model is not the data's. */
const FAR_FROM_NOISE = 1.5;

/** For the user's own data, whose ε comes from their noise. */
function ownEnding(session: PictureSession, progress: Page.Progress): string | undefined {
  const { status, eps } = progress.state;
  const through = imagingOf(session)?.through;
  if (through && isNoBlur(through)) return 'There is no blur to undo.';
  const isThere =
    eps <= (session.scenario.stop?.finalEps ?? 0) && ['done', 'iterationLimit'].includes(status);
  if (!isThere) return undefined;
  const ratio =
    misfitOf(progress) / (scanNoiseOf(session) ?? session.lab.showing.pictureData.noise);
  return ratio > FAR_FROM_NOISE && ratio < Infinity
    ? `Stopped before stripes appear: the misfit is still ${roundTo(ratio, 2)} times the noise, so the ${through ? 'blur is not quite this one' : 'angles or the axis are not quite these'}, or the noise is greater.`
    : 'Stopped at the $ε$ that suits the noise. Lower the noise for a sharper, grainier picture.';
}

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
  if (isOwn(session)) return ownEnding(session, progress);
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
      hidden: !imagingOf(session)?.noise || imagingOf(session)?.camera === true,
      textContent: isThere(session) ? 'Go on into the noise' : 'Go to the discrepancy level',
    });
  });
}
