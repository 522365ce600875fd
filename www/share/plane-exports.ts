// What the plane can export.
import type { Page } from '../engine.ts';
import { viewOf } from '../model/camera.ts';
import type { Context } from '../model/context.ts';
import { sceneKey } from '../model/key.ts';
import { sceneOptions } from '../scene/scene.ts';
import type { Exhibit } from '../ui/chart-canvas.ts';
import { iteratesCsv } from './csv.ts';
import { mountShareDialog } from './dialog.ts';
import { SCENE, figureFiles, panelsFigure, printPalette, withLegend } from './figures.ts';
import type { Layer, Sheet } from './sheet.ts';

function sceneFigure(context: Context): Sheet {
  const { session, camera } = context;
  const palette = printPalette();
  const options: Page.SceneOptions = {
    ...sceneOptions({ ...context, palette }),
    view: viewOf(camera.frame, SCENE),
    blend: 1,
    purpose: 'export',
  };
  const layer: Layer = {
    ...SCENE,
    left: 0,
    top: 0,
    draw: (canvas, scale) => session.lab.drawScene(canvas, scale, options),
  };
  return withLegend('The iterates in the plane', SCENE, sceneKey(context), palette, [layer]);
}

export function mountSharing(context: Context, curves: Exhibit[]): () => void {
  const unpointed = (figure: () => Sheet) => () => {
    context.session.lab.stopPointing();
    return figure();
  };
  return mountShareDialog(context, {
    Scene: figureFiles(
      'scene',
      unpointed(() => sceneFigure(context)),
    ),
    Charts: figureFiles(
      'charts',
      unpointed(() => panelsFigure(curves)),
    ),
    Iterates: { 'iterates.csv': () => iteratesCsv(context) },
  });
}
