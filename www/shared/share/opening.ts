// Opens a link or a file in the view that it belongs to, or says why it cannot.
import type { ViewContext } from '../model/context.ts';
import { VIEW_ADDRESSES } from '../model/view.ts';
import { notify } from '../ui/notice.ts';
import { fragmentOf } from './link.ts';
import { BelongsElsewhere, causeOf, restore } from './saved.ts';

/** None if no link can take it there. */
function addressOf({ view, saved }: BelongsElsewhere): string | undefined {
  const fragment = 'objective' in saved && fragmentOf(saved);
  return fragment ? VIEW_ADDRESSES[view] + location.search + fragment : undefined;
}

/** Nothing lies before the first work that a page shows, so that cannot be undone. */
export function openSaved(
  context: ViewContext,
  name: string,
  read: () => unknown,
  isFirst = false,
): void {
  try {
    restore(context, read());
    if (isFirst) context.session.history.clear();
  } catch (error) {
    const address = error instanceof BelongsElsewhere && addressOf(error);
    if (address) location.assign(address);
    else notify(`${name} could not be opened: ${causeOf(error)}.`);
  }
}
