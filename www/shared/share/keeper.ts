// Keeps work that is too large for a link in the browser's own storage, and says so.
//
// The large parts are stored whenever they change. The rest travels in a ticket, which stands in
// for the address's fragment.
import { effect, signal } from '@preact/signals-core';
import { clear, createStore, del, delMany, get, keys, set } from 'idb-keyval';
import type { UseStore } from 'idb-keyval';
import { byId, create } from '../ui/dom.ts';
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

type Parts = Pick<Saved, 'objective' | 'set' | 'start' | 'regularizer'>;

export const isTicket = (text: string): boolean => text.startsWith('{');

export class Keeper {
  readonly #state = signal<keyof typeof SENTENCES>('linked');
  #store: UseStore | undefined;
  #held: { id: number; parts: Parts; isOwn: boolean } | undefined;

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
  keep({ objective, set, start, regularizer, ...rest }: Saved): string {
    if (this.#state.value === 'forgotten') return '';
    const [parts, held] = [{ objective, set, start, regularizer }, this.#held];
    const isHeld = Object.entries(parts).every(
      ([name, part]) => held?.parts[name as keyof Parts] === part,
    );
    if (!isHeld) void this.#write({ id: held?.isOwn ? held.id : Date.now(), parts, isOwn: true });
    return this.#state.value === 'failed' ? '' : JSON.stringify({ id: this.#held?.id, rest });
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
    const { id, rest } = JSON.parse(ticket) as { id: number; rest: Saved };
    const parts = await this.#use((store) => get<Parts>(id, store));
    if (!parts) throw new Error('it is no longer on this computer');
    [this.#held, this.#state.value] = [{ id, parts, isOwn: false }, 'kept'];
    return { ...rest, ...parts };
  }

  /** Even opening the store can throw, as it does in a sandboxed frame. */
  async #use<Result>(action: (store: UseStore) => Promise<Result>): Promise<Result> {
    return action((this.#store ??= createStore('tikhonov-lab', 'work')));
  }

  async #write(held: { id: number; parts: Parts; isOwn: boolean }): Promise<void> {
    this.#held = held;
    if (this.#state.value !== 'kept') this.#state.value = 'storing';
    const outcome = await this.#use(async (store) => {
      await set(held.id, held.parts, store);
      await delMany((await keys(store)).slice(0, -MOST_KEPT), store);
      return 'kept' as const;
    }).catch(() => 'failed' as const);
    if (this.#held === held) this.#state.value = outcome;
  }
}
