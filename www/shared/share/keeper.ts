// Keeps work that is too large for a link in the browser's own storage, and says so.
//
// The large values are stored whenever they change. All else travels in a ticket, which stands in
// for the address's fragment. A page that is being left can still write a ticket, but not the store.
import { effect, signal } from '@preact/signals-core';
import { clear, createStore, del, delMany, get, keys, set } from 'idb-keyval';
import type { UseStore } from 'idb-keyval';
import { byId, create } from '../ui/dom.ts';
import { join, part } from './parted.ts';
import type { Parted } from './parted.ts';
import type { Saved } from './saved.ts';

/** Other tabs, and earlier pages of this one, may have work of their own. The oldest goes first. */
const MOST_KEPT = 5;

const LOST = 'so a reload will lose it. Share saves it as a file.';
const SENTENCES = {
  linked: '',
  storing: 'Your work is too large for a link, and is being stored on this computer…',
  kept: 'Your work is too large for a link, and is kept on this computer.',
  forgotten: `Your work is too large for a link and is not kept, ${LOST}`,
  failed: `Your work is too large for a link and this browser could not store it, ${LOST}`,
};

interface Place {
  /** The key in the store. */
  id: number;
  /** When the large values were written. */
  stamp: number;
  /** The key of the copy that this page opened. Other pages may want it, so it is never rewritten. */
  opened?: number;
}

type Stored = Parted & Pick<Place, 'stamp'>;
/** Without `large`, what is stored is out of date. */
type Held = Place & { large?: unknown[] };

export const isTicket = (text: string): boolean => text.startsWith('{');

export class Keeper {
  readonly #state = signal<keyof typeof SENTENCES>('linked');
  #store: UseStore | undefined;
  #held: Held | undefined;

  /** `onChoice` hears that the user has changed their mind about keeping. */
  constructor(onChoice: () => void) {
    const [line, sentence, button] = [
      byId('kept'),
      create('span', {}),
      create('button', { class: 'link' }),
    ];
    line.append(sentence, ' ', button);
    button.addEventListener('click', () => {
      const forgets = this.#state.value === 'kept';
      this.#held = undefined;
      this.#state.value = forgets ? 'forgotten' : 'linked';
      if (forgets) this.#use(clear).catch(() => (this.#state.value = 'kept'));
      onChoice();
    });
    effect(() => {
      const state = this.#state.value;
      [line.hidden, button.hidden] = [state === 'linked', state === 'storing'];
      line.classList.toggle('message', state === 'failed');
      sentence.textContent = SENTENCES[state];
      button.textContent = state === 'kept' ? 'Forget it' : 'Keep it';
    });
  }

  /** Stores what has changed, and gives the ticket. It is empty if nothing is kept. */
  keep(saved: Saved): string {
    if (this.#state.value === 'forgotten') return '';
    const { text, large } = part(saved);
    const before = this.#held?.large;
    if (before?.length !== large.length || large.some((value, i) => value !== before[i]))
      void this.#write({ text, large, stamp: Date.now() });
    if (this.#state.value === 'failed') return '';
    return JSON.stringify({ ...this.#held, large: undefined, text });
  }

  /** `keep` will soon be called for this. Until then, new large values are not said to be kept. */
  expect(scenario: Saved): void {
    const held = this.#held;
    if (!held || this.#state.value === 'failed') return;
    if (part(scenario).large.every((value) => held.large?.includes(value))) return;
    [this.#held, this.#state.value] = [{ ...held, large: undefined }, 'storing'];
  }

  /** The work fits a link again, so what this page stored for it goes. */
  release(): void {
    const held = this.#held;
    if (held) this.#use((store) => del(held.id, store)).catch(() => undefined);
    this.leave();
  }

  /** Other work is about to be opened, and Back may still want this. */
  leave(): void {
    [this.#held, this.#state.value] = [undefined, 'linked'];
  }

  /** Rejects with an Error that says why the work is not there. */
  async redeem(ticket: string): Promise<Saved> {
    const { id, stamp, opened = id, text } = JSON.parse(ticket) as Place & { text: string };
    const read = (key: number) => this.#use((store) => get<Stored>(key, store));
    const latest = await read(id);
    const [key, stored] = latest ? [id, latest] : [opened, await read(opened)];
    if (!stored) throw new Error('it is no longer on this computer');
    this.#held = { id: key, opened: key, stamp: stored.stamp, large: stored.large };
    this.#state.value = 'kept';
    // If the last write was cut short, the ticket's settings belong to data that are not there.
    return join(stored.stamp === stamp ? { ...stored, text } : stored);
  }

  /** Even opening the store can throw, as it does in a sandboxed frame. */
  async #use<Result>(action: (store: UseStore) => Promise<Result>): Promise<Result> {
    return action((this.#store ??= createStore('tikhonov-lab', 'work')));
  }

  async #write(stored: Stored): Promise<void> {
    const { stamp, large } = stored;
    const { id = stamp, opened } = this.#held ?? {};
    const held = { id: id === opened ? stamp : id, stamp, opened, large };
    [this.#held, this.#state.value] = [held, 'storing'];
    const outcome = await this.#use(async (store) => {
      await set(held.id, stored, store);
      await delMany((await keys(store)).slice(0, -MOST_KEPT), store);
      return 'kept' as const;
    }).catch(() => 'failed' as const);
    if (this.#held === held) this.#state.value = outcome;
  }
}
