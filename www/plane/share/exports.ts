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
  withStatement,
} from '../../shared/share/figures.ts';
import { toPng, toSvg } from '../../shared/share/sheet.ts';
import type { Layer, Sheet } from '../../shared/share/sheet.ts';
import { systemFiles } from '../../shared/share/system.ts';
import type { Exhibit } from '../../shared/ui/chart-canvas.ts';
import { create } from '../../shared/ui/dom.ts';
import type { PlaneContext, ReliefView } from '../context.ts';
import { presentationOf } from '../lecture/presentation.ts';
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
  return withLegend('The iterates in the plane', SCENE, sceneKey(context, true), palette, [layer]);
}

/** The relief is made of pixels, so only a PNG can hold it. */
function reliefFigure(context: PlaneContext, relief: ReliefView): Sheet {
  const palette = printPalette();
  const draw: Layer['draw'] = (target, scale) => {
    if (target instanceof HTMLCanvasElement) relief.drawFigure(target, scale, SCENE, palette);
  };
  const layer = { ...SCENE, left: 0, top: 0, draw };
  return withLegend('The iterates on the surface', SCENE, sceneKey(context), palette, [layer]);
}

export function mountSharing(context: PlaneContext, curves: Exhibit[]): () => void {
  const unpointed = (figure: () => Sheet) => () => {
    context.session.lab.stopPointing();
    return figure();
  };
  const flat = unpointed(() => sceneFigure(context));
  const shown = () => {
    const { relief, settings } = context;
    return relief && settings.values.relief ? reliefFigure(context, relief) : flat();
  };
  const presentation = presentationOf(context, curves);
  const { statement } = presentation;
  const open = mountShareDialog(
    context,
    presentation,
    {
      Scene: {
        'scene.png': () => toPng(withStatement(shown(), statement())),
        'scene.svg': () => toSvg(withStatement(flat(), statement())),
      },
      Charts: figureFiles(
        'charts',
        unpointed(() => panelsFigure(curves)),
        statement,
      ),
      Iterates: { 'iterates.csv': () => iteratesCsv(context) },
    },
    () => systemFiles(context.session.scenario.objective, 0),
  );
  const note = create(
    'span',
    { class: 'hint' },
    'The PNG shows the relief, and the SVG the flat scene.',
  );
  document.querySelector('[aria-label="Scene as SVG"]')?.after(note);
  return () => {
    note.hidden = !context.settings.values.relief;
    open();
  };
}
