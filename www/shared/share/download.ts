import { create } from '../ui/dom.ts';

/** A download has begun long before this many milliseconds are up. */
const DOWNLOAD_GRACE = 60_000;

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  create('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE);
}
