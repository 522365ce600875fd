// The file's cells. Only those in view are fetched from the worker and made into elements.
import type { Choices, Role } from '../../shared/engine.ts';
import { Emitter } from '../../shared/model/emitter.ts';
import { count } from '../../shared/text/numbers.ts';
import { create } from '../../shared/ui/dom.ts';
import { ColumnHead, rowOf } from './grid-cells.ts';
import type { Place } from './grid-cells.ts';
import type { Cells, Found, Side } from './protocol.ts';
import type { Reader } from './reader.ts';
import { ScrollAxis } from './scroll-axis.ts';

/** Sizes in rem. The style sheet gets them from here. */
const [LINE_HEIGHT, HEAD_HEIGHT, DIGIT_WIDTH] = [1.6, 3.6, 0.48];
const [LEAST_WIDTH, EASY_WIDTH, MOST_WIDTH] = [7, 9, 13];

export interface GridContent {
  found: Found;
  fault?: Place;
  offered: Role[];
  /** What to call the role a, if not the usual. */
  ofA?: string;
}

/** All columns are shown at once if they can be. Otherwise each has room for the longest cell. */
function columnWidth(columns: number, longestCell: number, room: number): number {
  const needed = Math.min(1.1 + DIGIT_WIDTH * longestCell, MOST_WIDTH, room);
  const share = room / Math.max(columns, 1);
  return share >= LEAST_WIDTH
    ? Math.min(share, Math.max(needed, EASY_WIDTH))
    : Math.max(needed, LEAST_WIDTH);
}

export class Grid {
  readonly element: HTMLElement;
  /** With the name of the column, if it is a role that was chosen. */
  readonly chosen = new Emitter<[changes: Choices, name?: string]>();
  readonly #side: Side;
  readonly #reader: Reader;
  readonly #down = new ScrollAxis();
  readonly #across = new ScrollAxis();
  readonly #heads = new Map<number, ColumnHead>();
  readonly #corner = create('th', { scope: 'col' }, create('small', {}, 'line'));
  readonly #rest = create('td', { class: 'rest' });
  readonly #head = create('tr', { 'aria-rowindex': '1' }, this.#corner, this.#rest);
  readonly #body = create('tbody');
  readonly #table = create('table', {}, create('thead', {}, this.#head), this.#body);
  readonly #menu = create('div', { class: 'line-menu' });
  #content: GridContent | undefined;
  /** In characters, among the cells of data that have been in view. */
  #longest = 0;
  /** A place to bring into view once the grid has a size. */
  #wanted: Place | undefined;

