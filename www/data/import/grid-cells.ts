// The elements of the grid: a column's head, with its role, and a line.
import type { Role } from '../../shared/engine.ts';
import { count } from '../../shared/text/numbers.ts';
import { create, update } from '../../shared/ui/dom.ts';
import type { Cells, Column, Side } from './protocol.ts';

type Row = Cells['rows'][number];

export interface Place {
  line?: number;
  column?: number;
}

const ROLE_NAMES: Record<Role, string> = {
  a: 'part of A',
  b: 'b',
  weights: 'weights',
  labels: 'labels',
  indicators: 'indicators',
  ignored: 'ignored',
};

const USES: Record<Row['use'], string> = {
  data: '',
  header: ', the header',
  aside: ', set aside',
  incomplete: ', incomplete',
};

/** Longer cells are cut short, and given whole in a tooltip. */
const SHORT_CELL = 10;

/** It is kept while its column is in view, so that its list keeps the focus. */
export class ColumnHead {
  readonly element: HTMLElement;
  readonly #name = create('bdi');
  readonly #list: HTMLSelectElement;

  constructor(side: Side, column: number, choose: (role: Role, name: string) => void) {
    this.#list = create('select', { 'aria-label': `Role of column ${column} of ${side}` });
    this.#list.addEventListener('change', () => choose(this.#list.value as Role, this.#name.title));
    this.element = create(
      'th',
      { scope: 'col', 'aria-colindex': String(column + 1) },
      create('span', { class: 'name' }, create('small', {}, count(column)), ' ', this.#name),
      this.#list,
    );
  }

  /** `offered` are the roles that the user may choose, and `ofA` what the role a is called. */
  show({ name, role }: Column, offered: Role[], ofA = ROLE_NAMES.a): void {
    const roles = offered.includes(role) ? offered : [role, ...offered];
    const options = roles.map((one) => new Option(one === 'a' ? ofA : ROLE_NAMES[one], one));
    if (options.map(({ text }) => text).join('') !== this.#list.textContent)
      this.#list.replaceChildren(...options);
    update(this.#list, { value: role });
    update(this.#name, { textContent: name, title: name });
    this.element.dataset.role = role;
  }
}

function cellOf(text: string, { column, role }: Column, isAtFault: boolean): HTMLElement {
  const cell = create('td', { 'data-role': role, 'aria-colindex': String(column + 1) }, text);
  if (text.length > SHORT_CELL) cell.title = text;
  if (!isAtFault) return cell;
  cell.className = 'at-fault';
  cell.append(create('span', { class: 'visually-hidden' }, ' (at fault)'));
  return cell;
}

export function rowOf({ line, use, cells }: Row, columns: Column[], fault?: Place): HTMLElement {
  const number = create(
    'button',
    { tabindex: '-1', 'aria-label': `Line ${count(line)}${USES[use]}` },
    count(line),
  );
  const isAtFault = fault?.line === line;
  const body = columns.map((column, j) =>
    cellOf(cells[j] ?? '', column, isAtFault && (fault.column ?? column.column) === column.column),
  );
  // A title or a remark runs on over the empty cells after it.
  const last = cells.findLastIndex((cell) => cell !== '');
  if (use === 'aside' && last === 0 && !isAtFault) {
    body.length = 1;
    body[0]?.setAttribute('colspan', String(columns.length + 1));
  } else body.push(create('td', { class: 'rest' }));
  return create(
    'tr',
    { class: use, 'data-line': String(line), 'aria-rowindex': String(line + 1) },
    create('th', { scope: 'row', ...(isAtFault && { class: 'at-fault' }) }, number),
    ...body,
  );
}
