// Finds terms in the page's text as it stands, so that no text needs to mark them.
import type { ViewName } from '../model/view.ts';
import { GLOSSARY } from './glossary.ts';
import type { Term } from './term.ts';

export interface Mention {
  /** None for a symbol or an acronym that the glossary lacks. */
  term: Term | undefined;
  spelling: string;
  /** The element that holds it, which outlasts a change of its text. */
  holder: Element;
  /** The text itself, or the whole of a list box. */
  extent: Range | HTMLSelectElement;
}

/** Text as `Term.symbol` spells it, and where each character ends up on the page. */
interface Passage {
  text: string;
  places: [node: Node, offset: number][];
  isMath: boolean;
}

/** What the user wrote, names of people, and text that is not for the eye. */
const UNEXPLAINED =
  'bdi, samp, textarea, option, script, style, noscript, .named, [role=grid], .paper, .visually-hidden, #term-card, #term-walk';

/** What is taken for a symbol. In prose, a, A and I are words, and °C is a unit. */
const SYMBOL_IN_MATH = /[\p{L}‖⟨⟩∇]/gu;
const SYMBOL_IN_PROSE = /[α-ωΔΣℓ‖]|(?<![\p{L}\d°’'-])(?:[A-Z]{2,}|[b-zB-HJ-Z])(?![\p{L}’'-])/gu;

const PATTERNS = Object.values(GLOSSARY)
  .flat()
  .toSorted((a, b) => Number(!a.place) - Number(!b.place))
  .map((term) => ({
    term,
    symbol: term.symbol && new RegExp(term.symbol, 'g'),
    words: term.words && new RegExp(`(?<![\\p{L}-])(?:${term.words.source})(?![\\p{L}-])`, 'gu'),
  }));

function prose(node: Node): Passage {
  const text = node.textContent ?? '';
  return { text, places: text.split('').map((_, offset) => [node, offset]), isMath: false };
}

function mathematics(element: Element): Passage {
  const passage: Passage = { text: '', places: [], isMath: true };
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let script = '';
  const shiftTo = (next: string, place: Passage['places'][number] | undefined) => {
    if (next === script || !place) return;
    const marks = (script && ' ') + next;
    passage.text += marks;
    passage.places.push(...Array.from(marks, () => place));
    script = next;
  };
  while (walker.nextNode()) {
    const { text, places } = prose(walker.currentNode);
    const isIn = (tag: string) => walker.currentNode.parentElement?.closest(tag);
    shiftTo(isIn('sub') ? '_' : isIn('sup') ? '^' : '', passage.places.at(-1) ?? places[0]);
    // Upright Latin letters spell the name of a function.
    passage.text += isIn('i') ? text : text.replace(/[a-z]/g, '·');
    passage.places.push(...places);
  }
  shiftTo('', passage.places.at(-1));
  return passage;
}

/** From left to right. Of those that begin together, the longest counts. */
function termsIn({ text, isMath }: Passage, holder: Element, view: ViewName) {
  const find = (pattern: RegExp | undefined, term?: Term) =>
    Array.from(pattern ? text.matchAll(pattern) : [], ({ 0: spelling, index }) => ({
      term,
      spelling,
      index,
    }));
  const symbols = find(isMath ? SYMBOL_IN_MATH : SYMBOL_IN_PROSE);
  const known = PATTERNS.flatMap(({ term, symbol, words }) => {
    const { view: ownView = view, within = '*' } = term.place ?? {};
    if (ownView !== view || !holder.closest(within)) return [];
    if (isMath) return find(symbol, term);
    const isSymbol = ({ index }: { index: number }) => symbols.some((s) => s.index === index);
    return [...find(words, term), ...find(symbol, term).filter(isSymbol)];
  });
  let end = 0;
  return [...known, ...symbols]
    .sort((a, b) => a.index - b.index || b.spelling.length - a.spelling.length)
    .filter(({ index, spelling }) => index >= end && (end = index + spelling.length));
}

function rangeOf({ places }: Passage, index: number, length: number): Range {
  const [range, first, last] = [new Range(), places[index], places[index + length - 1]];
  if (first) range.setStart(...first);
  if (last) range.setEnd(last[0], last[1] + 1);
  return range;
}

/** Those in the element's own text and mathematics, but not in its other children. */
export function mentionsIn(holder: Element, view: ViewName): Mention[] {
  if (holder.closest(UNEXPLAINED) || holder.closest('.math')) return [];
  if (holder instanceof HTMLSelectElement) {
    // The name of a problem may be that of the user's file.
    const option = holder.id === 'problem' ? undefined : holder.selectedOptions[0];
    const found = option ? termsIn(prose(option), holder, view) : [];
    return found.map(({ term, spelling }) => ({ term, spelling, holder, extent: holder }));
  }
  return [...holder.childNodes].flatMap((node) => {
    const isMath = node instanceof Element && node.matches('.math');
    if (!isMath && !(node instanceof Text && node.data.trim())) return [];
    const passage = isMath ? mathematics(node) : prose(node);
    return termsIn(passage, holder, view).map(({ term, spelling, index }) => ({
      term,
      spelling,
      holder,
      extent: rangeOf(passage, index, spelling.length),
    }));
  });
}

/** All that are on show in the element, at any depth. */
export function mentionsUnder(root: Element, view: ViewName): Mention[] {
  return [root, ...root.querySelectorAll('*')]
    .filter((element) => element.getClientRects().length > 0 && !isFoldedAway(element))
    .flatMap((element) => mentionsIn(element, view));
}

const isFoldedAway = (element: Element) =>
  element.closest('details:not([open]) > :not(summary)') !== null;

/** The known term at a point of the window, or within `reach` pixels of it. */
export function mentionAt(
  x: number,
  y: number,
  reach: number,
  view: ViewName,
): Mention | undefined {
  const target = document.elementFromPoint(x, y);
  const holder = target?.closest('.math')?.parentElement ?? target;
  const gapTo = ({ extent }: Mention) =>
    Math.min(
      ...Array.from(extent.getClientRects(), ({ left, right, top, bottom }) =>
        Math.hypot(Math.max(left - x, x - right, 0), Math.max(top - y, y - bottom, 0)),
      ),
    );
  return (holder ? mentionsIn(holder, view) : [])
    .filter((mention) => mention.term && gapTo(mention) <= reach)
    .sort((a, b) => gapTo(a) - gapTo(b))[0];
}
