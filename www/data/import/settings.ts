// The controls under a grid: its lines, and how the file is laid out.
import type { Choices } from '../../shared/engine.ts';
import { Emitter } from '../../shared/model/emitter.ts';
import { count } from '../../shared/text/numbers.ts';
import { create, update } from '../../shared/ui/dom.ts';
import type { Reading, Side } from './protocol.ts';

type LayoutKey = 'separator' | 'header' | 'decimalComma';

const LAYOUT: [LayoutKey, string, [unknown, string][]][] = [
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
      [true, 'yes'],
      [false, 'none'],
    ],
  ],
  [
    'decimalComma',
    'Decimal mark',
    [
      [false, 'point'],
      [true, 'comma'],
    ],
  ],
];

export class TableSettings {
  readonly element: HTMLElement;
  /** A choice for the table in the grid. */
  readonly rowsChosen = new Emitter<[Choices]>();
  /** A choice for the file, before any swap. */
  readonly layoutChosen = new Emitter<[Choices]>();
  readonly swapChosen = new Emitter<[boolean]>();
  readonly #lines: Record<'firstLine' | 'lastLine', HTMLInputElement>;
  readonly #drops: HTMLInputElement;
  readonly #dropped = create('span', { class: 'dropped' });
  readonly #tables = create('select', { hidden: '' });
  readonly #swaps: HTMLInputElement;
  readonly #lists: HTMLSelectElement[];

  constructor(side: Side) {
    const lineField = (key: 'firstLine' | 'lastLine', name: string) => {
      const field = create('input', { inputmode: 'numeric', 'aria-label': `${name} of ${side}` });
      field.addEventListener('change', () => {
        const text = field.value.replace(/[\s,]/g, '');
        const isValid = /^([1-9]\d{0,8})?$/.test(text);
        field.ariaInvalid = String(!isValid);
        field.setCustomValidity(isValid ? '' : 'A line is a whole number, from 1.');
        if (field.reportValidity()) this.rowsChosen.emit({ [key]: Number(text) || undefined });
      });
      return field;
    };
    const checkbox = (name: string) =>
      create('input', { type: 'checkbox', 'aria-label': `${name} of ${side}` });
    this.#lines = {
      firstLine: lineField('firstLine', 'First line'),
      lastLine: lineField('lastLine', 'Last line'),
    };
    this.#drops = checkbox('Leave out incomplete rows');
    this.#drops.addEventListener('change', () =>
      this.rowsChosen.emit({ dropIncomplete: this.#drops.checked, dropUnreadable: undefined }),
    );
    this.#swaps = checkbox('Swap rows and columns');
    this.#swaps.addEventListener('change', () => this.swapChosen.emit(this.#swaps.checked));

    const layout = create('div', { id: `layout-${side}`, class: 'row layout', hidden: '' });
    this.#lists = LAYOUT.map(([key, name, options]) => {
      const list = create(
        'select',
        { 'aria-label': `${name} of ${side}` },
        new Option('detect', ''),
        ...options.map(([value, text]) => new Option(text, JSON.stringify(value))),
      );
      list.addEventListener('change', () =>
        this.layoutChosen.emit({
          [key]: list.value ? (JSON.parse(list.value) as unknown) : undefined,
        }),
      );
      layout.append(create('label', {}, `${name} `, list));
      return list;
    });
    layout.append(create('label', {}, this.#swaps, 'Swap rows and columns'));
    const more = create(
      'button',
      {
        class: 'link',
        'aria-label': `Layout of ${side}`,
        'aria-expanded': 'false',
        'aria-controls': layout.id,
      },
      'Layout',
    );
    more.addEventListener('click', () => {
      layout.hidden = !layout.hidden;
      more.ariaExpanded = String(!layout.hidden);
    });

    this.#tables.ariaLabel = `Table of ${side}`;
    this.#tables.addEventListener('change', () =>
      this.layoutChosen.emit({ table: this.#tables.value || undefined }),
    );
    const { firstLine, lastLine } = this.#lines;
    const rows = create(
      'div',
      { class: 'row' },
      this.#tables,
      create('span', { class: 'lines' }, 'Lines ', firstLine, ' to ', lastLine),
      create('label', {}, this.#drops, 'Leave out incomplete rows', this.#dropped),
      more,
    );
    this.element = create('div', { class: 'table-settings' }, rows, layout);
  }

  /** `ofGrid` and `ofFile` differ if the grid shows the swapped table. */
  show(reading: Reading, ofGrid: Choices, ofFile: Choices, wantsSwap: boolean): void {
    const { shown, layout, result, kind } = reading;
    for (const key of ['firstLine', 'lastLine'] as const) {
      const field = this.#lines[key];
      field.placeholder = shown?.[key] ? count(shown[key]) : '';
      // Typing goes on undisturbed by the answer to an earlier choice.
      if (field === document.activeElement) continue;
      const line = ofGrid[key];
      update(field, { value: line === undefined ? '' : count(line), ariaInvalid: null });
    }
    this.#drops.checked = ofGrid.dropUnreadable ?? ofGrid.dropIncomplete ?? false;
    this.#dropped.textContent = this.#drops.checked && result ? ` (${count(result.dropped)})` : '';
    this.#swaps.checked = wantsSwap;
    const tables = (layout?.tables ?? []).map(
      ({ name, size }) => new Option(`${name} (${size.map(count).join('×')})`, name),
    );
    this.#tables.replaceChildren(new Option('Choose a table', ''), ...tables);
    update(this.#tables, { value: ofFile.table ?? '', hidden: tables.length < 2 });
    LAYOUT.forEach(([key, , options], i) => {
      const list = this.#lists[i];
      if (!list?.options[0] || !list.parentElement) return;
      const found = options.find(([value]) => value === layout?.[key]);
      list.value = ofFile[key] === undefined ? '' : JSON.stringify(ofFile[key]);
      list.options[0].text = found && list.value === '' ? `${found[1]} (detected)` : 'detect';
      list.parentElement.hidden = !layout?.isText || (kind === 'sheet' && key === 'separator');
    });
  }
}
