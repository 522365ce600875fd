// The style sheet's colours, for the canvases.
import type { Method, Page } from '../engine.ts';
import { METHODS } from '../model/methods.ts';
import type { Session } from '../model/session.ts';
import { Signal } from '../model/signal.ts';

function readColors(): { theme: Page.Theme; methods: Record<string, string> } {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string) => style.getPropertyValue(`--${name}`).trim();
  return {
    theme: {
      font: read('font'),
      paper: read('paper'),
      ink: read('ink'),
      muted: read('muted'),
      set: read('set'),
      solution: read('solution'),
    },
    methods: Object.fromEntries(Object.keys(METHODS).map((method) => [method, read(method)])),
  };
}

export class Palette {
  /** The system went from light to dark, or back. */
  readonly changed = new Signal();
  #colors = readColors();

  constructor(session: Session) {
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
      this.#colors = readColors();
      this.changed.emit();
    });
    session.changed.listen(() => {
      document.documentElement.style.setProperty('--accent', `var(--${session.method})`);
    });
  }

  get theme(): Page.Theme {
    return this.#colors.theme;
  }

  colorOf(method: Method): string {
    return this.#colors.methods[method] ?? this.theme.ink;
  }
}