  constructor(side: Side, reader: Reader) {
    [this.#side, this.#reader] = [side, reader];
    const view = create('div', { class: 'view' }, this.#table);
    this.element = create(
      'div',
      { class: 'grid', tabindex: '0', role: 'group', 'aria-label': `Cells of ${side}` },
      create('div', { class: 'extent' }, view),
    );
    new ResizeObserver(() => this.#layOut()).observe(this.element);
    this.element.addEventListener('scroll', () => this.#followScrollBars());
    this.element.addEventListener('wheel', (event) => this.#onWheel(event), { passive: false });
    this.element.addEventListener('keydown', (event) => this.#onKey(event));
    this.#mountLineMenu();
  }

  show(content: GridContent | undefined): void {
    const [before, { fault } = {}] = [this.#content?.fault, content];
    this.#content = content;
    if (fault && (fault.line !== before?.line || fault.column !== before?.column))
      this.#wanted = fault;
    if (content) this.#layOut();
    else this.reset();
  }

  /** Another table is coming. */
  reset(): void {
    [this.#content, this.#wanted, this.#longest] = [undefined, undefined, 0];
    this.#draw({ columns: [], rows: [] });
    for (const axis of [this.#down, this.#across]) axis.moveTo(1);
    this.#layOut();
  }

  reveal(place: Place): void {
    this.#wanted = place;
    this.#layOut();
  }

  #layOut(): void {
    const { clientWidth, clientHeight, style } = this.element;
    if (clientWidth === 0) return;
    const { lines = 0, width = 0 } = this.#content?.found ?? {};
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const [line, head] = [Math.round(LINE_HEIGHT * rem), Math.round(HEAD_HEIGHT * rem)];
    const gutter = Math.round((1.1 + DIGIT_WIDTH * Math.max(count(lines).length, 3)) * rem);
    const room = clientWidth - gutter;
    const column = Math.floor(columnWidth(width, this.#longest, room / rem) * rem);
    this.#down.fit(lines, line, clientHeight - head);
    this.#across.fit(width, column, room);
    const sizes = {
      line,
      head,
      gutter,
      column,
      'view-width': clientWidth,
      'view-height': clientHeight,
      'range-across': this.#across.range,
      'range-down': this.#down.range,
    };
    for (const [name, size] of Object.entries(sizes)) style.setProperty(`--${name}`, `${size}px`);
    Object.assign(this.#table, { ariaRowCount: lines + 1, ariaColCount: width + 1 });

    if (this.#wanted?.line) this.#down.reveal(this.#wanted.line);
    if (this.#wanted?.column) this.#across.reveal(this.#wanted.column);
    this.#moveScrollBars();
  }

  #moveScrollBars(): void {
    this.element.scrollTo(this.#across.offset, this.#down.offset);
    this.#fetch();
  }

  #followScrollBars(): void {
    const place = () => `${this.#down.first} ${this.#across.first}`;
    const before = place();
    this.#down.follow(this.element.scrollTop);
    this.#across.follow(this.element.scrollLeft);
    if (place() === before) return;
    this.#wanted = undefined;
    this.#fetch();
  }

  /** Where the scroll bar is squeezed, the wheel still moves the cells at the usual pace. */
  #onWheel(event: WheelEvent): void {
    const [across, down] = [this.#across.squeeze, this.#down.squeeze];
    if ((across === 1 && down === 1) || event.ctrlKey) return;
    event.preventDefault();
    const { deltaX, deltaY, shiftKey } = event;
    const [x, y] = shiftKey && deltaX === 0 ? [deltaY, 0] : [deltaX, deltaY];
    const outward = (pixels: number) => Math.sign(pixels) * Math.ceil(Math.abs(pixels));
    this.element.scrollBy(outward(x * across), outward(y * down));
  }

  #onKey(event: KeyboardEvent): void {
    const [down, across] = [this.#down, this.#across];
    const ends = event.ctrlKey || event.metaKey ? down : across;
    const moves: Record<string, [ScrollAxis, number]> = {
      ArrowUp: [down, -1],
      ArrowDown: [down, 1],
      ArrowLeft: [across, -1],
      ArrowRight: [across, 1],
      PageUp: [down, -down.inView],
      PageDown: [down, down.inView],
      Home: [ends, -Infinity],
      End: [ends, Infinity],
    };
    const [axis, by = 0] = moves[event.key] ?? [];
    if (event.key === 'Escape' && this.#menu.isConnected) this.#menu.remove();
    else if (axis && event.target === this.element && !event.altKey) {
      this.#wanted = undefined;
      axis.moveTo(axis.first + by);
      this.#moveScrollBars();
    } else return;
    event.preventDefault();
  }

  /** A line's number offers to make it the first or the last. */
  #mountLineMenu(): void {
    const offer = (key: 'firstLine' | 'lastLine', label: string) => {
      const button = create('button', {}, label);
      button.addEventListener('click', () => {
        const line = Number(this.#menu.closest('tr')?.dataset.line);
        this.element.focus();
        this.chosen.emit({ [key]: line });
      });
      return button;
    };
    this.#menu.append(offer('firstLine', 'Start here'), offer('lastLine', 'End here'));
    this.#body.addEventListener('click', ({ target }) => {
      const head = target instanceof Element ? target.closest('th') : null;
      if (!head || head.contains(this.#menu)) this.#menu.remove();
      else head.append(this.#menu);
    });
  }

  #fetch(): void {
    const [content, down, across] = [this.#content, this.#down, this.#across];
    if (!content) return;
    this.#reader.cells(
      this.#side,
      [down.first, across.first, down.inView + 1, across.inView + 1],
      (cells) => this.#content === content && this.#draw(cells),
    );
  }

  #draw({ columns, rows }: Cells): void {
    const { fault, offered = [], ofA } = this.#content ?? {};
    const hadFocus = this.element.contains(document.activeElement);
    for (const [number, { element }] of this.#heads) {
      if (columns.some(({ column }) => column === number)) continue;
      element.remove();
      this.#heads.delete(number);
    }
    let previous: HTMLElement = this.#corner;
    for (const column of columns) {
      const head = this.#headOf(column.column);
      head.show(column, offered, ofA);
      if (!head.element.isConnected) previous.after(head.element);
      previous = head.element;
    }
    this.#menu.remove();
    this.#body.replaceChildren(...rows.map((row) => rowOf(row, columns, fault)));
    this.#table.style.setProperty('--columns', String(columns.length));
    if (hadFocus && !this.element.contains(document.activeElement)) this.element.focus();

    const cells = rows.flatMap((row) => (row.use === 'data' ? row.cells : []));
    const longest = Math.max(0, ...cells.map(({ length }) => length));
    // The columns widen only at first, so that they keep still while the grid scrolls.
    if (this.#longest === 0 && longest > 0) {
      this.#longest = longest;
      this.#layOut();
    } else this.#wanted = undefined;
  }

  #headOf(column: number): ColumnHead {
    const head =
      this.#heads.get(column) ??
      new ColumnHead(this.#side, column, (role, name) =>
        this.chosen.emit({ columns: [{ column, role }] }, name || undefined),
      );
    this.#heads.set(column, head);
    return head;
  }
}
