// What is fetched only when it is first needed: a part of the page, or of the engine.
import { PartMissing } from '../model/lab.ts';
import { notify } from './notice.ts';

let downloads = 0;

function showBusyDuring(download: Promise<unknown>): void {
  downloads++;
  document.body.ariaBusy = 'true';
  void download.finally(() => (document.body.ariaBusy = --downloads > 0 ? 'true' : null));
}

/** A function that loads a part of the page at its first call, and then hands it to `use`. */
export function lazily<Part>(
  name: string,
  load: () => Promise<Part>,
  use?: (part: Part) => void,
): () => void {
  let loading: Promise<Part> | undefined;
  return () => {
    loading ??= load();
    showBusyDuring(
      loading.then(use, () =>
        notify(`${name} could not be loaded. Check the connection, and reload the page.`),
      ),
    );
  };
}

/** The action that each control is waiting to do. */
const waiting = new Map<unknown, () => void>();

/**
 * Does the action now or, if it finds a part of the engine missing, once that is loaded. Until then,
 * a later action of the same `control` takes its place.
 */
export function whenEngineCan(
  control: unknown,
  action: () => void,
  fail: (cause: string) => void,
): void {
  waiting.delete(control);
  try {
    action();
  } catch (error) {
    if (!(error instanceof PartMissing)) throw error;
    waiting.set(control, action);
    const isWanted = () => waiting.get(control) === action && waiting.delete(control);
    showBusyDuring(
      error.load().then(
        () => isWanted() && action(),
        (failure: unknown) => isWanted() && fail((failure as Error).message),
      ),
    );
  }
}

/** Other work has been opened, which the waiting actions were not meant for. */
export function forgetWaiting(): void {
  waiting.clear();
}
