// Mouse, pen and touch on the scene: drag to pan or to orbit; wheel or pinch to zoom.
import type { Page } from '../../shared/engine.ts';
import type { Camera } from '../../shared/model/camera.ts';
import { distance, minus, toward } from '../../shared/model/pair.ts';

/** The zoom factor is e to the wheel's pixels times this. A trackpad's pinch sends far fewer. */
const WHEEL_RATE = 0.002;
const PINCH_RATE = 0.01;
const PIXELS_PER_LINE = 32;
/** A finger that may be scrolling the page pans only once it has gone this far sideways. */
const SIDEWAYS_PIXELS = 12;

export function pixelIn(element: Element, event: MouseEvent): Page.Pair {
  const { left, top } = element.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** In an embedded page the wheel scrolls the host, and zooms only with Ctrl held. */
export function mountGestures(
  canvas: HTMLCanvasElement,
  camera: Pick<Camera, 'move'>,
  isEmbedded: boolean,
): void {
  const pointers = new Map<number, Page.Pair>();
  let mayScroll = false;

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelIn(canvas, event));
    mayScroll =
      event.pointerType !== 'mouse' &&
      pointers.size === 1 &&
      getComputedStyle(canvas).touchAction !== 'none';
  });
  canvas.addEventListener('pointermove', (event) => {
    const [from, to] = [pointers.get(event.pointerId), pixelIn(canvas, event)];
    if (!from) return;
    const [across, down] = minus(to, from);
    mayScroll &&= Math.abs(across) < Math.max(Math.abs(down), SIDEWAYS_PIXELS);
    if (mayScroll) return;
    pointers.set(event.pointerId, to);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (!other) camera.move(from, to);
    else
      camera.move(
        toward(from, other, 0.5),
        toward(to, other, 0.5),
        (distance(to, other) + 1) / (distance(from, other) + 1),
      );
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, (event) => pointers.delete(event.pointerId));
  }
  // Two fingers are the scene's in any direction.
  canvas.addEventListener(
    'touchmove',
    (event) => {
      if (event.targetTouches.length > 1 && event.cancelable) event.preventDefault();
    },
    { passive: false },
  );
  // On the parent, so that it works over a handle too.
  canvas.parentElement?.addEventListener(
    'wheel',
    (event) => {
      if (canvas.hidden || (isEmbedded && !event.ctrlKey)) return;
      event.preventDefault();
      const pixels =
        event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
      const rate = event.ctrlKey && Math.abs(pixels) < 50 ? PINCH_RATE : WHEEL_RATE;
      camera.move(pixelIn(canvas, event), pixelIn(canvas, event), Math.exp(-pixels * rate));
    },
    { passive: false },
  );
}
