// Opens what the address holds, and then keeps the address up to date.
import type { ViewContext } from '../model/context.ts';
import type { ViewName } from '../model/view.ts';
import { notify } from '../ui/notice.ts';
import { Keeper, isTicket } from './keeper.ts';
import { fragmentOf, fromFragment } from './link.ts';
import { openSaved } from './opening.ts';
import { causeOf, isBulky, save } from './saved.ts';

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
    (location.hash === '' && !history.state && document.referrer.startsWith(location.origin));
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

/** A fragment, a ticket, or nothing. */
const inHistory = (hash: string): string =>
  hash || (typeof history.state === 'string' ? history.state : '');

export function mountAddress(context: ViewContext): void {
  const { session, playback } = context;
  const [key, keeper] = [keyOf(context.view.name), new Keeper(() => write())];
  let awaitedTicket = '';
  const current = () => {
    if (awaitedTicket) return awaitedTicket;
    const saved = save(context);
    const fragment = fragmentOf(saved);
    if (fragment) keeper.release();
    return fragment || keeper.keep(saved);
  };
  const write = () => {
    const text = current();
    const [ticket, fragment] = isTicket(text) ? [text, ''] : [null, text];
    if (fragment !== location.hash || ticket !== history.state)
      history.replaceState(ticket, '', location.search + fragment || location.pathname);
  };
  const open = (text: string, isFirst = false) => {
    const show = (name: string, read: () => unknown) => openSaved(context, name, read, isFirst);
    keeper.leave();
    awaitedTicket = isTicket(text) ? text : '';
    if (awaitedTicket)
      void keeper
        .redeem(text)
        .then((saved) => show('Your work', () => saved))
        .catch((error: unknown) => notify(`Your work could not be opened: ${causeOf(error)}.`))
        .finally(() => (awaitedTicket = ''));
    else if (text !== '') show('This link', () => JSON.parse(fromFragment(text)));
  };
  const left = leftIn(context.view.name);
  stored(key, '');
  open(left ?? inHistory(location.hash), true);
  // By the time this event arrives, a pending write may have replaced the address again.
  addEventListener('hashchange', ({ newURL }) => open(inHistory(new URL(newURL).hash)));
  mountRecovery(key, current);

  // A page that nobody has touched keeps the address that it was opened with.
  let isTouched = left !== null;
  for (const type of ['pointerdown', 'keydown', 'input', 'wheel', 'drop']) {
    addEventListener(type, () => (isTouched = true), { capture: true, passive: true, once: true });
  }
  let timer: number | undefined;
  const writeSoon = () =>
    (timer ??= setTimeout(() => {
      timer = undefined;
      write();
    }, WRITE_INTERVAL));
  // A new address costs the browser some milliseconds, so a drag writes only when it rests.
  // Large data are stored without waiting for the run, which can be long.
  session.changed.listen(() => {
    clearTimeout(timer);
    timer = undefined;
    keeper.expect(session.scenario);
    if (isBulky(session.scenario)) writeSoon();
  });
  playback.frame.listen(() => {
    if (isTouched && !playback.isSeeking) writeSoon();
  });
  addEventListener('pagehide', () => {
    if (isTouched || history.state) stored(key, current());
  });
}
