// Dragging over the pictures: one pointer draws or moves the view, and two zoom it.
import { effect } from '@preact/signals-core';
import type { Page } from '../../shared/engine.ts';
import { byId, createSvg, refusalOf, update } from '../../shared/ui/dom.ts';
import { notify } from '../../shared/ui/notice.ts';
import { isScan } from '../context.ts';
import type { PictureContext } from '../context.ts';
import { PENS, canDrawOn, erased, withStroke } from './scribble.ts';
import type { Ground } from './scribble.ts';
import { frameOf, placeIn } from './zoom.ts';
import type { Zoom } from './zoom.ts';

/** A stroke gains a point after this many thousandths of the part in view, which keeps links short. */
const SPACING = 12;

/** A stroke in progress, shown over the picture until the engine has it. */
class Sketch {
  readonly points: Page.Pair[] = [];
  readonly #line: SVGElement;
  readonly element: SVGElement;

  readonly ground: Ground;

  constructor(ground: Ground, aspect: number) {
    this.ground = ground;
    this.#line = createSvg('path', { 'stroke-width': PENS[ground].width });
    this.element = createSvg('svg', { viewBox: `0 0 1000 ${1000 / aspect}` }, this.#line);
  }

  extend([x, y]: Page.Pair, spacing: number): void {
    const [lastX, lastY] = this.points.at(-1) ?? [Infinity, Infinity];
    if (Math.hypot(x - lastX, y - lastY) < spacing) return;
    this.points.push([Math.round(x), Math.round(y)]);
    this.#line.setAttribute('d', `M${this.points.join('L')}h0.01`);
  }
}

/** Returns what the pointer draws on, if it draws. */
function mountTools({ session }: PictureContext, scene: HTMLElement): () => Ground | undefined {
  const [list, erase] = [byId('pointer', HTMLSelectElement), byId('erase', HTMLButtonElement)];
  const ground = () => (list.value === 'move' ? undefined : (list.value as Ground));
  const erasing = () => erased(session, ground() ?? 'start');
  const refresh = () => {
    for (const option of list.options)
      option.disabled = option.value !== 'move' && !canDrawOn(session, option.value as Ground);
    if (list.selectedOptions[0]?.disabled) list.value = 'move';
    scene.classList.toggle('drawing', ground() !== undefined);
    update(erase, { hidden: !ground(), disabled: !erasing() });
  };
  list.addEventListener('change', refresh);
  erase.addEventListener('click', () => session.edit(erasing() ?? {}));
  effect(refresh);
  session.opened.listen(() => {
    // A finger has to be able to scroll the page, until its owner asks to draw.
    list.value = isScan(session) && !matchMedia('(pointer: coarse)').matches ? 'start' : 'move';
    refresh();
  });
  return ground;
}

export function mountPointer(context: PictureContext, scene: HTMLElement, zoom: Zoom): void {
  const { session, settings, playback } = context;
  const ground = mountTools(context, scene);
  const pointers = new Map<number, Page.Pair>();
  let frame: HTMLElement | null = null;
  let sketch: Sketch | undefined;

  const aspect = () => {
    const { width, height } = session.lab.showing.pictureData.shape;
    return width / height;
  };
  const extend = (place: Page.Pair) => {
    const [x, y] = zoom.inPicture(
      place.map((share) => Math.min(Math.max(share, 0), 1)) as Page.Pair,
    );
    sketch?.extend([1000 * x, (1000 * y) / aspect()], SPACING / settings.values.zoom[0]);
  };
  const drop = () => {
    sketch?.element.remove();
    sketch = undefined;
  };

  scene.addEventListener('pointerdown', (event) => {
    frame = pointers.size > 0 ? frame : frameOf(event);
    if (!frame || event.button !== 0) return;
    frame.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeIn(frame, event));
    drop();
    const on = pointers.size === 1 && ground();
    if (!on) return;
    sketch = new Sketch(on, aspect());
    frame.append(sketch.element);
    extend(placeIn(frame, event));
  });
  scene.addEventListener('pointermove', (event) => {
    const from = pointers.get(event.pointerId);
    if (!frame || !from) return;
    const to = placeIn(frame, event);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    const apart = ([x, y]: Page.Pair) => (other ? Math.hypot(x - other[0], y - other[1]) : 0);
    pointers.set(event.pointerId, to);
    if (sketch) extend(to);
    else if (!other) zoom.move([to[0] - from[0], to[1] - from[1]]);
    else if (apart(from) > 0) zoom.scale(apart(to) / apart(from), other);
  });
  scene.addEventListener('pointercancel', ({ pointerId }) => {
    pointers.delete(pointerId);
    drop();
  });
  scene.addEventListener('pointerup', ({ pointerId }) => {
    pointers.delete(pointerId);
    if (!sketch) return;
    const error = session.edit(withStroke(session, sketch.ground, sketch.points));
    drop();
    notify(error ? refusalOf('A drawing', error) : '');
    if (error) return;
    playback.reset();
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) playback.play();
  });
}
