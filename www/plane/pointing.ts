// The iterate under the pointer, which the scene and the charts all mark.
import type { Page, PageLab } from '../shared/engine.ts';
import type { Playback } from '../shared/model/playback.ts';

export class Pointing {
  current: Page.Pointed | null = null;
  #find: (() => Page.Pointed | null) | undefined;
  readonly #playback: Playback;

  /** Made before anything that draws, so that it is up to date in every frame. */
  constructor(lab: PageLab, playback: Playback) {
    this.#playback = playback;
    playback.frame.listen(() => {
      lab.stopPointing();
      this.current = playback.isBusy ? null : (this.#find?.() ?? null);
    });
  }

  /** Follows the pointer over `element`. `find` marks the iterate at a pixel of it. */
  watch(element: HTMLElement, find: (left: number, top: number) => Page.Pointed | null): void {
    const follow = (event: PointerEvent) => {
      const { offsetX, offsetY } = event;
      const isDragging =
        event.type === 'pointermove' &&
        event.buttons > 0 &&
        element.hasPointerCapture(event.pointerId) &&
        event.pointerType !== 'touch';
      this.#find =
        isDragging || event.type === 'pointerleave' ? undefined : () => find(offsetX, offsetY);
      this.#playback.redraw();
    };
    for (const type of ['pointerdown', 'pointermove', 'pointerleave'] as const)
      element.addEventListener(type, follow);
  }
}
