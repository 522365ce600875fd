// Undo and Redo. Whatever changes while a pointer or a key is held down is one step.
import type { Session } from '../model/session.ts';
import { byId, update } from './dom.ts';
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
  undo.addEventListener('click', () => session.undo());
  redo.addEventListener('click', () => session.redo());
  addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key) || isTyping(event)) return;
    event.preventDefault();
    if (key === 'z' && !event.shiftKey) session.undo();
    else session.redo();
  });
  session.historyChanged.listen(() => {
    update(undo, { disabled: !history.canUndo });
    update(redo, { disabled: !history.canRedo });
  });
}
