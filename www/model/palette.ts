// The style sheet's colours, for the canvases.
import type { Page } from '../engine.ts';
import { crowdMethods, runningRuns } from './runs.ts';
import type { Session } from './session.ts';

export class Palette {
  readonly #element: Element;
  readonly #known = new Map<string, string>();

  /** Reads the colours that apply at `element`. */
  constructor(element: Element) {
    this.#element = element;
  }

  /** The colour scheme has changed. */
  forget(): void {
    this.#known.clear();
  }

  get(name: string): string {
    const value =
      this.#known.get(name) ?? getComputedStyle(this.#element).getPropertyValue(`--${name}`).trim();
    this.#known.set(name, value);
    return value;
  }

  get theme(): Page.Look['theme'] {
    const names = ['font', 'paper', 'ink', 'muted', 'set', 'solution', 'warning'] as const;
    return Object.fromEntries(names.map((name) => [name, this.get(name)])) as Page.Look['theme'];
  }

  lookOf(session: Session): Page.Look {
    const running = runningRuns(session);
    const [main = '', ...compared] = running.map(({ color }) => this.get(color));
    const [plain, twoLevel] = crowdMethods(session);
    return {
      theme: this.theme,
      colors: { main, compared, crowd: [this.get(plain), this.get(twoLevel)] },
    };
  }
}
