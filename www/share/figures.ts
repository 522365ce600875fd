// The scene and the charts as figures for a paper: on white, whatever the page's theme, with legends.
import type { Page } from '../engine.ts';
import { viewOf } from '../model/camera.ts';
import type { Size } from '../model/camera.ts';
import type { Context } from '../model/context.ts';
import { sceneKey } from '../model/key.ts';
import type { KeyEntry } from '../model/key.ts';
import { Palette } from '../model/palette.ts';
import { curveExhibits } from '../panels/curves.ts';
import { sceneOptions } from '../scene/scene.ts';
import { exhibitsOnShow } from '../ui/chart-canvas.ts';
import { byId, create } from '../ui/dom.ts';
import { LINE_HEIGHT, Lettering } from './lettering.ts';
import type { Layer, Sheet } from './sheet.ts';

const SCENE: Size = { width: 720, height: 540 };
const CHART: Size = { width: 340, height: 250 };
const PADDING = 8;

/** Puts layers on a page of this size, with a legend under them. `annotate` adds titles. */
function withLegend(
  title: string,
  size: Size,
  key: KeyEntry[],
  palette: Palette,
  layers: Layer[],
  annotate?: (lettering: Lettering) => void,
): Sheet {
  const running = key.filter(({ run }) => !run?.problem);
  const lines = new Lettering(create('canvas'), 1, palette).wrap(running, size.width).length;
  const whole = { width: size.width, height: size.height + lines * LINE_HEIGHT + 2 * PADDING };
  const draw: Layer['draw'] = (canvas, scale) => {
    const lettering = new Lettering(canvas, scale, palette);
    lettering.writeLegend(running, size.width, size.height + PADDING);
    annotate?.(lettering);
  };
  return { ...whole, title, layers: [{ ...whole, left: 0, top: 0, draw }, ...layers] };
}

export function sceneFigure(context: Context): Sheet {
  const { session, camera } = context;
  const palette = new Palette(byId('print-colors'));
  const options: Page.SceneOptions = {
    ...sceneOptions({ ...context, palette }),
    view: viewOf(camera.frame, SCENE),
    blend: 1,
    purpose: 'export',
  };
  session.lab.stopPointing();
  const layer: Layer = {
    ...SCENE,
    left: 0,
    top: 0,
    draw: (canvas, scale) => session.lab.drawScene(canvas, scale, options),
  };
  return withLegend('The iterates in the plane', SCENE, sceneKey(context), palette, [layer]);
}

/** The charts on show, or else the convergence curves. */
export function chartsFigure(context: Context): Sheet {
  const palette = new Palette(byId('print-colors'));
  const shown = context.settings.values.panel === 'curves' ? [] : exhibitsOnShow();
  const exhibits = shown.length > 0 ? shown : curveExhibits(context);
  const descriptions = exhibits.map(({ describe }) => describe());
  const key = new Map(descriptions.flatMap(({ key }) => key.map((entry) => [entry.text, entry])));

  context.session.lab.stopPointing();
  const chart = {
    width: Math.max(CHART.width, SCENE.width / exhibits.length),
    height: CHART.height,
  };
  const layers = exhibits.map(({ draw }, index): Layer => ({
    ...chart,
    left: index * chart.width,
    top: LINE_HEIGHT + PADDING,
    draw: (canvas, scale) => draw(canvas, scale, palette),
  }));
  const size = {
    width: exhibits.length * chart.width,
    height: chart.height + 2 * LINE_HEIGHT + PADDING,
  };
  return withLegend('Charts', size, [...key.values()], palette, layers, (lettering) => {
    descriptions.forEach(({ title, axis }, index) => {
      const middle = (index + 0.5) * chart.width + 2 * PADDING;
      lettering.writeCentered(title, middle, LINE_HEIGHT);
      lettering.writeCentered(axis, middle, size.height - PADDING);
    });
  });
}
