import type { Page } from '../../shared/engine.ts';
import type { PlaneSession } from '../context.ts';

/** The engine's account of the theory, worked out again only when more of the run is known. */
export class Report {
  readonly #session: PlaneSession;
  #held: [version: string, theory: Page.Theory | null] | undefined;

  constructor(session: PlaneSession) {
    this.#session = session;
  }

  get version(): string {
    return `${this.#session.revision} ${this.#session.lab.knownLength()}`;
  }

  get current(): Page.Theory | null {
    if (this.#held?.[0] !== this.version) this.#held = [this.version, this.#session.lab.theory()];
    return this.#held[1];
  }
}
