// Finding and making elements.
import { signal } from '@preact/signals-core';
import type { InputError } from '../engine.ts';

export function byId(id: string): HTMLElement;
export function byId<T extends HTMLElement>(id: string, type: new () => T): T;
export function byId(id: string, type: new () => HTMLElement = HTMLElement): HTMLElement {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} #${id}`);
  return found;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function createSvg(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Sets only the properties that differ: even an unchanged one can cost a layout. */
export function update<T extends Element>(element: T, properties: Partial<T>): void {
  for (const [name, value] of Object.entries(properties)) {
    if (Reflect.get(element, name) !== value) Reflect.set(element, name, value);
  }
}

export const asSentence = (cause: string): string =>
  `${cause.charAt(0).toUpperCase()}${cause.slice(1)}${cause.endsWith('?') ? '' : '.'}`;

/** Why input was refused, calling the field by its `name` on the page. */
export function refusalOf(name: string, { message, field }: InputError): string {
  const cause = message.slice(field.length + 2);
  return name ? `${name} ${cause}.` : asSentence(cause);
}

/** Shows that, or clears it. */
export function showError(
  message: HTMLElement,
  name: string,
  error?: InputError,
  input?: HTMLElement,
): void {
  // The engine gets NaN for whatever is not a number.
  const typed = input instanceof HTMLInputElement ? input.value.trim().slice(0, 40) : '';
  const found = () => (typed ? `, not “${typed}”.` : '.');
  update(message, {
    textContent: error ? refusalOf(name, error).replace(/, not NaN\.$/, found) : '',
  });
  if (input) markRefused(input, error !== undefined);
}

/** The fields that hold text which the work has not taken. */
export const refusedFields = signal<HTMLElement[]>([]);

export function markRefused(field: HTMLElement, isRefused: boolean): void {
  update(field, { ariaInvalid: String(isRefused) });
  const others = refusedFields.peek().filter((other) => other !== field);
  if (isRefused) refusedFields.value = [...others, field];
  else if (others.length < refusedFields.peek().length) refusedFields.value = others;
}
