// The card that explains a term, and the mark on the term itself.
import { typeset } from '../text/math.ts';
import { create } from '../ui/dom.ts';
import type { Mention } from './mentions.ts';
import './card.css';

/** Pixels between the card and its term, and between it and the window's edge. */
const GAP = 6;

/** An older browser has no highlights, and leaves the term unmarked. */
const highlights = CSS.highlights as HighlightRegistry | undefined;

export class Card {
  /** What is being explained. */
  mention: Mention | undefined;
  readonly element = create('div', { id: 'term-card', role: 'tooltip', hidden: '' });

  show(mention: Mention): void {
    const { element } = this;
    const { term, holder, extent } = mention;
    if (!term) return;
    if (term !== this.mention?.term) {
      const name = create('b', {}, ...typeset(term.name));
      element.replaceChildren(name, ' ', ...typeset(term.meaning));
    }
    this.mention = mention;
    // Nothing outside a modal dialog can be drawn over it.
    const parent = holder.closest('dialog') ?? document.body;
    if (element.parentElement !== parent) parent.append(element);
    element.hidden = false;
    if (extent instanceof Range) highlights?.set('term', new Highlight(extent));
    else highlights?.delete('term');
    this.#place(extent.getBoundingClientRect());
  }

  hide(): void {
    this.mention = undefined;
    this.element.hidden = true;
    highlights?.delete('term');
  }

  /** Whether a point of the window is on the card, or on the way to it from the term. */
  covers(x: number, y: number): boolean {
    const { left, right, top, bottom } = this.element.getBoundingClientRect();
    return !!this.mention && x >= left && x <= right && y >= top - GAP && y <= bottom + GAP;
  }

  /** Above the term if there is room, since a label's control is under it. */
  #place({ left, width, top, bottom }: DOMRect): void {
    const { offsetWidth, offsetHeight, style } = this.element;
    const furthest = document.documentElement.clientWidth - offsetWidth - GAP;
    const above = top - offsetHeight - GAP;
    style.left = `${Math.max(Math.min(left + (width - offsetWidth) / 2, furthest), GAP)}px`;
    style.top = `${above >= GAP ? above : bottom + GAP}px`;
  }
}
