// One zoom for all the pictures. Places are shares of a picture's width and height.
import type { Page } from '../../shared/engine.ts';
import { MAX_ZOOM } from '../../shared/model/settings.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import { command } from '../../shared/ui/keys.ts';
import type { PictureContext } from '../context.ts';

/** With fewer of a picture's pixels across than this, they are shown as squares. */
const FEW_PIXELS = 100;
const KEY_MOVES: Partial<Record<string, Page.Pair>> = {
  ArrowLeft: [0.1, 0],
  ArrowRight: [-0.1, 0],
  ArrowUp: [0, 0.1],
  ArrowDown: [0, -0.1],
};

/** The frame of a picture that lies over the object, if the event is in one. */
export const frameOf = ({ target }: Event): HTMLElement | null =>
  target instanceof Element ? target.closest('.frame:not(.apart)') : null;

export function placeIn(frame: HTMLElement, { clientX, clientY }: MouseEvent): Page.Pair {
  const { left, top, width, height } = frame.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

export class Zoom {
  readonly #settings: PictureContext['settings'];

  constructor({ session, settings, playback }: PictureContext, scene: HTMLElement) {
    this.#settings = settings;
    const [zoomIn, zoomOut] = [
      byId('zoom-in', HTMLButtonElement),
      byId('zoom-out', HTMLButtonElement),
    ];
    command(zoomIn, ['+', '='], () => this.scale(2));
    command(zoomOut, ['-'], () => this.scale(0.5));
    session.opened.listen(() => settings.set({ zoom: [1, 0, 0] }));
    let shown = '';
    playback.frame.listen(() => {
      const [zoom, left, top] = settings.values.zoom;
      const transform = `scale(${zoom}) translate(${-100 * left}%, ${-100 * top}%)`;
      scene.classList.toggle(
        'coarse',
        session.lab.showing.pictureData.shape.width < FEW_PIXELS * zoom,
      );
      if (transform === shown) return;
      scene.style.setProperty('--zoomed', (shown = transform));
      scene.classList.toggle('zoomed', zoom > 1);
      update(zoomOut, { ariaDisabled: String(zoom === 1) });
    });

    const onWheel = (event: WheelEvent) => {
      const frame = frameOf(event);
      // Where the page scrolls, the wheel is the page's, and only a pinch zooms.
      const isThePages = document.documentElement.scrollHeight > innerHeight + 1 && !event.ctrlKey;
      if (!frame || isThePages) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 4 : 1);
      this.scale(Math.exp(-pixels / 400), placeIn(frame, event));
    };
    scene.addEventListener('wheel', onWheel, { passive: false });
    scene.addEventListener('keydown', (event) => {
      const move = KEY_MOVES[event.key];
      if (!move || settings.values.zoom[0] === 1) return;
      event.preventDefault();
      event.stopPropagation();
      this.move(move);
    });
  }

  /** The place in the picture that is at this place in a frame. */
  inPicture([x, y]: Page.Pair): Page.Pair {
    const [zoom, left, top] = this.#settings.values.zoom;
    return [left + x / zoom, top + y / zoom];
  }

  scale(factor: number, about: Page.Pair = [0.5, 0.5]): void {
    const zoom = Math.min(Math.max(this.#settings.values.zoom[0] * factor, 1), MAX_ZOOM);
    const [x, y] = this.inPicture(about);
    this.#set(zoom, [x - about[0] / zoom, y - about[1] / zoom]);
  }

  move([dx, dy]: Page.Pair): void {
    this.#set(this.#settings.values.zoom[0], this.inPicture([-dx, -dy]));
  }

  #set(zoom: number, corner: Page.Pair): void {
    const [left = 0, top = 0] = corner.map((place) => Math.min(Math.max(place, 0), 1 - 1 / zoom));
    this.#settings.set({ zoom: [zoom, left, top] });
  }
}
