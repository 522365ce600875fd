// Opens what the address holds, and then keeps the address up to date.
import type { ViewContext } from '../model/context.ts';
import type { ViewName } from '../model/view.ts';
import { notify } from '../ui/notice.ts';
import { fragmentOf, fromFragment } from './link.ts';
import { openSaved } from './opening.ts';
import { save } from './saved.ts';

/** Browsers refuse to rewrite the address much more often than this, in milliseconds. */
const WRITE_INTERVAL = 400;
const CRASHED = 'tikhonov-lab-crashed';
/** A second crash within so many milliseconds is taken to be the scenario's doing. */
const CRASH_INTERVAL = 10_000;

const keyOf = (view: ViewName) => `tikhonov-lab-${view}`;

/**
 * The tab's storage outlasts a reload, and a visit to another view. A sandboxed frame has none.
 * An empty `replacement` removes the value.
 */
function stored(key: string, replacement?: string): string | null {
  try {
    const value = sessionStorage.getItem(key);
    if (replacement) sessionStorage.setItem(key, replacement);
    else if (replacement === '') sessionStorage.removeItem(key);
    return value;
  } catch {
    return null;
  }
}

/** What the user was working on, if they have come back to this view. */
function leftIn(view: ViewName): string | null {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const isReturning =
    navigation?.type === 'reload' ||
    (location.hash === '' && document.referrer.startsWith(location.origin));
  return isReturning ? stored(keyOf(view)) : null;
}

/** A module that has trapped cannot be used again, so the page starts afresh with the same work. */
function mountRecovery(key: string, fragment: () => string): void {
  const lastCrash = Number(stored(CRASHED, ''));
  if (lastCrash)
    notify('The engine stopped unexpectedly, and was started again with your scenario.');
  let hasCrashed = false;
  addEventListener('error', ({ error }) => {
    if (hasCrashed || !(error instanceof WebAssembly.RuntimeError)) return;
    hasCrashed = true;
    if (Date.now() - lastCrash < CRASH_INTERVAL) {
      showFailure('The engine keeps stopping on this scenario. The address still holds it.');
      return;
    }
    stored(CRASHED, String(Date.now()));
    stored(key, fragment());
    location.reload();
  });
}

export function mountAddress(context: ViewContext): void {
  const key = keyOf(context.view.name);
  const current = () => fragmentOf(save(context));
  const open = (fragment: string) => {
    if (fragment !== '') openSaved(context, 'This link', () => fromFragment(fragment));
  };
  const left = leftIn(context.view.name);
  stored(key, '');
  open(left ?? location.hash);
  // By the time this event arrives, a pending write may have replaced the address again.
  addEventListener('hashchange', ({ newURL }) => open(new URL(newURL).hash));
  mountRecovery(key, current);

  // A page that nobody has touched keeps the address that it was opened with.
  let isTouched = left !== null;
  for (const type of ['pointerdown', 'keydown', 'input', 'wheel', 'drop']) {
    addEventListener(type, () => (isTouched = true), { capture: true, passive: true, once: true });
  }
  let timer: number | undefined;
  // A new address costs the browser some milliseconds, so a drag writes only when it rests.
  context.session.changed.listen(() => {
    clearTimeout(timer);
    timer = undefined;
  });
  context.playback.frame.listen(() => {
    if (!isTouched || context.playback.isSeeking) return;
    timer ??= setTimeout(() => {
      timer = undefined;
      const fragment = current();
      if (fragment !== location.hash)
        history.replaceState(null, '', location.search + fragment || location.pathname);
    }, WRITE_INTERVAL);
  });
  addEventListener('pagehide', () => {
    if (isTouched) stored(key, current());
  });
}
