// The tabs beside the scene.
import type { ViewContext } from '../model/context.ts';
import { byId, create } from '../ui/dom.ts';

const SHIFTS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export function mountTabs({ view, settings }: ViewContext): void {
  const panels = Object.keys(view.tabs) as (keyof typeof view.tabs)[];
  settings.changed.listen(() => {
    if (!panels.includes(settings.values.panel)) settings.set({ panel: panels[0] });
  });
  panels.forEach((panel, index) => {
    const body = byId(`${panel}-panel`);
    const attributes = { id: `${panel}-tab`, role: 'tab', 'aria-controls': body.id };
    const tab = byId('tabs').appendChild(create('button', attributes, view.tabs[panel] ?? ''));
    body.setAttribute('aria-labelledby', tab.id);
    tab.addEventListener('click', () => settings.set({ panel }));
    tab.addEventListener('keydown', (event) => {
      const shift = SHIFTS[event.key];
      if (!shift) return;
      event.preventDefault();
      const next = panels.at((index + shift) % panels.length) ?? panel;
      settings.set({ panel: next });
      byId(`${next}-tab`).focus();
    });
    settings.changed.listen(() => {
      const isOpen = settings.values.panel === panel;
      Object.assign(tab, { ariaSelected: String(isOpen), tabIndex: isOpen ? 0 : -1 });
      body.hidden = !isOpen;
    });
  });
}
