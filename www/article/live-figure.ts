// What every figure has: controls, read-outs and links, and drawing that rests out of view.
import { Palette } from '../shared/model/palette.ts';
import { Emitter } from '../shared/model/emitter.ts';
import { VIEW_ADDRESSES } from '../shared/model/view.ts';
import { fragmentOf } from '../shared/share/link.ts';
import type { Saved } from '../shared/share/saved.ts';
import { update } from '../shared/ui/dom.ts';

export const prefersStillness = (): boolean =>
  matchMedia('(prefers-reduced-motion: reduce)').matches;

export class LiveFigure {
  readonly element: HTMLElement;
  readonly palette: Palette;
  /** Time to draw. It is never emitted while the figure is out of view. */
  readonly frame = new Emitter();
  #isInView = false;
  #isScheduled = false;

  constructor(element: HTMLElement) {
    this.element = element;
    this.palette = new Palette(element);
  }

  /** Begins to draw, once the figure is mounted. */
  start(): void {
    const { element } = this;
    new IntersectionObserver((entries) => {
      this.#isInView = entries.at(-1)?.isIntersecting ?? false;
      this.redraw();
    }).observe(element);
    element.addEventListener('input', () => this.redraw());
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
      this.palette.forget();
      this.redraw();
    });
  }

  redraw(): void {
    if (this.#isScheduled || !this.#isInView || this.element.dataset.state === 'failed') return;
    this.#isScheduled = true;
    requestAnimationFrame(() => {
      this.#isScheduled = false;
      if (this.element.dataset.state === 'failed') return;
      this.element.dataset.state = 'live';
      this.frame.emit();
    });
  }

  find<T extends Element>(selector: string, type: new () => T): T {
    const found = this.element.querySelector(selector);
    if (!(found instanceof type)) throw new Error(`#${this.element.id} has no ${selector}`);
    return found;
  }

  canvas(name: string): HTMLCanvasElement {
    return this.find(`canvas[data-name="${name}"]`, HTMLCanvasElement);
  }

  /** Fills in the read-outs of these names. */
  say(texts: Record<string, string>): void {
    for (const [name, textContent] of Object.entries(texts))
      update(this.find(`[data-says="${name}"]`, HTMLElement), { textContent });
  }

  /** Points the figure's links, in order, at these states of the lab. */
  link(...states: Saved[]): void {
    this.element.querySelectorAll('a.to-lab').forEach((anchor, i) => {
      const saved = states[i];
      if (!saved) return;
      anchor.setAttribute('href', VIEW_ADDRESSES[saved.page?.view ?? 'plane'] + fragmentOf(saved));
    });
  }

  /** Says that the figure cannot be shown. */
  fail(): void {
    this.element.dataset.state = 'failed';
  }
}
