// How a table comes in: picked, dropped, pasted or typed.
import { Emitter } from '../../shared/model/emitter.ts';
import { create } from '../../shared/ui/dom.ts';
import type { GivenFile, Side } from './protocol.ts';

/** Longer pasted text is kept out of the text box, which would crawl. */
const MAX_SHOWN_CHARACTERS = 100_000;

const PROMPTS: Record<Side, string> = {
  A: 'Drop a file here, or paste a table from a spreadsheet',
  b: 'Drop or paste it here',
};

let lastId = 0;

const given = (blob: Blob, name?: string): GivenFile => ({ id: ++lastId, blob, name });
const typed = (text: string) => (text.trim() ? given(new Blob([text])) : undefined);
const firstLineOf = (text: string) => text.trimStart().split('\n', 1)[0];

export class Intake {
  readonly buttons: HTMLElement;
  readonly text: HTMLTextAreaElement;
  /** Another table, or none. */
  readonly replaced = new Emitter<[file: GivenFile | undefined]>();
  /** The same table, with its text changed. */
  readonly edited = new Emitter<[file: GivenFile, before: string, after: string]>();
  readonly #clear: HTMLElement;
  #before = '';

  /** A single file that is dropped on `zone` comes here. */
  constructor(side: Side, zone: HTMLElement) {
    const picker = create('input', { type: 'file', hidden: '' });
    const pick = create('button', { 'aria-label': `Pick a file for ${side}` }, 'Pick a file…');
    this.#clear = create('button', { 'aria-label': `Clear ${side}`, hidden: '' }, 'Clear');
    this.buttons = create('span', { class: 'row buttons' }, pick, this.#clear, picker);
    this.text = create('textarea', {
      placeholder: PROMPTS[side],
      'aria-label': `Text of ${side}`,
      spellcheck: 'false',
      autocapitalize: 'off',
    });

    pick.addEventListener('click', () => picker.click());
    picker.addEventListener('change', () => {
      if (picker.files?.[0]) this.take(picker.files[0]);
      picker.value = '';
    });
    this.#clear.addEventListener('click', () => {
      this.take(undefined);
      this.text.focus();
    });
    zone.addEventListener('drop', (event) => {
      const [file, ...more] = event.dataTransfer?.files ?? [];
      if (!file || more.length > 0) return;
      event.preventDefault();
      event.stopPropagation();
      this.take(file);
    });
    this.#mountText();
  }

  take(content: File | string | undefined): void {
    const isLong = typeof content === 'string' && content.length > MAX_SHOWN_CHARACTERS;
    const taken = isLong ? new File([content], 'Pasted text') : (content ?? '');
    const file = typeof taken === 'string' ? typed(taken) : given(taken, taken.name || 'File');
    this.display(file, typeof taken === 'string' ? taken : undefined);
    this.replaced.emit(file);
  }

  /** A file has no text box. */
  display(file: GivenFile | undefined, text?: string): void {
    const hadFocus = this.text === document.activeElement;
    this.text.value = text ?? '';
    this.#before = this.text.value;
    this.text.hidden = file !== undefined && text === undefined;
    this.#clear.hidden = !file;
    if (hadFocus && this.text.hidden) this.#clear.focus();
  }

  #mountText(): void {
    const { text } = this;
    let replacesAll = false;
    text.addEventListener('beforeinput', () => {
      replacesAll = text.selectionEnd - text.selectionStart >= text.value.trim().length;
    });
    text.addEventListener('input', () => {
      const [before, after, file] = [this.#before, text.value, typed(text.value)];
      // A table that is pasted again under the same header is still the same table.
      const isNew = !before.trim() || (replacesAll && firstLineOf(before) !== firstLineOf(after));
      [this.#before, this.#clear.hidden, replacesAll] = [after, !file, false];
      if (file && !isNew) this.edited.emit(file, before, after);
      else this.replaced.emit(file);
    });
  }

  /** Takes what is pasted, but for a short text in the text box, which is an edit like any other. */
  paste(event: ClipboardEvent): void {
    // A spreadsheet offers a picture of its cells too, so text comes first.
    const content = event.clipboardData?.getData('text/plain') || event.clipboardData?.files[0];
    const isShort = typeof content === 'string' && content.length <= MAX_SHOWN_CHARACTERS;
    if (!content || (isShort && (event.target === this.text || !content.trim()))) return;
    event.preventDefault();
    this.take(content);
  }
}
