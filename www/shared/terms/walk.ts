// One tab stop for all the terms: while its button has the focus, the arrow keys go through them.
import type { ViewName } from '../model/view.ts';
import { mentionsUnder } from './mentions.ts';
import type { Mention } from './mentions.ts';
import type { Term } from './term.ts';

const SHIFTS: Partial<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

/** The first mention of each term on show, beginning with those of the part that had the focus. */
function stopsOf(origin: Element | undefined, view: ViewName): Mention[] {
  const part = origin?.closest('section');
  const seen = new Set<Term>();
  return [...(part ? [part] : []), document.body]
    .flatMap((root) => mentionsUnder(root, view))
    .filter(({ term }) => term && !seen.has(term) && seen.add(term));
}

/** Returns the function that begins the walk, given what had the focus before. */
export function mountWalk(
  button: HTMLElement,
  view: ViewName,
  show: (mention: Mention) => void,
): (from: EventTarget | null) => void {
  let origin: HTMLElement | undefined;
  let term: Term | undefined;
  const go = (shift: number) => {
    const stops = stopsOf(origin, view);
    const index = stops.findIndex((stop) => stop.term === term);
    const next = stops.at(index < 0 ? 0 : (index + shift) % stops.length);
    if (!next) return;
    term = next.term;
    next.holder.scrollIntoView({ block: 'nearest' });
    show(next);
  };
  const begin = (from: EventTarget | null) => {
    [origin, term] = [from instanceof HTMLElement ? from : undefined, undefined];
    go(0);
  };

  button.addEventListener('focus', ({ relatedTarget }) => begin(relatedTarget));
  button.addEventListener('click', () => go(1));
  button.addEventListener('keydown', (event) => {
    const shift = SHIFTS[event.key];
    if (shift) go(shift);
    else if (event.key === 'Escape') {
      origin?.focus();
      button.blur();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  });
  return begin;
}
