import { CHOICES } from '../model/settings.ts';
import type { Settings } from '../model/settings.ts';

/** Keeps a list and a setting in step. The options' values are the setting's, as text. */
export function bindChoice(
  list: HTMLSelectElement,
  settings: Settings,
  name: keyof typeof CHOICES,
): void {
  list.addEventListener('change', () => {
    settings.set({ [name]: CHOICES[name].find((value) => String(value) === list.value) });
  });
  const show = () => (list.value = String(settings.values[name]));
  settings.changed.listen(show);
  show();
}
