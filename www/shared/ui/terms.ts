// Loads the glossary when the user first points, taps or moves the focus.
import type { ViewContext } from '../model/context.ts';
import { create } from './dom.ts';
import { onKey } from './keys.ts';

export function mountTerms(context: ViewContext): void {
  const button = create(
    'button',
    { id: 'term-walk', 'aria-keyshortcuts': '?' },
    'Explain the terms: ← and → choose one, Esc leaves',
  );
  document.querySelector('main')?.append(button);
  onKey(['?'], () => button.focus());

  let latest: Event | undefined;
  for (const type of ['pointermove', 'click', 'focusin']) {
    addEventListener(type, (event) => {
      // Nobody has asked for it yet, so a failure is not worth a notice.
      if (!latest)
        import('../terms/explain.ts').then(
          ({ mountExplaining }) => mountExplaining(context, latest ?? event),
          () => button.remove(),
        );
      latest = event;
    });
  }
}
