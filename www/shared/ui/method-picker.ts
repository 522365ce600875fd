// Choosing among the methods that can run on the problem.
import { computed, effect } from '@preact/signals-core';
import type { Method } from '../engine.ts';
import { METHODS, canRun } from '../model/methods.ts';
import type { Session } from '../model/session.ts';
import { worded } from '../model/wording.ts';
import { setMath } from '../text/math.ts';
import { byId, create, showError, update } from './dom.ts';

export function mountMethodPicker(session: Session): void {
  const list = byId('method', HTMLSelectElement);
  const message = byId('method-message');
  const offered = () =>
    (Object.keys(METHODS) as Method[]).filter((it) => canRun(it, session.facts));
  computed(() => offered().join()).subscribe(() => {
    const groupOf = (label: string) => {
      const members = offered().filter((it) => METHODS[it].family === label);
      return create(
        'optgroup',
        { label },
        ...members.map((it) => new Option(METHODS[it].name, it)),
      );
    };
    list.replaceChildren(...[...new Set(offered().map((it) => METHODS[it].family))].map(groupOf));
    list.value = session.method;
  });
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
