import { notify } from './notice.ts';

/** A function that loads a part of the page at its first call, and then hands it to `use`. */
export function lazily<Part>(
  name: string,
  load: () => Promise<Part>,
  use?: (part: Part) => void,
): () => void {
  let loading: Promise<Part> | undefined;
  return () => {
    loading ??= load();
    document.body.ariaBusy = 'true';
    void loading
      .then(use, () =>
        notify(`${name} could not be loaded. Check the connection, and reload the page.`),
      )
      .finally(() => (document.body.ariaBusy = null));
  };
}
