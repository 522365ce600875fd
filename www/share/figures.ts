// The scene and the charts as figures for a paper: on white, whatever the page's theme, with legends.
import type { Page } from '../engine.ts';
import { viewOf } from '../model/camera.ts';
import type { Size } from '../model/camera.ts';
import { showsAnatomy } from '../model/context.ts';
import type { Context } from '../model/context.ts';
import { runKey, sceneKey } from '../model/key.ts';
import type { KeyEntry } from '../model/key.ts';
import { METHODS } from '../model/methods.ts';
import { Palette } from '../model/palette.ts';
import { MEASURES, isDefined, titleOf } from '../panels/curves.ts';
import { sceneOptions } from '../scene/scene.ts';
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
  return withLegend('The iterates in the plane', SCENE, sceneKey(session), palette, [layer]);
}

/** The convergence curves, and the line search too while that is on show. */
export function chartsFigure(context: Context): Sheet {
  const { session, settings } = context;
  const { effort } = settings.values;
  const palette = new Palette(byId('print-colors'));
  const charts: { measure?: Page.Measure; title: string; axis: string }[] = MEASURES.filter(
    (measure) => isDefined(measure, session),
  ).map((measure) => ({ measure, title: titleOf(measure, session), axis: effort }));
  if (showsAnatomy(context) && session.lab.anatomy())
    charts.push({ title: 'Change in the objective along $d$', axis: '$t$' });

  session.lab.stopPointing();
  const layers = charts.map(({ measure }, index): Layer => ({
    ...CHART,
    left: index * CHART.width,
    top: LINE_HEIGHT + PADDING,
    draw: (canvas, scale) =>
      session.lab.drawChart(canvas, scale, { ...palette.lookOf(session), measure, effort }),
  }));
  const size = {
    width: charts.length * CHART.width,
    height: CHART.height + 2 * LINE_HEIGHT + PADDING,
  };
  const staircase: KeyEntry[] = METHODS[session.method].isTwoLevel
    ? [{ text: 'tolerance $δ_l$', color: 'ink', symbol: 'line' }]
    : [];
  return withLegend(
    'Convergence',
    size,
    [...runKey(session), ...staircase],
    palette,
    layers,
    (lettering) => {
      charts.forEach(({ title, axis }, index) => {
        const middle = (index + 0.55) * CHART.width;
        lettering.writeCentered(title, middle, LINE_HEIGHT);
        lettering.writeCentered(axis, middle, size.height - PADDING);
      });
    },
  );
}
