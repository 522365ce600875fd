// One side's table in the dialog: its file, the user's choices for it, and what came of reading it.
import type { Choices, Role } from '../../shared/engine.ts';
import { Emitter } from '../../shared/model/emitter.ts';
import { typeset } from '../../shared/text/math.ts';
import { create, update } from '../../shared/ui/dom.ts';
import { afterEdit, merged } from './choices.ts';
import { Grid } from './grid.ts';
import { Intake } from './intake.ts';
import type { Finding, GivenFile, Reading, Side, TableSpec } from './protocol.ts';
import type { Reader } from './reader.ts';
import { sentence, showRemarks } from './remarks.ts';
import type { Shown } from './remarks.ts';
import { TableSettings } from './settings.ts';

const HEADINGS: Record<Side, string> = { A: 'A table, or $A$', b: '$b$, if it is apart' };
const ROLES: Record<Side, Role[]> = {
  A: ['a', 'b', 'weights', 'labels', 'indicators', 'ignored'],
  b: ['b', 'weights', 'labels', 'ignored'],
};

/** Each sheet or variable keeps its own. */
interface PartChoices {
  ofFile: Choices;
  ofSwapped: Choices;
  swaps: boolean;
}

export class Source {
  readonly element: HTMLElement;
  readonly intake: Intake;
  /** The file or a choice has changed. */
  readonly changed = new Emitter();
  /** A sheet or variable was chosen while this side has no file. */
  readonly partWanted = new Emitter<[name: string]>();
  file: GivenFile | undefined;
  reading: Reading | undefined;
  /** Whether its sheet or variable was chosen by the page. */
  isGuessed = false;
  readonly #side: Side;
  readonly #grid: Grid;
  readonly #settings: TableSettings;
  readonly #title = create('bdi', { class: 'hint file-name' });
  readonly #parts = create('select', { hidden: '' });
  readonly #fault = create('div', { class: 'fault', role: 'alert' });
  readonly #warnings = create('div', { class: 'warnings', role: 'status' });
  readonly #notes = create('p', { class: 'hint notes' });
  readonly #choices = new Map<string | undefined, PartChoices>();
  /** Whether the grid is to show the start of the next table that is read. */
  #wantsTop = false;
  #part: string | undefined;

