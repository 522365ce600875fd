import { signal } from '@preact/signals-core';

const MAX_STEPS = 200;

/** Earlier and undone states. All the changes of one gesture are undone together. */
export class UndoHistory<State> {
  /** It is replaced at each step: a new one, or one back or forth. */
  readonly steps = signal<{ past: State[]; future: State[] }>({ past: [], future: [] });
  #gesture: { hasRecorded: boolean } | undefined;

  beginGesture(): void {
    this.#gesture = { hasRecorded: false };
  }

  endGesture(): void {
    this.#gesture = undefined;
  }

  /** Notes the state from before a change. */
  record(previous: State): void {
    if (this.#gesture?.hasRecorded) return;
    if (this.#gesture) this.#gesture.hasRecorded = true;
    this.steps.value = {
      past: [...this.steps.value.past.slice(1 - MAX_STEPS), previous],
      future: [],
    };
  }

  clear(): void {
    this.steps.value = { past: [], future: [] };
  }

  undo(current: State): State {
    const { past, future } = this.steps.value;
    if (past.length > 0)
      this.steps.value = { past: past.slice(0, -1), future: [current, ...future] };
    return past.at(-1) ?? current;
  }

  redo(current: State): State {
    const { past, future } = this.steps.value;
    if (future.length > 0) this.steps.value = { past: [...past, current], future: future.slice(1) };
    return future[0] ?? current;
  }
}
