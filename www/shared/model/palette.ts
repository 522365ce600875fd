// The style sheet's colours, for the canvases.
import type { Page } from '../engine.ts';
import { manyStartsMethods, shortName } from './methods.ts';
import { runningRuns } from './runs.ts';
import type { NamedRun } from './runs.ts';
import type { Session } from './session.ts';

const LONGEST_TAG = 13;

/** A name short enough to stand beside a curve. For a pinned run, it is what sets that apart. */
export function tagOf({ name }: NamedRun): string {
  const tag = name.replace(/^pinned (\w+$)/, 'pinned').replace(/^(pinned )?\w+, /, '');
  return tag.length > LONGEST_TAG ? `${tag.slice(0, LONGEST_TAG - 1)}…` : tag;
}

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
    const [plain, twoLevel] = manyStartsMethods(session.method);
    const { manyStarts } = session.work;
    const names = running.length > 1 || manyStarts ? running.map(tagOf) : [];
    const manyStartsNames = [plain, twoLevel]
      .map(shortName)
      .map((name) => (names.includes(name) ? undefined : name));
    return {
      theme: this.theme,
      colors: {
        main,
        compared,
        manyStarts: [this.get(plain), this.get(twoLevel)],
        names,
        manyStartsNames,
      },
    };
  }
}
