// A fault or a warning, with the buttons that would mend it.
import { create } from '../../shared/ui/dom.ts';

export interface Shown {
  message: string;
  actions?: { label: string; act(): void; isQuiet?: boolean }[];
}

export const sentence = (text: string): string =>
  text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? '' : '.');

function remarkOf({ message, actions = [] }: Shown): HTMLElement {
  const buttons = actions.map(({ label, isQuiet }) =>
    create('button', isQuiet ? { class: 'link' } : {}, label),
  );
  return create('div', { class: 'remark' }, create('p', {}, sentence(message)), ...buttons);
}

/** What has not changed is left in place, so that a screen reader does not say it again. */
export function showRemarks(box: HTMLElement, remarks: Shown[]): void {
  const elements = remarks.map(remarkOf);
  if (elements.map(({ textContent }) => textContent).join('') !== box.textContent)
    box.replaceChildren(...elements);
  const actions = remarks.flatMap((remark) => remark.actions ?? []);
  box.querySelectorAll('button').forEach((button, i) => (button.onclick = () => actions[i]?.act()));
}
