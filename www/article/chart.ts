// A canvas on which the lab's engine draws a chart of the figure's own curves.
import { pageFigure } from '../shared/engine.ts';
import type { Page } from '../shared/engine.ts';
import { SharpCanvas } from '../shared/ui/sharp-canvas.ts';
import type { LiveFigure } from './live-figure.ts';

export interface Curve extends Omit<Page.Curve, 'points'> {
  points: Page.Pair[];
}

/** Returns the function that draws it. A curve's colour is a name in the style sheet. */
export function mountChart(
  figure: LiveFigure,
  name: string,
  axes: Page.Figure['axes'],
): (curves: Curve[]) => void {
  const canvas = new SharpCanvas(figure.canvas(name), () => figure.redraw());
  const { palette } = figure;
  return (curves) =>
    canvas.draw((scale) =>
      pageFigure(canvas.element, scale * (canvas.width > 380 ? 1.15 : 1), {
        axes,
        theme: palette.theme,
        curves: curves.map((curve) => ({
          ...curve,
          points: Float64Array.from(curve.points.flat()),
          color: palette.get(curve.color),
        })),
      }),
    );
}
