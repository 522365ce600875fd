// The canvas that shows the plane.
import type { Page } from '../engine.ts';
import { showsAnatomy, showsDiscs } from '../model/context.ts';
import type { Context } from '../model/context.ts';
import { byId } from '../ui/dom.ts';
import { SharpCanvas } from '../ui/sharp-canvas.ts';
import { mountDirector } from './director.ts';
import { mountGestures } from './gestures.ts';
import { mountViewControls } from './view-controls.ts';

export function sceneOptions(context: Context): Page.SceneOptions {
  const { session, settings, playback, palette, camera } = context;
  return {
    ...palette.lookOf(session),
    view: camera.view,
    blend: playback.blend,
    purpose: 'screen',
    showsAnatomy: showsAnatomy(context),
    showsDiscs: showsDiscs(context),
    showsPhi: settings.values.contours === 'phi',
  };
}

export function mountScene(context: Context, isEmbedded: boolean): void {
  const { session, playback, pointing, camera } = context;
  const canvas = new SharpCanvas(byId('scene', HTMLCanvasElement), () => playback.redraw());
  camera.size = canvas;
  mountGestures(canvas.element, camera, isEmbedded);
  mountViewControls(context);
  mountDirector(context);
  pointing.watch(canvas.element, (left, top) => session.lab.pointInScene(left, top, camera.view));

  playback.frame.listen(() => {
    canvas.draw((scale) => {
      const options = sceneOptions(context);
      session.lab.drawScene(canvas.element, scale, options);
      canvas.element.dataset.view = JSON.stringify(options.view);
    });
  });
}
