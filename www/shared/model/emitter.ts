/** Something that happens, for other parts of the page to act on. What is shown follows state instead. */
export class Emitter<Detail extends unknown[] = []> {
  readonly #listeners: ((...detail: Detail) => void)[] = [];

  listen(listener: (...detail: Detail) => void): void {
    this.#listeners.push(listener);
  }

  emit(...detail: Detail): void {
    for (const listener of this.#listeners) listener(...detail);
  }
}
