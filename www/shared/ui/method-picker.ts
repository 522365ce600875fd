// Choosing the method. One that does not apply can still be chosen, and then says why not.
import { effect } from '@preact/signals-core';
import type { Method } from '../engine.ts';
import { METHODS } from '../model/methods.ts';
import type { Session } from '../model/session.ts';
import { worded } from '../model/wording.ts';
import { setMath } from '../text/math.ts';
import { byId, create, showError, update } from './dom.ts';

export function mountMethodPicker(session: Session): void {
  const list = byId('method', HTMLSelectElement);
  const message = byId('method-message');
  const families = new Map<string, HTMLOptGroupElement>();

  for (const [method, { name, family, isConditional }] of Object.entries(METHODS)) {
    const group = families.get(family) ?? list.appendChild(create('optgroup', { label: family }));
    families.set(family, group);
    const option = group.appendChild(create('option', { value: method }));
    effect(() => {
      const text = isConditional && !session.facts.isBounded ? `${name} (needs a bounded D)` : name;
      update(option, { text });
    });
  }
  list.addEventListener('change', () => {
    showError(message, '', session.edit({ method: list.value as Method }));
    list.value = session.method;
  });
  effect(() => {
    const { summary } = METHODS[session.method];
    update(list, { value: session.method });
    showError(message, '');
    setMath(byId('method-summary'), worded(summary, session.facts));
  });
}
