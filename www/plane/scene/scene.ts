// The canvas that shows the plane.
import type { Page } from '../../shared/engine.ts';
import { byId } from '../../shared/ui/dom.ts';
import { SharpCanvas } from '../../shared/ui/sharp-canvas.ts';
import { landscapeEps, showsAnatomy, showsDiscs, showsRuns } from '../context.ts';
import type { PlaneContext } from '../context.ts';
import { mountAutoFraming } from './auto-framing.ts';
import { mountGestures } from './gestures.ts';
import { coarsened, lectureZoom } from './lecture-zoom.ts';
import { mountViewControls } from './view-controls.ts';

export function sceneOptions(context: PlaneContext): Page.SceneOptions {
  const { session, playback, palette, camera, overlay } = context;
  return {
    ...palette.lookOf(session),
    view: camera.view,
    blend: playback.blend,
    purpose: 'screen',
    showsAnatomy: showsAnatomy(context),
    showsDiscs: showsDiscs(context),
    landscapeEps: landscapeEps(context),
    held: showsRuns(context) ? undefined : (overlay.clouds?.(palette) ?? { radius: 0, clouds: [] }),
  };
}

export function mountScene(context: PlaneContext, isEmbedded: boolean): void {
  const { session, settings, playback, pointing, camera, overlay } = context;
  const canvas = new SharpCanvas(byId('scene', HTMLCanvasElement), () => playback.redraw());
  camera.size = canvas;
  mountGestures(canvas.element, camera, isEmbedded);
  mountViewControls(context);
  mountAutoFraming(context);
  pointing.watch(canvas.element, (left, top) =>
    showsRuns(context) ? session.lab.pointInScene(left, top, camera.view) : null,
  );

  playback.frame.listen(() => {
    canvas.draw((scale) => {
      const options = sceneOptions(context);
      canvas.element.dataset.view = JSON.stringify(options.view);
      const zoom = settings.values.lecture ? lectureZoom(canvas) : 1;
      const view = coarsened(options.view, zoom);
      session.lab.drawScene(canvas.element, scale * zoom, { ...options, view });
      overlay.construction?.(canvas.element, scale * zoom, view);
    });
  });
}
