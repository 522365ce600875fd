const MAX_STEPS = 200;

/** Earlier and undone states. All the changes of one gesture are undone together. */
export class UndoHistory<State> {
  #past: State[] = [];
  #future: State[] = [];
  #gesture: { hasRecorded: boolean } | undefined;

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  beginGesture(): void {
    this.#gesture = { hasRecorded: false };
  }

  endGesture(): void {
    this.#gesture = undefined;
  }

  /** Notes the state from before a change. */
  record(previous: State): void {
    this.#future = [];
    if (this.#gesture?.hasRecorded) return;
    if (this.#gesture) this.#gesture.hasRecorded = true;
    this.#past = [...this.#past.slice(1 - MAX_STEPS), previous];
  }

  clear(): void {
    [this.#past, this.#future] = [[], []];
  }

  undo(current: State): State {
    return UndoHistory.#move(current, this.#past, this.#future);
  }

  redo(current: State): State {
    return UndoHistory.#move(current, this.#future, this.#past);
  }

  static #move<State>(current: State, from: State[], to: State[]): State {
    if (from.length > 0) to.push(current);
    return from.pop() ?? current;
  }
}
