// The work on show, with its undo history: the page's only source of truth. Its getters read one
// signal, so an effect that uses them runs again whenever the work changes.
import { batch, signal } from '@preact/signals-core';
import type { Signal } from '@preact/signals-core';
import { isInputError } from '../engine.ts';
import type { InputError, Method, Scenario, Stop } from '../engine.ts';
import { Emitter } from './emitter.ts';
import { faultOf } from './fault.ts';
import type { Lab } from './lab.ts';
import { methodOf, sharesSchedule } from './methods.ts';
import { UndoHistory } from './undo-history.ts';
import { byMethod, edited, isPinned, isSame, remedied } from './work.ts';
import type { Origins, Variant, Work } from './work.ts';

export interface ComparedRun {
  variant: Variant;
  scenario: Scenario;
  /** Why it cannot run on this problem. */
  error: InputError | null;
}

interface Loaded<Engine extends Lab> {
  work: Work;
  facts: ReturnType<Engine['facts']>;
  compared: ComparedRun[];
  revision: number;
}

export class Session<Engine extends Lab = Lab> {
  readonly lab: Engine;
  readonly history = new UndoHistory<Work>();
  /** The lab has been given work. */
  readonly changed = new Emitter();
  /** And that is a new example, link or file, not an edit. */
  readonly opened = new Emitter();
  /** An edit had a side effect that the user should hear of. */
  readonly adjusted = new Emitter<[message: string]>();
  readonly #loaded: Signal<Loaded<Engine>>;
  readonly #epoch = signal(0);

  /** The lab is showing the scenario already. */
  constructor(lab: Engine, work: Work) {
    this.lab = lab;
    this.#loaded = signal({ work, facts: this.#readFacts(), compared: [], revision: 0 });
  }

  get work(): Work {
    return this.#loaded.value.work;
  }

  get facts(): ReturnType<Engine['facts']> {
    return this.#loaded.value.facts;
  }

  get compared(): ComparedRun[] {
    return this.#loaded.value.compared;
  }

  /** Counts the times that the lab has been given work. */
  get revision(): number {
    return this.#loaded.value.revision;
  }

  /** Changes when all that was typed but not taken has to go: on opening, Undo, Redo and Escape. */
  get epoch(): number {
    return this.#epoch.value;
  }

  get scenario(): Scenario {
    return this.work.scenario;
  }

  get method(): Method {
    return methodOf(this.scenario);
  }

  /** The stop rules as the user set them, even while they are lifted. */
  get ownStop(): Stop | undefined {
    return this.work.aside?.stop ?? this.scenario.stop;
  }

  /** Throws an InputError, and changes nothing, if the work is not valid. */
  open(work: Work): void {
    batch(() => {
      this.#commit(work);
      this.#epoch.value++;
    });
    this.opened.emit();
  }

  /** Applies the changes, or returns why not and keeps the last good run. */
  edit(changes: Partial<Scenario>, origins: Origins = {}): InputError | undefined {
    return faultOf(() => this.#commit(edited(this.work, changes, origins), changes)) ?? undefined;
  }

  compare(changes: Partial<Pick<Work, 'compared' | 'manyStarts'>>): void {
    this.#commit({ ...this.work, ...changes });
  }

  /** Eases the user's stop rules until the next edit, or `restoreStop`. */
  lift(eased: Stop): void {
    const { work, scenario, ownStop } = this;
    const stop = { ...ownStop, ...eased };
    this.#commit({
      ...work,
      scenario: { ...scenario, stop },
      aside: { ...work.aside, stop: ownStop },
    });
  }

  restoreStop(): void {
    const [{ work, scenario }, { stop, ...aside } = {}] = [this, this.work.aside];
    if (stop) this.#commit({ ...work, scenario: { ...scenario, stop }, aside });
  }

  undo(): void {
    this.withdraw(this.history.undo(this.work));
  }

  redo(): void {
    this.withdraw(this.history.redo(this.work));
  }

  /** Shows this work, and drops whatever was typed but not taken. */
  withdraw(work = this.work): void {
    batch(() => {
      this.#epoch.value++;
      this.reload(work);
    });
  }

  /**
   * Shows the same work anew, or other work without an undo step. It may have been accepted before
   * the engine knew all about f, so a setting that now proves invalid gives way.
   */
  reload(work = this.work): void {
    this.#load(work, {});
  }

  #readFacts() {
    return this.lab.facts() as ReturnType<Engine['facts']>;
  }

  #commit(wanted: Work, changes?: Partial<Scenario>): void {
    const previous = this.work;
    const method = wanted.picksMethod && this.lab.bestMethod?.(wanted.scenario);
    const work = method ? byMethod(wanted, method) : wanted;
    this.#load(work, changes, (taken) => {
      if (!isSame(previous, taken)) this.history.record(previous);
    });
  }

  /** Without `changes`, nothing gives way. */
  #load(work: Work, changes?: Partial<Scenario>, onTaken?: (work: Work) => void): void {
    const { scenario, manyStarts } = work;
    const runs = work.compared
      .filter((variant) => isPinned(variant) || variant.method !== methodOf(scenario))
      .map((variant) => ({
        variant,
        scenario: {
          ...scenario,
          ...((isPinned(variant) || !sharesSchedule(variant.method, methodOf(scenario))) && {
            schedule: undefined,
          }),
          ...variant,
          start: variant.start ?? scenario.start,
        },
      }));
    let errors: (InputError | null)[];
    try {
      errors = this.lab.load(
        scenario,
        runs.map((run) => run.scenario),
        manyStarts,
      );
    } catch (error) {
      const remedy = changes && isInputError(error) && remedied(work, error, changes);
      if (!remedy) throw error;
      this.#load(remedy.work, changes, onTaken);
      if (remedy.notice) this.adjusted.emit(remedy.notice);
      return;
    }
    const compared = runs.map((run, index) => ({ ...run, error: errors[index] ?? null }));
    batch(() => {
      onTaken?.(work);
      this.#loaded.value = {
        work,
        facts: this.#readFacts(),
        compared,
        revision: this.revision + 1,
      };
      this.changed.emit();
    });
  }
}
