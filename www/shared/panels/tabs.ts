// The tabs beside the scene.
import { CHOICES } from '../model/settings.ts';
import type { Settings } from '../model/settings.ts';
import { byId } from '../ui/dom.ts';

const SHIFTS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export function mountTabs(settings: Settings): void {
  const panels = CHOICES.panel.filter((panel) => document.getElementById(`${panel}-tab`));
  settings.changed.listen(() => {
    if (!panels.includes(settings.values.panel)) settings.set({ panel: panels[0] });
  });
  panels.forEach((panel, index) => {
    const tab = byId(`${panel}-tab`);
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
      byId(`${panel}-panel`).hidden = !isOpen;
    });
  });
}
