// The canvas that shows the plane, with its camera and the draggable start.
import type { Page } from '../engine.ts';
import type { Playback } from '../model/playback.ts';
import type { Session } from '../model/session.ts';
import { byId } from '../ui/dom.ts';
import { command } from '../ui/keys.ts';
import type { Palette } from '../ui/palette.ts';
import { SharpCanvas } from '../ui/sharp-canvas.ts';
import { Camera } from './camera.ts';
import { mountGestures } from './gestures.ts';
import type { Handle } from './gestures.ts';

const BUTTON_ZOOM = 2;

export function mountScene(session: Session, playback: Playback, palette: Palette): void {
  const redraw = () => playback.redraw();
  const canvas = new SharpCanvas(byId('scene', HTMLCanvasElement), redraw);
  const camera = new Camera(canvas);

  const startHandle = (): Handle => ({
    at: session.facts.start,
    // A place where f is undefined is refused, and the start stays behind.
    moveTo: (start) => session.edit({ start }),
  });
  mountGestures(canvas.element, camera, () => [startHandle()], redraw);

  const fit = () => {
    camera.fit(session.facts.bounds);
    redraw();
  };
  /** The buttons zoom on x*ₙ while it is in view, as that is where the detail is. */
  const zoom = (factor: number) => () => {
    const middle: Page.Pair = [canvas.width / 2, canvas.height / 2];
    const [left, top] = session.facts.minNorm ? camera.pixelOf(session.facts.minNorm) : middle;
    const pivot: Page.Pair =
      left >= 0 && left <= canvas.width && top >= 0 && top <= canvas.height ? [left, top] : middle;
    camera.move(pivot, pivot, factor);
    redraw();
  };
  command(byId('zoom-in'), ['+', '='], zoom(BUTTON_ZOOM));
  command(byId('zoom-out'), ['-'], zoom(1 / BUTTON_ZOOM));
  command(byId('fit'), ['f'], fit);
  session.opened.listen(fit);
  palette.changed.listen(redraw);

  playback.frame.listen(() => {
    const options = {
      view: camera.view,
      color: palette.colorOf(session.method),
      blend: playback.blend,
      isThumbnail: false,
    };
    canvas.element.dataset.view = JSON.stringify(options.view);
    canvas.draw((scale) => session.lab.drawScene(canvas.element, scale, palette.theme, options));
  });
}
