// Undo and Redo. Whatever changes while a pointer or a key is held down is one step.
// Refused text counts as a step too, which Escape also takes back.
import { effect } from '@preact/signals-core';
import type { Session } from '../model/session.ts';
import { byId, refusedFields, update } from './dom.ts';
import { isTyping } from './keys.ts';

export function mountUndo(session: Session): void {
  const { history } = session;
  addEventListener('pointerdown', () => history.beginGesture(), true);
  addEventListener(
    'keydown',
    (event) => {
      if (!event.repeat) history.beginGesture();
    },
    true,
  );
  for (const type of ['pointerup', 'pointercancel', 'keyup'])
    addEventListener(type, () => history.endGesture(), true);

  const [undo, redo] = [byId('undo', HTMLButtonElement), byId('redo', HTMLButtonElement)];
  const hasRefused = () => refusedFields.value.some((field) => field.offsetParent);
  const goBack = () => (hasRefused() ? session.withdraw() : session.undo());
  undo.addEventListener('click', goBack);
  redo.addEventListener('click', () => session.redo());
  addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    if (key === 'escape' && hasRefused() && !document.querySelector('dialog[open]'))
      session.withdraw();
    if (!(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key) || isTyping(event)) return;
    event.preventDefault();
    if (key === 'z' && !event.shiftKey) goBack();
    else session.redo();
  });
  effect(() => {
    const { past, future } = history.steps.value;
    update(undo, { disabled: !hasRefused() && past.length === 0 });
    update(redo, { disabled: future.length === 0 });
    byId('history').classList.toggle('empty', undo.disabled && redo.disabled);
  });
}
