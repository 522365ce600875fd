// A slider for the device, with its name and its value.
import { byId, create, update } from '../shared/ui/dom.ts';

export type DialRange = [min: number, max: number, step: number];

/** In decades. */
export const NOISE: DialRange = [-3.6, -0.8, 0.1];

/** Shows a position and its text, perhaps between other ends, or else hides the dial. */
type Show = (position: number | undefined, text: string, ends?: [number, number]) => void;

export function addDial(
  name: string,
  [min, max, step]: DialRange,
  set: (position: number) => void,
  { label = name, place = 'device' } = {},
): Show {
  const id = `${name.toLowerCase().replaceAll(' ', '-')}-dial`;
  const slider = create('input', {
    id,
    type: 'range',
    min: `${min}`,
    max: `${max}`,
    step: `${step}`,
  });
  const output = create('output', { for: id, 'aria-live': 'off' });
  const parts = [create('label', { for: id }, label), slider, output];
  byId(place).append(...parts);
  slider.addEventListener('input', () => set(slider.valueAsNumber));
  return (position, text, ends = [min, max]) => {
    for (const part of parts) update(part, { hidden: position === undefined });
    if (position === undefined) return;
    update(slider, {
      min: `${ends[0]}`,
      max: `${ends[1]}`,
      valueAsNumber: position,
      ariaValueText: text,
    });
    update(output, { textContent: text });
  };
}
