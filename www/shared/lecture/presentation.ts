// What a view supplies for lectures, videos, embeds and the headings of figures.
import { effect } from '@preact/signals-core';
import type { Size } from '../model/camera.ts';
import type { KeyEntry } from '../model/key.ts';
import type { SettingValues } from '../model/settings.ts';
import { typeset } from '../text/math.ts';
import type { Exhibit } from '../ui/chart-canvas.ts';
import { create } from '../ui/dom.ts';
import './formulas.css';

/** A view's main picture, for the time of one video. */
export interface Footage {
  key: KeyEntry[];
  /** Draws the lab's present position, with its latest pass played out as far as `blend`. */
  draw: (canvas: HTMLCanvasElement, scale: number, size: Size, blend: number) => void;
}

/** What a presenter's clicker does. */
export interface Clicker {
  forward: () => void;
  back: () => void;
}

/** A chart besides the curves. Its canvas has its name as its id, perhaps with -chart after it. */
export interface LectureChart {
  name: SettingValues['lectureChart'];
  title: string;
  /** What brings it on show. */
  page: Partial<SettingValues> & Pick<SettingValues, 'panel'>;
  /** The row of the one slider that goes with it. */
  slider: () => Element | null;
  isOffered: () => boolean;
}

export interface Presentation {
  charts: LectureChart[];
  /** f, D, φ unless it is ½‖x‖², and the method, with mathematics between dollar signs. */
  statement: () => string[];
  /** Puts the statement above the scene of an embedded page. */
  showFormulas: () => void;
  /** In the order of `MEASURES`. */
  curves: Exhibit[];
  footage: () => Footage;
  /** Without it, the clicker moves by whole passes. */
  mountClicker?: () => Promise<Clicker>;
}

/** An element that keeps showing the statement. */
export function formulasOf(statement: () => string[]): HTMLElement {
  // A long statement scrolls, which the keyboard must be able to do too.
  const element = create('ul', { class: 'formulas', tabindex: '0', 'aria-label': 'The problem' });
  effect(() =>
    element.replaceChildren(...statement().map((part) => create('li', {}, ...typeset(part)))),
  );
  return element;
}

export function presenting(parts: Omit<Presentation, 'showFormulas'>): Presentation {
  const showFormulas = () => document.querySelector('.stage')?.prepend(formulasOf(parts.statement));
  return { ...parts, showFormulas };
}
