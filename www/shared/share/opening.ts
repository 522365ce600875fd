// Opens a link or a file in the view that it belongs to, or says why it cannot.
import type { ViewContext } from '../model/context.ts';
import { notify } from '../ui/notice.ts';
import { fragmentOf } from './link.ts';
import { Elsewhere, causeOf, restore } from './saved.ts';

const OTHER_VIEW = { plane: './data.html', data: './' };

export function openSaved(context: ViewContext, name: string, json: () => string): void {
  try {
    restore(context, json());
  } catch (error) {
    const fragment =
      error instanceof Elsewhere && 'objective' in error.saved && fragmentOf(error.saved);
    if (fragment) location.assign(OTHER_VIEW[context.view] + location.search + fragment);
    else notify(`${name} could not be opened: ${causeOf(error)}.`);
  }
}
