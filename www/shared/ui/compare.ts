// Choosing what runs beside the main run: other methods, and pinned runs.
import { computed, effect } from '@preact/signals-core';
import type { Method } from '../engine.ts';
import type { ViewContext } from '../model/context.ts';
import { METHODS, canRun, parametersOf, shortName } from '../model/methods.ts';
import { MAX_PINNED, isPinned } from '../model/work.ts';
import type { Session } from '../model/session.ts';
import type { Variant } from '../model/work.ts';
import { byId, create, update } from './dom.ts';
import { lazily } from './lazy.ts';

function methodBox(session: Session, method: Method): HTMLElement {
  const isIt = (variant: Variant) => !isPinned(variant) && variant.method === method;
  const box = create('input', { type: 'checkbox' });
  box.addEventListener('change', () => {
    const added = box.checked ? [{ method }] : [];
    const others = session.work.compared.filter((variant) => !isIt(variant));
    session.compare({ compared: [...others, ...added] });
  });
  const style = `--accent: var(--${method})`;
  const label = create('label', { 'data-method': method, style }, box, shortName(method));
  effect(() => {
    const isMain = method === session.method;
    update(box, { disabled: isMain, checked: isMain || session.work.compared.some(isIt) });
    update(label, { hidden: !box.checked && !canRun(method, session.facts) });
  });
  return label;
}

export function mountCompare(context: ViewContext): void {
  const { session, view } = context;
  byId('compare-methods').append(
    // A typed method is compared by pinning it, since it is nothing without its formulas.
    ...(Object.keys(METHODS) as Method[])
      .filter((method) => !METHODS[method].isTyped)
      .map((method) => methodBox(session, method)),
  );

  const pin = byId('pin', HTMLButtonElement);
  pin.addEventListener('click', () => {
    const { params, start } = session.facts;
    const own = Object.fromEntries(
      parametersOf(session.scenario).map((name) => [name, params[name]]),
    );
    const pinned = {
      method: session.method,
      params: own,
      schedule: session.scenario.schedule,
      start,
    };
    const parts = view.pinnedParts?.(session.scenario);
    session.compare({ compared: [...session.work.compared, { ...pinned, ...parts }] });
  });
  const section = byId('compare', HTMLDetailsElement);
  section.addEventListener('toggle', () => {
    if (section.contains(document.activeElement)) section.scrollIntoView({ block: 'nearest' });
  });

  effect(() => {
    const isFull = session.work.compared.filter(isPinned).length >= MAX_PINNED;
    const title = isFull
      ? `At most ${MAX_PINNED} runs can be pinned`
      : 'Keep this run on show, then change a slider';
    update(pin, { disabled: isFull, title });
  });
  const loadVerdict = lazily('The verdict', async () =>
    (await import('../verdict/table.ts')).mountVerdict(context),
  );
  computed(() => session.compared.length > 0).subscribe((isWanted) => isWanted && loadVerdict());
  session.opened.listen(() => {
    // The legend shows the compared runs, and can remove them.
    section.open = session.work.manyStarts;
  });
}
