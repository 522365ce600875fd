// What the plane can export.
import type { Page } from '../../shared/engine.ts';
import { viewOf } from '../../shared/model/camera.ts';
import { mountShareDialog } from '../../shared/share/dialog.ts';
import {
  SCENE,
  figureFiles,
  panelsFigure,
  printPalette,
  withLegend,
} from '../../shared/share/figures.ts';
import type { Layer, Sheet } from '../../shared/share/sheet.ts';
import type { Exhibit } from '../../shared/ui/chart-canvas.ts';
import type { PlaneContext } from '../context.ts';
import { sceneKey } from '../scene/key.ts';
import { sceneOptions } from '../scene/scene.ts';
import { iteratesCsv } from './csv.ts';

function sceneFigure(context: PlaneContext): Sheet {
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
    draw: (target, scale) => session.lab.drawScene(target, scale, options),
  };
  return withLegend('The iterates in the plane', SCENE, sceneKey(context), palette, [layer]);
}

export function mountSharing(context: PlaneContext, curves: Exhibit[]): () => void {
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
