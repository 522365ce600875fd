// One file, picked, dropped or pasted, with its preview and the controls that correct its layout.
import type { Layout, MatrixFile } from '../../shared/engine.ts';
import { Signal } from '../../shared/model/signal.ts';
import { typeset } from '../../shared/text/math.ts';
import { create } from '../../shared/ui/dom.ts';
import { matrixPreview, textPreview } from './preview.ts';
import type { Reading } from './worker.ts';

const MAX_BYTES = 250e6;
/** Longer pasted text is kept out of the text box, which would crawl. */
const MAX_SHOWN_CHARACTERS = 100_000;
const LABEL_COLUMNS = Array.from({ length: 30 }, (_, i): [number, string] => [
  i + 1,
  `column ${i + 1}`,
]);

const CORRECTIONS: [keyof Layout, string, [unknown, string][]][] = [
  [
    'separator',
    'Separator',
    [
      ['comma', 'comma'],
      ['semicolon', 'semicolon'],
      ['tab', 'tab'],
      ['bar', 'bar'],
      ['blank', 'blanks'],
      ['none', 'one column'],
    ],
  ],
  [
    'header',
    'Header',
    [
      [true, 'first row'],
      [false, 'none'],
    ],
  ],
  ['labelColumn', 'Labels', [[0, 'none'], ...LABEL_COLUMNS]],
  [
    'decimalComma',
    'Decimal mark',
    [
      [false, 'point'],
      [true, 'comma'],
    ],
  ],
];

export class Source {
  readonly element: HTMLElement;
  readonly changed = new Signal();
  matrix: MatrixFile | undefined;
  #file: Blob | undefined;
  #worker: Worker | undefined;
  readonly #title = create('span', { class: 'hint' });
  readonly #text: HTMLTextAreaElement;
  readonly #lists: HTMLSelectElement[];
  readonly #corrections = create('div', { class: 'row hint', hidden: '' });
  readonly #preview: HTMLElement;
  readonly #message = create('p', { class: 'message', role: 'alert' });

  /** `symbol` is A or b. */
  constructor(symbol: string, heading: string) {
    const picker = create('input', { type: 'file', hidden: '' });
    const pick = create('button', { 'aria-label': `Pick a file for ${symbol}` }, 'Pick a file…');
    const clear = create('button', { 'aria-label': `Clear ${symbol}` }, 'Clear');
    this.#text = create('textarea', {
      rows: '3',
      placeholder: 'Or drop a file, or paste, here',
      'aria-label': `Text of ${symbol}`,
      spellcheck: 'false',
    });
    this.#preview = create('div', {
      class: 'preview',
      tabindex: '0',
      role: 'group',
      'aria-label': `Preview of ${symbol}`,
    });
    this.#lists = CORRECTIONS.map(([, name, options]) => {
      const list = create(
        'select',
        { 'aria-label': `${name} of ${symbol}` },
        new Option('detect', ''),
        ...options.map(([value, text]) => new Option(text, JSON.stringify(value))),
      );
      this.#corrections.append(create('label', {}, `${name} `, list));
      return list;
    });
    const top = create(
      'div',
      { class: 'row' },
      create('span', { class: 'heading' }, ...typeset(heading)),
      pick,
      clear,
      this.#title,
      picker,
    );
    this.element = create(
      'div',
      { id: `source-${symbol}`, class: 'group' },
      top,
      this.#text,
      this.#corrections,
      this.#message,
      this.#preview,
    );

    pick.addEventListener('click', () => picker.click());
    clear.addEventListener('click', () => this.take(undefined));
    picker.addEventListener('change', () => {
      this.take(picker.files?.[0]);
      picker.value = '';
    });
    this.#corrections.addEventListener('change', () => this.#read());
    this.#text.addEventListener('input', () => {
      [this.#file, this.#title.textContent] = [
        this.#text.value.trim() ? new Blob([this.#text.value]) : undefined,
        '',
      ];
      this.#read();
    });
    this.#text.addEventListener('paste', (event) => {
      const text = event.clipboardData?.getData('text') ?? '';
      if (text.length <= MAX_SHOWN_CHARACTERS) return;
      event.preventDefault();
      this.take(new File([text], 'Pasted text'));
    });
    this.element.addEventListener('drop', (event) => {
      const [file, ...more] = event.dataTransfer?.files ?? [];
      if (!file || more.length > 0) return;
      event.preventDefault();
      event.stopPropagation();
      this.take(file);
    });
  }

  get isEmpty(): boolean {
    return this.#file === undefined;
  }

  take(file: File | undefined): void {
    [this.#file, this.#title.textContent, this.#text.value] = [file, file?.name ?? '', ''];
    for (const list of this.#lists) list.value = '';
    this.#read();
  }

  /** Any reading still under way is dropped. */
  #read(): void {
    const file = this.#file;
    this.#worker?.terminate();
    this.#show(undefined);
    if (!file) return;
    if (file.size > MAX_BYTES) {
      this.#show({ error: 'The file may be at most 250 MB' });
      return;
    }
    const chosen = CORRECTIONS.flatMap(([key], i) =>
      this.#lists[i]?.value ? [[key, JSON.parse(this.#lists[i].value)]] : [],
    );
    this.#preview.textContent = 'Reading…';
    this.element.ariaBusy = 'true';
    const worker = (this.#worker = new Worker(new URL('./worker.ts', import.meta.url), {
      type: 'module',
    }));
    worker.onmessage = ({ data }: MessageEvent<Reading>) => {
      worker.terminate();
      this.#show(data);
    };
    worker.onerror = () => this.#show({ error: 'The file reader stopped unexpectedly' });
    worker.postMessage({ file, layout: Object.fromEntries(chosen) as Layout });
  }

  #show(reading: Reading | undefined): void {
    const [file, error] = [this.#file, reading && 'error' in reading ? reading.error : undefined];
    this.matrix = reading && 'matrix' in reading ? reading.matrix : undefined;
    this.element.ariaBusy = null;
    this.#message.textContent = error ? `${error}.` : '';
    this.#preview.replaceChildren(...(this.matrix ? matrixPreview(this.matrix) : []));
    if (error && file) {
      void textPreview(file).then((lines) => {
        if (this.#file === file && !this.matrix) this.#preview.replaceChildren(lines);
      });
    }
    const layout = this.matrix?.layout;
    this.#corrections.hidden = !file || (this.matrix !== undefined && !layout);
    CORRECTIONS.forEach(([key, , options], i) => {
      const [list, found] = [this.#lists[i], options.find(([value]) => value === layout?.[key])];
      if (list?.options[0])
        list.options[0].text = found && list.value === '' ? `${found[1]} (detected)` : 'detect';
    });
    this.changed.emit();
  }
}
