// Parts of the page that are fetched only when they are first needed.
import { notify } from './notice.ts';

let downloads = 0;

function showBusyDuring(download: Promise<unknown>): void {
  downloads++;
  document.body.ariaBusy = 'true';
  void download.finally(() => (document.body.ariaBusy = --downloads > 0 ? 'true' : null));
}

/** A new version of the site has other files than the ones that an open page asks for. */
const adviceOnDownload = (): Promise<string> =>
  fetch(location.pathname, { method: 'HEAD', cache: 'no-store' }).then(
    () => 'The site may have been updated. Reload the page, and your work will be kept.',
    () => 'Check the connection, and reload the page.',
  );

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
        adviceOnDownload().then((advice) => notify(`${name} could not be loaded. ${advice}`)),
      ),
    );
  };
}
