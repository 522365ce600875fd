import type { Page } from '../engine.ts';
import { create } from './dom.ts';

/** On each side of a fault. */
const QUOTED_CHARACTERS = 24;

/** The line of a text that holds a fault, with the fault marked. */
export function quotation(text: string, { from, to }: Page.Place): HTMLElement {
  const characters = Array.from(text);
  const slice = (start: number, end: number) => characters.slice(Math.max(start, 0), end).join('');
  const before =
    slice(from - QUOTED_CHARACTERS, from)
      .split('\n')
      .at(-1) ?? '';
  const fault = slice(from, Math.min(to, from + 2 * QUOTED_CHARACTERS)).trimEnd();
  const rest = from + Array.from(fault).length;
  const [after = ''] = slice(rest, rest + QUOTED_CHARACTERS).split('\n');
  const line = text.trim().includes('\n') ? `Line ${slice(0, from).split('\n').length}: ` : '';
  return create('samp', {}, line, before, create('mark', {}, fault.trim() || '␣'), after);
}
