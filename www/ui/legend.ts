// The key under the scene. A compared run can be removed from here.
import { SYMBOLS, sceneKey } from '../model/key.ts';
import type { KeyEntry } from '../model/key.ts';
import type { Session } from '../model/session.ts';
import { typeset } from '../text/math.ts';
import { byId, create, createSvg } from './dom.ts';

function item(
  { text, color, symbol, run }: KeyEntry,
  index: number,
  session: Session,
): HTMLElement {
  const strokes = SYMBOLS[symbol].map(({ path, width, opacity = 1 }) =>
    createSvg('path', { d: path, 'stroke-width': width, opacity }),
  );
  const sample = createSvg(
    'svg',
    { viewBox: '0 0 24 12', 'aria-hidden': 'true', style: `stroke: var(--${color})` },
    ...strokes,
  );
  const element = create('li', {}, sample, ...typeset(text));
  if (run?.variant) {
    const remove = element.appendChild(
      create('button', { 'aria-label': `Remove ${run.name}` }, '×'),
    );
    remove.addEventListener('click', () => {
      const variant = sceneKey(session)[index]?.run?.variant;
      session.compare({ compared: session.work.compared.filter((other) => other !== variant) });
    });
  }
  return element;
}

export function mountLegend(session: Session): void {
  let shown = '';
  session.changed.listen(() => {
    const key = sceneKey(session);
    const summary = key.map(({ text, color, symbol }) => text + color + symbol).join();
    if (summary !== shown)
      byId('legend').replaceChildren(...key.map((entry, index) => item(entry, index, session)));
    shown = summary;
  });
}
