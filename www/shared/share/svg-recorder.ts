// Turns what is drawn on a canvas into SVG, so that an export is the very picture on screen.
// It covers what the scene, plotters and the legends use: paths, circles, rectangles and text,
// under a uniform scale and a translation.
import { createSvg } from '../ui/dom.ts';
import { short, textRecorder } from './svg-text.ts';
import type { Attributes } from './svg-text.ts';

type Paint = 'fill' | 'stroke';

/** Drawing programs know no rgba(), so a colour's opacity is given apart. */
function paintAttributes(context: CanvasRenderingContext2D, paint: Paint): Attributes {
  const style = (paint === 'fill' ? context.fillStyle : context.strokeStyle) as string;
  const [, channels, alpha = '1'] = /^rgba\((.+), (.+)\)$/.exec(style) ?? [];
  const opacity = short(Number(alpha) * context.globalAlpha);
  const color = {
    [paint]: channels ? `rgb(${channels})` : style,
    ...(opacity < 1 && { [`${paint}-opacity`]: opacity }),
  };
  if (paint === 'fill') return color;
  const dashes = context.getLineDash().join(' ');
  return {
    fill: 'none',
    ...color,
    'stroke-width': short(context.lineWidth),
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
    ...(dashes && { 'stroke-dasharray': dashes }),
  };
}

function transformOf(context: CanvasRenderingContext2D): Attributes {
  const { a, e, f, isIdentity } = context.getTransform();
  return isIdentity ? {} : { transform: `translate(${short(e)} ${short(f)}) scale(${a})` };
}

/** From now on, drawing on the canvas adds to `target` instead. */
export function record(canvas: HTMLCanvasElement, target: SVGElement): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  let path = '';
  const add = (tag: string, paint: Paint, attributes: Attributes) =>
    target.appendChild(
      createSvg(tag, {
        ...attributes,
        ...paintAttributes(context, paint),
        ...transformOf(context),
      }),
    );
  const addPath = (paint: Paint) => (given?: unknown) => {
    const d = given instanceof SvgPath ? given.data : path;
    if (d) add('path', paint, { d });
  };
  const addText = (paint: Paint) =>
    textRecorder(context, (attributes) => add('text', paint, attributes));
  Object.assign(context, {
    beginPath: () => (path = ''),
    closePath: () => (path += 'Z'),
    moveTo: (x: number, y: number) => (path += `M${short(x)} ${short(y)}`),
    lineTo: (x: number, y: number) => (path += `L${short(x)} ${short(y)}`),
    // Every arc here is a whole circle.
    arc: (x: number, y: number, radius: number) => {
      const half = (to: number) =>
        `A${short(radius)} ${short(radius)} 0 0 1 ${short(to)} ${short(y)}`;
      path += `M${short(x + radius)} ${short(y)}${half(x - radius)}${half(x + radius)}Z`;
    },
    fill: addPath('fill'),
    stroke: addPath('stroke'),
    fillRect: (x: number, y: number, width: number, height: number) =>
      add('rect', 'fill', { x, y, width, height }),
    fillText: addText('fill'),
    strokeText: addText('stroke'),
  });
}

/** A path that remembers its data, for the recorder. */
export class SvgPath extends Path2D {
  readonly data: string;

  constructor(data: string) {
    super(data);
    this.data = data;
  }
}
