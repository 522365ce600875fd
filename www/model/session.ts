// The scenario on show: the page's only source of truth.
import { PageLab } from '../engine.ts';
import type { InputError, Method, Page, Scenario } from '../engine.ts';
import type { Example } from './gallery.ts';
import { Signal } from './signal.ts';

function isInputError(error: unknown): error is InputError {
  return error instanceof Error && 'field' in error;
}

export class Session {
  readonly lab: PageLab;
  /** The scenario was replaced by a valid one. */
  readonly changed = new Signal();
  /** And that one is a new example, not an edit. */
  readonly opened = new Signal();
  example: Example;
  scenario: Scenario;
  facts: Page.Facts;

  constructor(example: Example) {
    this.example = example;
    this.scenario = example.scenario;
    this.lab = new PageLab(example.scenario);
    this.facts = this.lab.facts();
  }

  get method(): Method {
    return this.scenario.method ?? 'gprm';
  }

  open(example: Example): void {
    this.example = example;
    this.#load(example.scenario);
    this.opened.emit();
  }

  /** Applies the changes, or returns why not and keeps the last good run. */
  edit(changes: Partial<Scenario>): InputError | undefined {
    try {
      this.#load({ ...this.scenario, ...changes });
      return undefined;
    } catch (error) {
      if (isInputError(error)) return error;
      throw error;
    }
  }

  #load(scenario: Scenario): void {
    this.lab.load(scenario);
    this.scenario = scenario;
    this.facts = this.lab.facts();
    this.changed.emit();
  }
}
