// The work on show, with its undo history: the page's only source of truth.
import { isInputError } from '../engine.ts';
import type { ErrorCode, InputError, Method, Page, Params, Scenario } from '../engine.ts';
import type { Lab } from './lab.ts';
import { METHODS, methodOf, shortName } from './methods.ts';
import { Signal } from './signal.ts';
import { UndoHistory } from './undo-history.ts';

/** A compared run. A pinned one has its own parameters, and may have other parts of its own. */
export interface Variant {
  method: Method;
  params?: Params;
  start?: Page.Pair;
  regularizer?: Scenario['regularizer'];
  set?: Scenario['set'];
}

/** How parts of a scenario came about. An edit of such a part drops its entry. */
export interface Origins {
  /** Whether the page picks the method, as it does until the user chooses one. */
  picksMethod?: boolean;
  /** D, as it was typed. */
  constraints?: string;
}

export interface Work extends Origins {
  scenario: Scenario;
  compared: Variant[];
  manyStarts: boolean;
}

export interface ComparedRun {
  variant: Variant;
  scenario: Scenario;
  /** Why it cannot run on this problem. */
  error: InputError | null;
}

/** Why `exact` does not serve a problem, for each code that it is refused with. */
const BEYOND_EXACT: Partial<Record<ErrorCode, string>> = {
  needsStructure: 'Exact needs a matrix for f, a quadratic φ, and a D that is flat-sided or a ball',
  tooLarge: 'This problem is too large for Exact',
};

export const MAX_PINNED = 4;

export const isPinned = (variant: Variant): boolean => variant.params !== undefined;

export const alone = (scenario: Scenario): Work => ({ scenario, compared: [], manyStarts: false });

/** An objective can be far too large to compare, and is only ever replaced whole. */
function isSame(a: Work, b: Work): boolean {
  const rest = (work: Work) =>
    JSON.stringify({ ...work, scenario: { ...work.scenario, objective: null } });
  return a.scenario.objective === b.scenario.objective && rest(a) === rest(b);
}

export class Session<Engine extends Lab = Lab> {
  readonly lab: Engine;
  readonly history = new UndoHistory<Work>();
  /** The work was replaced by other valid work. */
  readonly changed = new Signal();
  /** And that is a new example, link or file, not an edit. */
  readonly opened = new Signal();
  /** An edit had a side effect that the user should hear of. */
  readonly adjusted = new Signal<[message: string]>();
  readonly historyChanged = new Signal();
  work: Work;
  facts: ReturnType<Engine['facts']>;
  compared: ComparedRun[] = [];

  /** The lab is showing the scenario already. */
  constructor(lab: Engine, scenario: Scenario) {
    this.work = alone(scenario);
    this.lab = lab;
    this.facts = this.#readFacts();
  }

  get scenario(): Scenario {
    return this.work.scenario;
  }

  get method(): Method {
    return methodOf(this.scenario);
  }

  /** Throws an InputError, and changes nothing, if the work is not valid. */
  open(work: Work): void {
    this.#commit(work);
    this.opened.emit();
  }

  /** Applies the changes, or returns why not and keeps the last good run. */
  edit(changes: Partial<Scenario>, origins: Origins = {}): InputError | undefined {
    try {
      this.#commit({
        ...this.work,
        ...(changes.method && { picksMethod: undefined }),
        ...(changes.set && { constraints: undefined }),
        ...origins,
        scenario: { ...this.scenario, ...changes },
      });
      return undefined;
    } catch (error) {
      if (!isInputError(error)) throw error;
      const remedy = this.#remedy(error, changes);
      if (!remedy) return error;
      const remaining = this.edit({ ...changes, ...remedy.changes }, origins);
      if (!remaining) this.adjusted.emit(remedy.message);
      return remaining;
    }
  }

  compare(changes: Partial<Omit<Work, 'scenario'>>): void {
    this.#commit({ ...this.work, ...changes });
  }

  forgetHistory(): void {
    this.history.clear();
    this.historyChanged.emit();
  }

  undo(): void {
    this.reload(this.history.undo(this.work));
  }

  redo(): void {
    this.reload(this.history.redo(this.work));
  }

  /**
   * Shows the same work anew, or other work without an undo step. It may have been accepted before
   * the engine knew all about f, so a setting that now proves invalid gives way.
   */
  reload(work = this.work): void {
    try {
      this.#load(work);
    } catch (error) {
      const remedy = isInputError(error) && this.#remedy(error, {}, work.scenario);
      if (!remedy) throw error;
      this.reload({ ...work, scenario: { ...work.scenario, ...remedy.changes } });
      this.adjusted.emit(remedy.message);
    }
  }

  #readFacts() {
    return this.lab.facts() as ReturnType<Engine['facts']>;
  }

  /** Where an edit makes a setting that it did not touch invalid, that setting gives way. */
  #remedy({ code, field }: InputError, changes: Partial<Scenario>, scenario = this.scenario) {
    if (code === 'needsBoundedSet' && !changes.method) {
      const method = METHODS[methodOf(scenario)].byProjection;
      const message = `D is unbounded, so ${shortName(method)} takes over from ${shortName(methodOf(scenario))}.`;
      return { changes: { method }, message };
    }
    if (field === 'method' && code in BEYOND_EXACT && !changes.method) {
      const message = `${BEYOND_EXACT[code]}, so Accelerated takes over.`;
      return { changes: { method: 'accelerated' as const }, message };
    }
    if (field === 'params.step' && !changes.params) {
      const message = 'The step size was too long for this f, and is back at 1/L.';
      return { changes: { params: { ...scenario.params, step: undefined } }, message };
    }
    if (field === 'stop.misfit' && !changes.stop) {
      const message = 'This f has no misfit, so the limit on it is gone.';
      return { changes: { stop: { ...scenario.stop, misfit: undefined } }, message };
    }
    return undefined;
  }

  #commit(wanted: Work): void {
    const previous = this.work;
    const method = wanted.picksMethod && this.lab.bestMethod?.(wanted.scenario);
    const work = method ? { ...wanted, scenario: { ...wanted.scenario, method } } : wanted;
    this.#load(work, () => {
      if (!isSame(previous, work)) this.history.record(previous);
    });
  }

  #load(work: Work, onAccepted?: () => void): void {
    const { scenario, manyStarts } = work;
    const runs = work.compared
      .filter((variant) => isPinned(variant) || variant.method !== methodOf(scenario))
      .map((variant) => ({
        variant,
        scenario: { ...scenario, ...variant, start: variant.start ?? scenario.start },
      }));
    const errors = this.lab.load(
      scenario,
      runs.map((run) => run.scenario),
      manyStarts,
    );
    this.compared = runs.map((run, index) => ({ ...run, error: errors[index] ?? null }));
    this.work = work;
    this.facts = this.#readFacts();
    onAccepted?.();
    this.changed.emit();
    this.historyChanged.emit();
  }
}
