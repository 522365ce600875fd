// Moves the camera on its own: to frame a pass, or to follow the run or z(ε) in to x*ₙ.
import type { Page } from '../../shared/engine.ts';
import { around } from '../../shared/model/camera.ts';
import { distance, minus, pair, times, toward } from '../../shared/model/pair.ts';
import { showsAnatomy, showsRuns } from '../context.ts';
import type { PlaneContext } from '../context.ts';

/** How much more than a pass, or than the distance still to go, is kept in view. */
const ANATOMY_ROOM = 1.25;
const FOLLOW_ROOM = 1.7;

export const frameOfPass = ({ bounds: [low, high] }: Page.Anatomy): Page.Bounds =>
  around(toward(low, high, 0.5), times(minus(high, low), ANATOMY_ROOM / 2));

export function followingFrame(context: PlaneContext, { state }: Page.Progress): Page.Bounds {
  const { session, settings } = context;
  const held = showsRuns(context) ? null : session.lab.pointOfPath(settings.values.heldEps);
  const [x, { minNorm, bounds }] = [held ?? pair(state.x), session.facts];
  const reach = minNorm ? FOLLOW_ROOM * distance(x, minNorm) : distance(...bounds) / 3;
  return around(minNorm ?? x, [reach, reach]);
}

export function mountAutoFraming(context: PlaneContext): void {
  const { session, settings, playback, camera } = context;
  const stillness = matchMedia('(prefers-reduced-motion: reduce)');
  /** The user's own frame, while the camera is directed. */
  let ownFrame: Page.Bounds | undefined;
  let lastWanted = '';

  const wantedFrame = (progress: Page.Progress): Page.Bounds | undefined => {
    const anatomy = showsAnatomy(context) ? session.lab.anatomy() : null;
    if (anatomy) return frameOfPass(anatomy);
    return settings.values.follow ? followingFrame(context, progress) : undefined;
  };

  // A hand on the camera ends following. A pass stays as the user frames it, until the next one.
  camera.moved.listen(() => {
    if (settings.values.follow && !showsAnatomy(context)) {
      ownFrame = undefined;
      settings.set({ follow: false });
    }
    playback.redraw();
  });
  session.changed.listen(() => (camera.home = session.facts.bounds));
  session.opened.listen(() => {
    [ownFrame, lastWanted] = [undefined, ''];
    camera.jumpTo(session.facts.bounds);
  });

  playback.frame.listen((progress) => {
    // Under a dragged handle the camera holds still, or the handle would run from the pointer.
    if (document.querySelector('.handle.held') || playback.isSeeking) return;
    // While a presenter reveals a pass, only the presenter moves it.
    if (context.overlay.construction) {
      if (camera.glide(stillness.matches)) playback.redraw();
      return;
    }
    const wanted = wantedFrame(progress);
    if (wanted && String(wanted) !== lastWanted) {
      ownFrame ??= camera.restingFrame;
      camera.glideTo(wanted);
    } else if (!wanted && ownFrame) {
      camera.glideTo(ownFrame);
      ownFrame = undefined;
    }
    lastWanted = String(wanted);
    if (camera.glide(stillness.matches)) playback.redraw();
  });
}
