// Typesets text that is only known at run time. Everything becomes text nodes, never markup.
import { partsOf } from './spans.ts';
import type { Span } from './spans.ts';

function wrap(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...content);
  return element;
}

function nodeOf({ text, isItalic, script, isStacked }: Span): Node | string {
  const letters = isItalic ? wrap('i', '', text) : text;
  return script === 'none' ? letters : wrap(script, isStacked ? 'stacked' : '', letters);
}

/** Text with its mathematics typeset. */
export function typeset(text: string): (Node | string)[] {
  return partsOf(text).flatMap((spans, index) =>
    index % 2 === 1 ? wrap('span', 'math', ...spans.map(nodeOf)) : spans.map(nodeOf),
  );
}

const shown = new WeakMap<Element, string>();

/** Replaces an element's content, unless it already shows this text. */
export function setMath(element: Element, text: string): void {
  if (shown.get(element) === text) return;
  shown.set(element, text);
  element.replaceChildren(...typeset(text));
}

/** A formula, to be typeset. */
export const formulaMath = (text: string): string =>
  text.replace(/\^([\d.]+)/g, '^{$1}').replace(/log_?(\d+)(?![^{]*\})/g, 'log_{$1}');
