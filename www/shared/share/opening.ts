// Opens a link or a file in the view that it belongs to, or says why it cannot.
import type { ViewContext } from '../model/context.ts';
import { PartMissing } from '../model/lab.ts';
import { VIEW_ADDRESSES } from '../model/view.ts';
import { whenEngineCan } from '../ui/lazy.ts';
import { notify } from '../ui/notice.ts';
import { fragmentOf } from './link.ts';
import { BelongsElsewhere, causeOf, restore } from './saved.ts';

/** None if no link can take it there. */
function addressOf({ view, saved }: BelongsElsewhere): string | undefined {
  const fragment = 'objective' in saved && fragmentOf(saved);
  return fragment ? VIEW_ADDRESSES[view] + location.search + fragment : undefined;
}

export function openSaved(context: ViewContext, name: string, json: () => string): void {
  const refuse = (cause: string) => notify(`${name} could not be opened: ${cause}.`);
  const open = () => {
    try {
      restore(context, json());
    } catch (error) {
      if (error instanceof PartMissing) throw error;
      const address = error instanceof BelongsElsewhere && addressOf(error);
      if (address) location.assign(address);
      else refuse(causeOf(error));
    }
  };
  whenEngineCan(openSaved, open, refuse);
}
