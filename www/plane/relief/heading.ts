// The words that say what the height is, and the choice between f and φ_ε.
import { METHODS } from '../../shared/model/methods.ts';
import { setMath } from '../../shared/text/math.ts';
import { measurement } from '../../shared/text/numbers.ts';
import { create, update } from '../../shared/ui/dom.ts';
import type { PlaneContext } from '../context.ts';
import type { Landscape } from './landscape.ts';

const GROUNDS = {
  whole: '',
  cut: '$D$ is unbounded, and cut off here.',
  around: '$D$ is thin, so the plane around it is shown too.',
};

/** What a tab draws in the flat scene alone. */
const LEFT_OUT: Partial<Record<string, string>> = {
  edit: 'Turn Relief off for the handles.',
  step: 'Turn Relief off to see the pass taken apart.',
};

/** What the height is, how it is scaled, and what it stands on if that is not all of D. */
export function sentencesOn({ eps, isSqueezed, scale, terrain }: Landscape): string[] {
  const what = eps > 0 ? `$φ_ε$ at $ε$ = ${measurement(eps)},` : '$f$';
  const squeezed = isSqueezed ? `, flattened above ${measurement(scale.top)}` : '';
  return [
    `Height: ${what} above its lowest point.`,
    `The scale is close to a square root${squeezed}.`,
    GROUNDS[terrain.ground.kind],
  ].filter((sentence) => sentence !== '');
}

export class Heading {
  readonly element: HTMLElement;
  readonly #words = create('p', { id: 'relief-height' });
  readonly #buttons: HTMLButtonElement[];
  readonly #context: PlaneContext;

  constructor(context: PlaneContext) {
    this.#context = context;
    const choices = [
      ['f', '$f$', 'Surface of f'],
      ['phi', '$φ_ε$', 'Surface of φε'],
    ] as const;
    this.#buttons = choices.map(([contours, text, name]) => {
      const button = create('button', { 'aria-label': name, title: name, value: contours });
      setMath(button, text);
      button.addEventListener('click', () => context.settings.set({ contours }));
      return button;
    });
    const group = create('div', { role: 'group', 'aria-label': 'Surface' }, ...this.#buttons);
    this.element = create('div', { class: 'relief-heading' }, group, this.#words);
  }

  show(landscape: Landscape): void {
    const { contours, panel } = this.#context.settings.values;
    // The Why tab chooses the landscape itself.
    const isChosen = panel === 'why';
    const { weight } = METHODS[this.#context.session.method];
    for (const button of this.#buttons) {
      const ariaPressed = String(button.value === (landscape.eps > 0 ? 'phi' : 'f'));
      update(button, { ariaPressed, disabled: isChosen || !weight });
    }
    const hasNoEps = (isChosen || contours === 'phi') && landscape.eps === 0;
    const why = weight ? 'The run has reached $ε$ = 0.' : 'This method has no $ε$.';
    const notes = [hasNoEps && why, LEFT_OUT[panel]].filter(Boolean);
    setMath(this.#words, [...sentencesOn(landscape), ...notes].join(' '));
  }
}
