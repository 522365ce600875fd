// Parts of the page that are fetched only when they are first needed.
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
