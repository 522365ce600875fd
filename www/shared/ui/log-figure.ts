// A chart with two logarithmic axes, such as an L-curve.
import { pageFigure } from '../engine.ts';
import type { Page } from '../engine.ts';
import type { Palette } from '../model/palette.ts';
import { decadesOf, figureOf } from './figure.ts';
import type { KeyedCurve } from './figure.ts';
import type { Target } from './surface.ts';

/** In the chart's own pixels. */
interface Frame {
  top: number;
  right: number;
  pixelOf: (point: Page.Pair) => Page.Pair;
}

/** Draws the curves on axes that hold `points`. */
export function drawLogFigure(
  target: Target,
  scale: number,
  palette: Palette,
  curves: KeyedCurve[],
  points: Page.Pair[],
): Frame {
  const [across, up] = [decadesOf(points.map(([x]) => x)), decadesOf(points.map(([, y]) => y))];
  const axes: Page.Figure['axes'] = [
    { scale: 'decades', ends: across },
    { scale: 'decades', ends: up },
  ];
  const [[left, top], [right, bottom]] = pageFigure(target, scale, figureOf(axes, curves, palette));
  const share = (value: number, [low, high]: Page.Pair) => (Math.log10(value) - low) / (high - low);
  return {
    top,
    right,
    pixelOf: ([x, y]) => [
      left + (right - left) * share(x, across),
      bottom - (bottom - top) * share(y, up),
    ],
  };
}
