// Explains the term that the pointer rests on, that is tapped, or that the keyboard has reached.
import type { ViewContext } from '../model/context.ts';
import type { Spotlight } from '../model/spotlight.ts';
import { byId, create } from '../ui/dom.ts';
import { Card } from './card.ts';
import { mentionAt, mentionsIn, mentionsUnder } from './mentions.ts';
import type { Mention } from './mentions.ts';
import { mountWalk } from './walk.ts';

/** Milliseconds for which the pointer or the focus must rest, so that passing by opens nothing. */
const REST = 400;
/** How many pixels a pointer and a finger may miss a term by. */
const REACH = { pointer: 2, finger: 12 };

/** The pointer rests on a button such as Next level in order to press it. */
const isWordOnButton = ({ holder, spelling }: Mention) =>
  holder.closest('button') !== null && /^[A-Z]?[a-z ]{2,}$/.test(spelling);

class Explainer {
  readonly card = new Card();
  readonly #context: ViewContext;
  #timer: number | undefined;
  #spotlight: Promise<Spotlight | undefined> | undefined;
  /** The focused control that the card describes. */
  #described: [control: Element, own: string | null] | undefined;

  constructor(context: ViewContext) {
    this.#context = context;
    context.playback.frame.listen(() => this.#followText());
  }

  /** With no mention, puts the card away. */
  show(mention?: Mention): void {
    clearTimeout(this.#timer);
    if (!mention && !this.card.mention) return;
    this.#describe(undefined);
    if (mention) this.card.show(mention);
    else this.card.hide();
    // The card is of use without the light, so a failed download is passed over.
    if (mention?.term?.lights)
      this.#spotlight ??= this.#context.view.loadSpotlight?.().catch(() => undefined);
    void this.#spotlight?.then((light) => light?.(this.card.mention?.term?.lights));
  }

  pointAt({ clientX: x, clientY: y, buttons, pointerType }: PointerEvent): void {
    if (pointerType === 'touch' || buttons || this.card.covers(x, y)) return;
    const find = () => {
      const mention = mentionAt(x, y, REACH.pointer, this.#context.view.name);
      return mention && isWordOnButton(mention) ? undefined : mention;
    };
    if (this.card.mention) this.show(find());
    else this.#afterRest(() => this.show(find()));
  }

  /** A control that is pressed does its own job. */
  tap({ clientX: x, clientY: y, target, detail }: MouseEvent): void {
    const isControl =
      target instanceof Element && target.closest('button, a, select, input, canvas');
    if (detail > 0 && !isControl) this.show(mentionAt(x, y, REACH.finger, this.#context.view.name));
  }

  /** A slider, a box or a list explains the first term of its label or of its choice. */
  focus({ target }: Event): void {
    if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
    if (!target.matches(':is(select, [type=range], [type=checkbox]):focus-visible')) return;
    this.#afterRest(() => {
      const mention = [target, ...(target.labels ?? [])]
        .flatMap((element) => mentionsUnder(element, this.#context.view.name))
        .find(({ term }) => term);
      this.show(mention);
      if (mention) this.#describe(target);
    });
  }

  #afterRest(action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, REST);
  }

  #describe(control: Element | undefined): void {
    const [before, own] = this.#described ?? [];
    if (own) before?.setAttribute('aria-describedby', own);
    else before?.removeAttribute('aria-describedby');
    this.#described = control && [control, control.getAttribute('aria-describedby')];
    control?.setAttribute('aria-describedby', `${this.#described?.[1] ?? ''} term-card`.trim());
  }

  /** Text that is typeset anew collapses the range in it. */
  #followText(): void {
    const { mention } = this.card;
    if (!(mention?.extent instanceof Range && mention.extent.collapsed)) return;
    const { holder } = mention;
    const mentions = holder.isConnected ? mentionsIn(holder, this.#context.view.name) : [];
    this.show(mentions.find(({ term }) => term === mention.term));
  }
}

/** `latest` is the last thing that the user did while this was being loaded. */
export function mountExplaining(context: ViewContext, latest: Event): void {
  const explainer = new Explainer(context);
  const { card } = explainer;
  const button = byId('term-walk');
  const speaker = document.body.appendChild(
    create('p', { id: 'term-speech', class: 'visually-hidden', 'aria-live': 'polite' }),
  );
  const walk = mountWalk(button, context.view.name, (mention) => {
    explainer.show(mention);
    speaker.textContent = card.element.textContent;
  });

  // A browser may give a list a visible focus even when it is clicked.
  let isUsingPointer = false;
  for (const type of ['pointerdown', 'keydown'])
    addEventListener(type, () => (isUsingPointer = type === 'pointerdown'), true);
  const handle = (event: Event) => {
    if (event.type === 'focusin') {
      if (!isUsingPointer) explainer.focus(event);
    } else if (event.type === 'pointermove') explainer.pointAt(event as PointerEvent);
    else explainer.tap(event as MouseEvent);
  };
  for (const type of ['pointermove', 'click', 'focusin']) addEventListener(type, handle);
  for (const type of ['pointerdown', 'input', 'resize'])
    addEventListener(type, () => explainer.show(), true);
  addEventListener('focusout', ({ target }) => {
    if (target instanceof Element && target.matches('input, select, #term-walk')) explainer.show();
  });
  document.documentElement.addEventListener('mouseleave', () => explainer.show());
  addEventListener(
    'scroll',
    () => {
      if (card.mention) card.show(card.mention);
    },
    true,
  );
  addEventListener(
    'keydown',
    (event) => {
      if (event.target === button) return;
      // Escape closes the card, and nothing under it.
      if (event.key === 'Escape' && card.mention) event.stopPropagation();
      explainer.show();
    },
    true,
  );

  if (document.activeElement === button) walk((latest as FocusEvent).relatedTarget);
  else handle(latest);
}
