// The tabs beside the scene.
import { effect } from '@preact/signals-core';
import type { ViewContext } from '../model/context.ts';
import { byId, create, update } from '../ui/dom.ts';

const SHIFTS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export function mountTabs({ view, settings }: ViewContext): void {
  const panels = Object.keys(view.tabs) as (keyof typeof view.tabs)[];
  const offered = () => panels.filter((panel) => view.offersTab?.[panel]?.() ?? true);
  effect(() => {
    if (!offered().includes(settings.values.panel)) settings.set({ panel: offered()[0] });
  });
  for (const panel of panels) {
    const body = byId(`${panel}-panel`);
    const attributes = { id: `${panel}-tab`, role: 'tab', 'aria-controls': body.id };
    const tab = byId('tabs').appendChild(create('button', attributes, view.tabs[panel] ?? ''));
    body.setAttribute('aria-labelledby', tab.id);
    tab.addEventListener('click', () => settings.set({ panel }));
    tab.addEventListener('keydown', (event) => {
      const [shift, row] = [SHIFTS[event.key], offered()];
      if (!shift) return;
      event.preventDefault();
      const next = row.at((row.indexOf(panel) + shift) % row.length) ?? panel;
      settings.set({ panel: next });
      byId(`${next}-tab`).focus();
    });
    effect(() => update(tab, { hidden: !offered().includes(panel) }));
    effect(() => {
      const isOpen = settings.values.panel === panel;
      Object.assign(tab, { ariaSelected: String(isOpen), tabIndex: isOpen ? 0 : -1 });
      body.hidden = !isOpen;
      if (isOpen) byId('app').dataset.panel = panel;
    });
  }
}
