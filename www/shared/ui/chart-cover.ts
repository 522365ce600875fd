// Words in the place of a chart that has nothing to draw.
import { setMath } from '../text/math.ts';
import { create, update } from './dom.ts';

/** For a canvas in a `.plot`. The result shows a reason, or with none, the chart again. */
export function mountCover(canvas: HTMLCanvasElement): (reason?: string) => void {
  const words = create('span');
  const cover = create('p', { hidden: '' }, words);
  canvas.after(cover);
  return (reason) => {
    setMath(words, reason ?? '');
    update(cover, { hidden: reason === undefined });
  };
}