  constructor(side: Side, reader: Reader) {
    this.#side = side;
    this.element = create('section', { id: `source-${side}`, class: 'source empty' });
    this.intake = new Intake(side, this.element);
    this.#grid = new Grid(side, reader);
    this.#settings = new TableSettings(side);
    const heading = create('h3', {}, ...typeset(HEADINGS[side]));
    this.element.append(
      create('div', { class: 'row top' }, heading, this.#title, this.#parts, this.intake.buttons),
      this.intake.text,
      this.#grid.element,
      this.#settings.element,
      create('div', { class: 'findings' }, this.#fault, this.#warnings, this.#notes),
    );

    this.intake.replaced.listen((file) => this.#replace(file));
    this.intake.edited.listen((file, before, after) => {
      this.#current.ofFile = afterEdit(this.#current.ofFile, before, after);
      this.keepChoicesFor(file);
    });
    this.#grid.chosen.listen((changes, name) => this.choose(changes, undefined, name));
    this.#settings.rowsChosen.listen((changes) => {
      this.choose(changes);
      this.#grid.reveal({ line: changes.firstLine ?? changes.lastLine });
    });
    this.#settings.layoutChosen.listen((changes) => this.choose(changes, false));
    this.#settings.swapChosen.listen((swaps) => {
      this.#current.swaps = swaps;
      this.#grid.reset();
      this.changed.emit();
    });
    this.#parts.addEventListener('change', () => {
      const name = this.#parts.value;
      if (!this.file) this.partWanted.emit(name);
      else if (this.#parts.selectedIndex === 0 && side === 'b') this.intake.take(undefined);
      else this.#choosePart(name);
    });
  }

  get spec(): TableSpec | undefined {
    const { ofFile, ofSwapped, swaps } = this.#current;
    const swapped = swaps ? ofSwapped : undefined;
    return this.file && { file: this.file, part: this.#part, choices: ofFile, swapped };
  }

  get #current(): PartChoices {
    const choices = this.#choices.get(this.#part) ?? { ofFile: {}, ofSwapped: {}, swaps: false };
    this.#choices.set(this.#part, choices);
    return choices;
  }

  /** By default the changes are to the table in the grid. */
  choose(changes: Choices, isOfSwapped = this.reading?.isSwapped, name?: string): void {
    const { variable, ...rest } = changes;
    if (variable !== undefined) {
      this.#choosePart(variable);
      return;
    }
    if ('table' in changes) {
      // Lines and roles belong to the table that they were chosen for.
      const { separator, decimalComma } = this.#current.ofFile;
      this.#choices.set(this.#part, {
        ofFile: merged({ separator, decimalComma }, changes),
        ofSwapped: {},
        swaps: false,
      });
      this.#wantsTop = true;
      this.changed.emit();
      return;
    }
    const key = isOfSwapped ? 'ofSwapped' : 'ofFile';
    this.#current[key] = merged(this.#current[key], rest, name);
    this.changed.emit();
  }

  /** Takes a sheet or a variable of the other side's file. */
  share(file: GivenFile, part: string): void {
    this.intake.display(file);
    this.#replace(file, part);
  }

  keepChoicesFor(file: GivenFile): void {
    this.file = file;
    this.changed.emit();
  }

  /** `other` is the other side's reading. */
  show(reading: Reading | undefined, other: Reading | undefined, isBApart: boolean): void {
    this.reading = reading;
    this.#adoptPart();
    const hadFocus = this.element.contains(document.activeElement);
    const { shown, fault, warnings = [], notes = [] } = reading ?? {};
    this.element.classList.toggle('unread', !shown);
    const offered = ROLES[this.#side].filter(
      (role) => role !== 'b' || this.#side === 'b' || !isBApart,
    );
    const ofA = this.#side === 'A' ? undefined : reading?.result?.isRow ? 'part of b' : 'unused';
    this.#grid.show(shown && { found: shown, fault, offered, ofA });
    if (this.#wantsTop && shown) this.#grid.reveal({ line: shown.firstLine });
    this.#wantsTop = false;
    const { ofFile, ofSwapped, swaps } = this.#current;
    if (reading)
      this.#settings.show(reading, reading.isSwapped ? ofSwapped : ofFile, ofFile, swaps);
    this.#offerParts(this.file ? reading : this.#side === 'b' ? other : undefined);
    showRemarks(this.#fault, fault ? [this.#remarkOn(fault)] : []);
    showRemarks(
      this.#warnings,
      warnings.map((warning) => this.#remarkOn(warning)),
    );
    update(this.#notes, { textContent: notes.map(sentence).join(' ') });
    // A remedy's button goes with the fault that it mends.
    if (hadFocus && !this.element.contains(document.activeElement)) this.#grid.element.focus();
  }

  /** Leads the user to the fault, and to its first remedy. */
  pointAtFault(): void {
    if (this.reading?.fault) this.#grid.reveal(this.reading.fault);
    this.#fault.scrollIntoView({ block: 'nearest' });
    this.#fault.querySelector('button')?.focus();
  }

  #replace(file: GivenFile | undefined, part?: string): void {
    [this.file, this.#part, this.isGuessed] = [file, part, false];
    this.#choices.clear();
    this.#title.textContent = file?.name ?? '';
    this.element.classList.toggle('empty', !file);
    this.show(undefined, undefined, false);
    this.changed.emit();
  }

  /** The part that was taken by default is the user's from then on, with any choices made for it. */
  #adoptPart(): void {
    const part = this.reading?.part;
    if (this.#part !== undefined || part === undefined || !this.file?.name) return;
    this.#choices.set(part, this.#current);
    this.#part = part;
  }

  get #hasChoices(): boolean {
    const { ofFile, swaps } = this.#current;
    const isPartGone = this.#part !== undefined && !this.reading?.parts.includes(this.#part);
    return swaps || isPartGone || Object.keys(ofFile).length > 0;
  }

  #forgetChoices(): void {
    this.#choices.delete(this.#part);
    if (!this.reading?.parts.includes(this.#part ?? '')) this.#part = undefined;
    this.changed.emit();
  }

  #choosePart(name: string): void {
    [this.#part, this.isGuessed] = [name, false];
    this.#grid.reset();
    this.changed.emit();
  }

  #offerParts(reading: Reading | undefined): void {
    const { parts = [], kind } = reading ?? {};
    const noun = kind === 'sheet' ? 'Sheet' : 'Variable';
    const options = parts.map((name) => new Option(`${noun} ${name}`, name));
    if (this.#side === 'b') options.unshift(new Option(`No ${noun.toLowerCase()}`, ''));
    if (options.map(({ text }) => text).join('') !== this.#parts.textContent)
      this.#parts.replaceChildren(...options);
    update(this.#parts, {
      hidden: parts.length < 2,
      ariaLabel: `${noun} for ${this.#side}`,
      value: (this.file && reading?.part) ?? '',
    });
  }

  #remarkOn(finding: Finding): Shown {
    const { message, remedies, line, column, isOfSwapped = false } = finding;
    const actions: NonNullable<Shown['actions']> = remedies.map(({ label, choices }) => ({
      label,
      act: () => this.choose(choices, isOfSwapped),
    }));
    if (finding === this.reading?.fault && actions.length === 0 && this.#hasChoices)
      actions.push({ label: 'Forget my choices', act: () => this.#forgetChoices() });
    if ((line ?? column) && isOfSwapped === this.reading?.isSwapped)
      actions.push({ label: 'Show', isQuiet: true, act: () => this.#grid.reveal(finding) });
    return { message, actions };
  }
}
