// One frame of a video: the formulas, the view's main picture, a chart and the legend.
import type { Size } from '../model/camera.ts';
import type { ViewContext } from '../model/context.ts';
import { METHODS } from '../model/methods.ts';
import { MEASURES } from '../panels/curves.ts';
import { headingOf } from '../share/heading.ts';
import { LINE_HEIGHT, Lettering } from '../share/lettering.ts';
import { count, measurement } from '../text/numbers.ts';
import { exhibitsIn } from '../ui/chart-canvas.ts';
import { create } from '../ui/dom.ts';
import { contextOf } from '../ui/surface.ts';
import type { Presentation } from './presentation.ts';

/** A slide is laid out at this size, and magnified to 1920 × 1080. */
const SLIDE: Size = { width: 960, height: 540 };
const SCALE = 2;
const CHART = { width: 320, height: 360 };
const MARGIN = 14;

export const canvasOf = ({ width, height }: Size, scale: number): HTMLCanvasElement =>
  Object.assign(create('canvas'), {
    width: Math.round(width * scale),
    height: Math.round(height * scale),
  });

/** `left` and `top` are in the units that `scale` magnifies. */
export function paste(
  part: HTMLCanvasElement,
  whole: HTMLCanvasElement,
  left: number,
  top: number,
  scale: number,
): void {
  const context = contextOf(whole);
  context.save();
  context.resetTransform();
  context.globalAlpha = 1;
  context.drawImage(part, Math.round(left * scale), Math.round(top * scale));
  context.restore();
}

function countersOf({ session }: ViewContext): string[] {
  const { iterations, state } = session.lab.progress();
  const { isTwoLevel, weight } = METHODS[session.method];
  const level = isTwoLevel ? `level ${count(state.level)}, ` : '';
  return [
    `Iteration ${count(iterations)}`,
    weight ? `${level}$ε$ = ${measurement(state.eps)}` : '',
  ];
}

export class Slide {
  readonly canvas = canvasOf(SLIDE, SCALE);
  /** Draws the lab's present position, with its latest pass played out as far as `blend`. */
  readonly draw: (blend: number) => void;

  constructor(context: ViewContext, { statement, curves, footage }: Presentation) {
    const { palette, settings } = context;
    const name = settings.values.lectureChart;
    const chosen = curves[MEASURES.findIndex((it) => it === name)] ?? exhibitsIn(`#${name}`)[0];
    const chart = [chosen, ...curves].find((exhibit) => exhibit && !exhibit.isBlank?.());
    const main = footage();
    const key = main.key.filter(({ run }) => !run?.problem);
    const heading = headingOf(statement(), SLIDE.width, palette, true);
    const legendLines = new Lettering(create('canvas'), 1, palette).wrap(key, SLIDE.width).length;
    const [top, bottom] = [heading.height, SLIDE.height - legendLines * LINE_HEIGHT - MARGIN];
    const left = SLIDE.width - CHART.width - MARGIN;
    const mainSize = { width: left - 2 * MARGIN, height: bottom - top };
    const chartHeight = Math.min(CHART.height, bottom - top - 4.5 * LINE_HEIGHT);
    const chartTop = bottom - LINE_HEIGHT - chartHeight;
    const mainCanvas = canvasOf(mainSize, SCALE);
    const chartCanvas = canvasOf({ ...CHART, height: chartHeight }, SCALE);
    const headingCanvas = canvasOf(heading, SCALE);
    heading.draw(headingCanvas, SCALE);

    this.draw = (blend) => {
      const lettering = new Lettering(this.canvas, SCALE, palette);
      lettering.writeLegend(key, SLIDE.width, bottom + MARGIN / 2);
      countersOf(context).forEach((text, line) =>
        lettering.write(text, left + MARGIN, top + (line + 1) * LINE_HEIGHT),
      );
      paste(headingCanvas, this.canvas, 0, 0, SCALE);
      main.draw(mainCanvas, SCALE, mainSize, blend);
      paste(mainCanvas, this.canvas, MARGIN, top, SCALE);
      if (!chart) return;
      const { title, axis } = chart.describe();
      lettering.write(title, left + MARGIN, chartTop - 6);
      lettering.writeCentered(axis, left + CHART.width / 2 + MARGIN, bottom - 6);
      chart.draw(chartCanvas, SCALE, palette);
      paste(chartCanvas, this.canvas, left, chartTop, SCALE);
    };
  }
}
