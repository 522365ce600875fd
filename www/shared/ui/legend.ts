// Legends. A compared run can be removed from the one under the scene.
import { effect } from '@preact/signals-core';
import { SYMBOLS } from '../model/key.ts';
import type { KeyEntry } from '../model/key.ts';
import type { Session } from '../model/session.ts';
import { typeset } from '../text/math.ts';
import { byId, create, createSvg } from './dom.ts';

export function sampleOf({ color, symbol }: KeyEntry): SVGElement {
  const strokes = SYMBOLS[symbol].map(({ path, width, opacity = 1 }) =>
    createSvg('path', { d: path, 'stroke-width': width, opacity }),
  );
  return createSvg(
    'svg',
    { viewBox: '0 0 24 12', 'aria-hidden': 'true', style: `stroke: var(--${color})` },
    ...strokes,
  );
}

const item = (entry: KeyEntry) => create('li', {}, sampleOf(entry), ...typeset(entry.text));

/** Returns whether the list had to change. */
export function showKey(list: HTMLElement, key: KeyEntry[]): boolean {
  const summary = key.map(({ text, color, symbol }) => text + color + symbol).join();
  if (summary === list.dataset.key) return false;
  list.dataset.key = summary;
  list.replaceChildren(...key.map(item));
  return true;
}

export function mountLegend(session: Session, keyOf: () => KeyEntry[]): void {
  const list = byId('legend');
  effect(() => {
    const key = keyOf();
    if (!showKey(list, key)) return;
    key.forEach(({ run }, index) => {
      if (!run?.variant) return;
      const remove = create('button', { 'aria-label': `Remove ${run.name}` }, '×');
      list.children[index]?.append(remove);
      remove.addEventListener('click', () => {
        const variant = keyOf()[index]?.run?.variant;
        session.compare({ compared: session.work.compared.filter((other) => other !== variant) });
      });
    });
  });
}
