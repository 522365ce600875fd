// A presenter's clicker, which sends Page Down and Page Up or else the arrow keys.
import type { Settings } from '../model/settings.ts';
import type { Clicker } from './presentation.ts';

const MOVES: Partial<Record<string, keyof Clicker>> = {
  PageDown: 'forward',
  ArrowRight: 'forward',
  ArrowDown: 'forward',
  PageUp: 'back',
  ArrowLeft: 'back',
  ArrowUp: 'back',
};

export function mountLectureKeys(settings: Settings, clicker: Clicker): void {
  const isActive = () => settings.values.lecture && !document.querySelector('dialog[open]');
  let isByPointer = false;
  addEventListener(
    'keydown',
    (event) => {
      const { key, target, ctrlKey, metaKey, altKey, shiftKey } = event;
      if (key === 'Tab') isByPointer = false;
      const move = MOVES[key];
      if (!move || !isActive() || ctrlKey || metaKey || altKey || shiftKey) return;
      // A control keeps its arrows only if the keyboard chose it. Otherwise a clicker would go on
      // moving the slider that was last dragged.
      const keepsArrows = isByPointer
        ? 'input:not([type=range])'
        : 'input, select, .handle, .formulas';
      if (key.startsWith('Arrow') && target instanceof Element && target.matches(keepsArrows))
        return;
      event.preventDefault();
      event.stopPropagation();
      clicker[move]();
    },
    { capture: true },
  );
  addEventListener('pointerdown', () => (isByPointer = true), { capture: true });
  addEventListener('keydown', ({ key }) => {
    if (key === 'Escape' && isActive()) settings.set({ lecture: false });
  });
}
