// Figures for a paper: on white, whatever the page's theme, and with legends.
import type { Size } from '../model/camera.ts';
import type { KeyEntry } from '../model/key.ts';
import { Palette } from '../model/palette.ts';
import { exhibitsIn } from '../ui/chart-canvas.ts';
import type { Exhibit } from '../ui/chart-canvas.ts';
import { byId, create } from '../ui/dom.ts';
import type { Files } from './dialog.ts';
import { headingOf } from './heading.ts';
import { LINE_HEIGHT, Lettering } from './lettering.ts';
import { toPng, toSvg } from './sheet.ts';
import type { Layer, Sheet } from './sheet.ts';

export const SCENE: Size = { width: 720, height: 540 };
const CHART: Size = { width: 340, height: 250 };
const PADDING = 8;

/** Puts layers on a page of this size, with a legend under them. `annotate` adds titles. */
export function withLegend(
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
  const draw: Layer['draw'] = (target, scale) => {
    const lettering = new Lettering(target, scale, palette);
    lettering.writeLegend(running, size.width, size.height + PADDING);
    annotate?.(lettering);
  };
  return {
    ...whole,
    title,
    font: palette.get('font'),
    layers: [{ ...whole, left: 0, top: 0, draw }, ...layers],
  };
}

export const printPalette = (): Palette => new Palette(byId('print-colors'));

/** The figure under the problem's formulas. */
export function withStatement(sheet: Sheet, statement: string[]): Sheet {
  const heading = headingOf(statement, sheet.width, printPalette());
  const lowered = sheet.layers.map((layer) => ({ ...layer, top: layer.top + heading.height }));
  return { ...sheet, height: sheet.height + heading.height, layers: [heading, ...lowered] };
}

export function figureFiles(name: string, figure: () => Sheet, statement: () => string[]): Files {
  const sheet = () => withStatement(figure(), statement());
  return { [`${name}.png`]: () => toPng(sheet()), [`${name}.svg`]: () => toSvg(sheet()) };
}

/** The charts of the open panel, or else the convergence curves. */
export function panelsFigure(curves: Exhibit[]): Sheet {
  const shown = exhibitsIn('.panels');
  return chartsFigure(shown.length > 0 ? shown : curves);
}

/** Charts side by side. */
export function chartsFigure(all: Exhibit[], leastWidth = CHART.width): Sheet {
  const [palette, exhibits] = [printPalette(), all.filter(({ isBlank }) => !isBlank?.())];
  const descriptions = exhibits.map(({ describe }) => describe());
  const key = new Map(descriptions.flatMap(({ key }) => key.map((entry) => [entry.text, entry])));

  const ruler = new Lettering(create('canvas'), 1, palette);
  const titleWidths = descriptions.map(
    ({ title }) => Math.ceil(ruler.roomFor(title)) + 2 * PADDING,
  );
  const chart = {
    width: Math.max(leastWidth, SCENE.width / exhibits.length, ...titleWidths),
    height: CHART.height,
  };
  const layers = exhibits.map(({ draw }, index): Layer => ({
    ...chart,
    left: index * chart.width,
    top: LINE_HEIGHT + PADDING,
    draw: (target, scale) => draw(target, scale, palette),
  }));
  const size = {
    width: exhibits.length * chart.width,
    height: chart.height + 2 * LINE_HEIGHT + PADDING,
  };
  return withLegend('Charts', size, [...key.values()], palette, layers, (lettering) => {
    descriptions.forEach(({ title, axis }, index) => {
      const middle = (index + 0.5) * chart.width + 2 * PADDING;
      lettering.write(title, index * chart.width + PADDING, LINE_HEIGHT);
      lettering.writeCentered(axis, middle, size.height - PADDING);
    });
  });
}

/** Charts of these heights, one above another, with the first one's legend. */
export function stackedFigure(exhibits: Exhibit[], heights: number[]): Sheet {
  const [palette, { width }, gap] = [printPalette(), SCENE, 2 * LINE_HEIGHT + PADDING];
  let bottom = 0;
  const layers = exhibits.map(({ draw }, index): Layer => {
    const [top, height] = [bottom + LINE_HEIGHT + PADDING, heights[index] ?? CHART.height];
    bottom += height + gap;
    return { left: 0, top, width, height, draw: (target, scale) => draw(target, scale, palette) };
  });
  const key = exhibits[0]?.describe().key ?? [];
  return withLegend('Charts', { width, height: bottom }, key, palette, layers, (lettering) => {
    layers.forEach(({ top, height }, index) => {
      const { title = '', axis = '' } = exhibits[index]?.describe() ?? {};
      lettering.write(title, PADDING, top - PADDING);
      lettering.writeCentered(axis, width / 2 + 2 * PADDING, top + height + LINE_HEIGHT - PADDING);
    });
  });
}
