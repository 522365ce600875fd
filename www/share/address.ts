// Opens what the address holds, and then keeps the address up to date.
import type { Context } from '../model/context.ts';
import { notify } from '../ui/notice.ts';
import { fromFragment, toFragment } from './link.ts';
import { causeOf, restore, save } from './saved.ts';

/** Browsers refuse to rewrite the address much more often than this, in milliseconds. */
const WRITE_INTERVAL = 400;
const UNWRITTEN = 'tikhonov-lab-unwritten';

/** The tab's storage holds a change that a reload overtook. A sandboxed frame has none. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

function openFragment(context: Context, fragment: string): void {
  if (fragment === '') return;
  try {
    restore(context, fromFragment(fragment));
  } catch (error) {
    notify(`This link could not be opened: ${causeOf(error)}.`);
  }
}

export function mountAddress(context: Context): void {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const unwritten =
    navigation?.type === 'reload' ? withStorage((storage) => storage.getItem(UNWRITTEN)) : null;
  withStorage((storage) => storage.removeItem(UNWRITTEN));
  openFragment(context, unwritten ?? location.hash);
  // By the time this event arrives, a pending write may have replaced the address again.
  addEventListener('hashchange', ({ newURL }) => openFragment(context, new URL(newURL).hash));

  // A page that nobody has touched keeps the address that it was opened with.
  let isTouched = typeof unwritten === 'string';
  for (const type of ['pointerdown', 'keydown', 'input', 'wheel', 'drop']) {
    addEventListener(type, () => (isTouched = true), { capture: true, passive: true, once: true });
  }
  let timer: number | undefined;
  context.playback.frame.listen(() => {
    if (!isTouched || context.playback.isSeeking) return;
    timer ??= setTimeout(() => {
      timer = undefined;
      const fragment = toFragment(save(context));
      if (fragment !== location.hash) history.replaceState(null, '', fragment);
    }, WRITE_INTERVAL);
  });
  addEventListener('pagehide', () => {
    if (isTouched) withStorage((storage) => storage.setItem(UNWRITTEN, toFragment(save(context))));
  });
}
