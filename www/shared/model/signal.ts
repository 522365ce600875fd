/** Something that happens, for other parts of the page to react to. */
export class Signal<Detail extends unknown[] = []> {
  readonly #listeners: ((...detail: Detail) => void)[] = [];

  listen(listener: (...detail: Detail) => void): void {
    this.#listeners.push(listener);
  }

  /** Listens, and acts at once too: for a part that is loaded late. */
  now(listener: () => void): void {
    this.listen(listener);
    listener();
  }

  emit(...detail: Detail): void {
    for (const listener of this.#listeners) listener(...detail);
  }
}
