import { effect } from '@preact/signals-core';
import { CHOICES } from '../model/settings.ts';
import type { Settings } from '../model/settings.ts';
import { update } from './dom.ts';

/** Keeps a list and a setting in step. The options' values are the setting's, as text. */
export function bindChoice(
  list: HTMLSelectElement,
  settings: Settings,
  name: keyof typeof CHOICES,
): void {
  list.addEventListener('change', () => {
    settings.set({ [name]: CHOICES[name].find((value) => String(value) === list.value) });
  });
  effect(() => update(list, { value: String(settings.values[name]) }));
}
