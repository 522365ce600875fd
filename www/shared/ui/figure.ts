// A chart with a caption and a legend, and curves for one.
import type { Page } from '../engine.ts';
import type { ViewContext } from '../model/context.ts';
import type { KeyEntry } from '../model/key.ts';
import type { Palette } from '../model/palette.ts';
import { setMath } from '../text/math.ts';
import { ChartCanvas } from './chart-canvas.ts';
import type { Exhibit } from './chart-canvas.ts';
import { byId, create } from './dom.ts';
import { showKey } from './legend.ts';

/** Fills the empty `<figure>` with this id. The canvas gets the id `…-chart`. */
export function mountFigure(
  context: ViewContext,
  id: string,
  exhibit: Exhibit,
  hasLegend = true,
): ChartCanvas {
  const caption = create('span', { id: `${id}-title` });
  const canvas = create('canvas', {
    id: `${id}-chart`,
    role: 'img',
    'aria-labelledby': caption.id,
  });
  const legend = create('ul', { class: 'legend' });
  byId(id).append(
    create('figcaption', {}, caption),
    create('div', { class: 'plot' }, canvas),
    legend,
  );
  const chart = new ChartCanvas(context, canvas, exhibit);
  context.playback.frame.listen(() => {
    if (chart.width === 0) return;
    const { title, axis, key } = exhibit.describe();
    setMath(caption, title && `${title} against ${axis}`);
    showKey(legend, hasLegend ? key : []);
  });
  return chart;
}

/** A curve with its entry in the legend; an empty text leaves it out of that. */
export interface KeyedCurve extends KeyEntry {
  points: readonly Page.Pair[] | Float64Array;
  /** Written at its end. */
  name?: string | undefined;
  /** Of a line, in pixels. */
  width?: number;
}

const STYLES: Partial<Record<KeyEntry['symbol'], Page.Curve['style']>> = {
  diamond: 'diamonds',
  dot: 'dots',
  speck: 'specks',
  ring: 'rings',
};

export function figureOf(
  axes: Page.Figure['axes'],
  curves: KeyedCurve[],
  palette: Palette,
): Page.Figure {
  return {
    axes,
    theme: palette.theme,
    curves: curves.map(({ points, color, symbol, name, width = 1.5 }) => ({
      points: points instanceof Float64Array ? points : Float64Array.from(points.flat()),
      color: palette.get(color),
      style: STYLES[symbol] ?? { line: width },
      name,
    })),
  };
}

/** An axis spans at least so many powers of ten, and this share more than its points do at each end. */
const LEAST_SPAN = 0.5;
const MARGIN = 0.06;

/** The ends of a logarithmic axis that holds those of the values that it can. */
export function decadesOf(values: number[]): Page.Pair {
  const logs = values.map(Math.log10).filter(Number.isFinite);
  const [least, greatest] = logs.length > 0 ? [Math.min(...logs), Math.max(...logs)] : [0, 1];
  const half = (0.5 + MARGIN) * Math.max(greatest - least, LEAST_SPAN);
  return [(least + greatest) / 2 - half, (least + greatest) / 2 + half];
}

export const keyOf = (curves: KeyedCurve[]): KeyEntry[] =>
  curves.filter(({ text, points }) => text !== '' && points.length > 0);
