// A logarithmic slider and a typed value for a setting that is a positive number.
import type { Page } from '../../shared/engine.ts';
import { FREE_SETTINGS } from '../../shared/model/settings.ts';
import { parseNumber, roundTo } from '../../shared/text/numbers.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import type { PlaneContext } from '../context.ts';

const NOTCH = 0.01;

/** Binds the elements `NAME-slider`, `NAME-typed` and `NAME-message`. `ends` are powers of ten. */
export function bindLogSlider(
  { settings, playback }: PlaneContext,
  name: 'heldEps' | 'noise',
  symbol: string,
  ends: () => Page.Pair,
): void {
  const range = byId(`${name}-slider`, HTMLInputElement);
  const typed = byId(`${name}-typed`, HTMLInputElement);
  const { accepts, allowed } = FREE_SETTINGS[name];
  const complain = (text: string) => {
    update(byId(`${name}-message`), { textContent: text });
    update(typed, { ariaInvalid: String(text !== '') });
  };
  let shown: number | undefined;
  const set = (value: number) => {
    complain(accepts(value) ? '' : `${symbol} must be ${allowed}.`);
    if (!accepts(value)) return;
    shown = undefined;
    settings.set({ [name]: value });
  };
  range.step = String(NOTCH);
  range.addEventListener('input', () => set(roundTo(10 ** range.valueAsNumber, 3)));
  typed.addEventListener('change', () => set(parseNumber(typed.value)));

  // A value beyond an end moves that end, so that the handle never contradicts the number.
  let [usual, min, max] = ['', 0, 0];
  playback.frame.listen(() => {
    if (settings.values.panel !== 'why') return;
    const value = settings.values[name];
    const position = Math.round(Math.log10(value) / NOTCH) * NOTCH;
    if (usual !== String(ends())) [usual, [min, max]] = [String(ends()), ends()];
    [min, max] = [Math.min(min, position), Math.max(max, position)];
    update(range, { min: min.toFixed(2), max: max.toFixed(2), ariaValueText: String(value) });
    if (Math.abs(range.valueAsNumber - position) > NOTCH / 2) range.valueAsNumber = position;
    if (value === shown) return;
    shown = value;
    typed.value = value < 1e6 ? String(value) : value.toExponential().replace('+', '');
    complain('');
  });
}
