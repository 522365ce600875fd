// Mouse, pen and touch on the scene: drag a handle, or else pan; wheel or pinch to zoom.
import type { Page } from '../engine.ts';
import type { Camera } from './camera.ts';

/** How near a handle, in pixels, a press has to be. */
const GRAB_RADIUS = 14;
const TOUCH_GRAB_RADIUS = 26;
/** The zoom factor is e to the wheel's pixels times this. A trackpad's pinch sends far fewer. */
const WHEEL_RATE = 0.002;
const PINCH_RATE = 0.01;
const PIXELS_PER_LINE = 32;

/** A point of the plane that can be dragged. */
export interface Handle {
  at: Page.Pair;
  moveTo: (point: Page.Pair) => void;
}

const distance = (a: Page.Pair, b: Page.Pair) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const midpoint = (a: Page.Pair, b: Page.Pair): Page.Pair => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

export function mountGestures(
  canvas: HTMLCanvasElement,
  camera: Camera,
  handles: () => Handle[],
  onMove: () => void,
): void {
  const pointers = new Map<number, Page.Pair>();
  /** The handle being dragged, and its offset from the pointer. */
  let held: { handle: Handle; offset: Page.Pair } | undefined;

  const pixelOf = (event: MouseEvent): Page.Pair => {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const handleUnder = (event: PointerEvent) => {
    const radius = event.pointerType === 'touch' ? TOUCH_GRAB_RADIUS : GRAB_RADIUS;
    return handles().find(({ at }) => distance(camera.pixelOf(at), pixelOf(event)) <= radius);
  };

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    const pixel = pixelOf(event);
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixel);
    const handle = pointers.size === 1 ? handleUnder(event) : undefined;
    const [left, top] = handle ? camera.pixelOf(handle.at) : pixel;
    held = handle && { handle, offset: [left - pixel[0], top - pixel[1]] };
  });
  canvas.addEventListener('pointermove', (event) => {
    const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!from) {
      canvas.style.cursor = handleUnder(event) ? 'move' : '';
      return;
    }
    pointers.set(event.pointerId, to);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (held) held.handle.moveTo(camera.pointAt([to[0] + held.offset[0], to[1] + held.offset[1]]));
    else if (!other) camera.move(from, to);
    else
      camera.move(
        midpoint(from, other),
        midpoint(to, other),
        (distance(to, other) + 1) / (distance(from, other) + 1),
      );
    onMove();
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, (event) => {
      pointers.delete(event.pointerId);
      held = undefined;
    });
  }
  canvas.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels =
        event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
      const rate = event.ctrlKey && Math.abs(pixels) < 50 ? PINCH_RATE : WHEEL_RATE;
      camera.move(pixelOf(event), pixelOf(event), Math.exp(-pixels * rate));
      onMove();
    },
    { passive: false },
  );
}
