// Work that takes more than a moment: what it is, how far it has come, and a way to cancel it.
import { create } from './dom.ts';

/** In milliseconds. */
const PATIENCE = 500;

export class Activity {
  readonly #bar: HTMLProgressElement;
  readonly #element: HTMLElement;
  readonly #place: string;
  #timer: number | undefined;

  /** `place` selects the element that it is shown in. */
  constructor(title: string, cancel: () => void, place = '.scene-notes') {
    const button = create('button', { 'aria-label': `Cancel: ${title}` }, 'Cancel');
    button.addEventListener('click', () => {
      this.end();
      cancel();
    });
    this.#bar = create('progress', { 'aria-label': title });
    this.#element = create('p', { class: 'activity' }, `${title}… `, this.#bar, button);
    this.#place = place;
  }

  /** Begins it, unless it has begun. Without a `share`, how far it has come is not known. */
  goOn(share?: number): void {
    this.#timer ??= setTimeout(
      () => document.querySelector(this.#place)?.append(this.#element),
      PATIENCE,
    );
    if (share === undefined) this.#bar.removeAttribute('value');
    else this.#bar.value = share;
  }

  end(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#element.remove();
  }
}
