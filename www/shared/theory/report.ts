import type { Page } from '../engine.ts';
import type { Session } from '../model/session.ts';

/** What a view supplies to the Theory panel. */
export interface TheorySource {
  /** Changes when more of the same run is known. */
  version: () => string;
  /** Null if f breaks the assumptions, and undefined while it is awaited. */
  read: () => Page.Theory | null | undefined;
  /** Adds the parameter map, if the view has one. */
  mountMap?: () => void;
}

/** The engine's account of the theory, asked for again only when it may have changed. */
export class Report {
  readonly #session: Session;
  readonly #source: TheorySource;
  #held: [version: string, theory: Page.Theory | null | undefined] | undefined;

  constructor(session: Session, source: TheorySource) {
    [this.#session, this.#source] = [session, source];
  }

  get version(): string {
    return `${this.#session.revision} ${this.#source.version()}`;
  }

  get current(): Page.Theory | null | undefined {
    if (this.#held?.[0] !== this.version) this.#held = [this.version, this.#source.read()];
    return this.#held[1];
  }
}
