// A slider and a typed value for each parameter of the method on show.
import { effect } from '@preact/signals-core';
import { METHODS, parametersOf } from '../model/methods.ts';
import { PARAMETERS } from '../model/parameters.ts';
import type { ParameterInfo, ParameterName } from '../model/parameters.ts';
import type { Session } from '../model/session.ts';
import { worded } from '../model/wording.ts';
import { setMath, typeset } from '../text/math.ts';
import { measurement, parseNumber, roundTo } from '../text/numbers.ts';
import { byId, create, showError, update } from './dom.ts';

const NOTCH = 0.01;

interface Scale {
  valueAt: (position: number) => number;
  positionOf: (value: number) => number;
}

function scaleOf({ scale }: ParameterInfo, lipschitz: number): Scale {
  if (scale === 'log') return { valueAt: (position) => 10 ** position, positionOf: Math.log10 };
  const unit = scale === 'perLipschitz' && lipschitz > 0 ? 1 / lipschitz : 1;
  return { valueAt: (position) => position * unit, positionOf: (value) => value / unit };
}

function slider(name: ParameterName, session: Session): HTMLElement {
  const info = PARAMETERS[name];
  const hint = create('p', { id: `${name}-effect`, class: 'hint' });
  const message = create('p', { id: `${name}-message`, class: 'message', role: 'alert' });
  const range = create('input', {
    id: `${name}-slider`,
    type: 'range',
    step: String(NOTCH),
    'aria-label': `${info.symbol} ${info.name}`,
    'aria-describedby': hint.id,
  });
  const typed = create('input', {
    id: `${name}-typed`,
    // An iPhone's decimal keypad has no e, which only a value between 0 and 1 can do without.
    inputmode: info.scale === 'linear' ? 'decimal' : 'text',
    autocomplete: 'off',
    'aria-label': `Value of ${info.symbol}`,
    'aria-describedby': message.id,
  });
  const label = create(
    'label',
    { for: range.id },
    create('span', { class: 'symbol' }, ...typeset(info.math)),
    info.name,
  );
  const element = create('div', { class: 'slider' }, label, typed, range, message, hint);

  const set = (value: number) => {
    const error = session.edit({ params: { ...session.scenario.params, [name]: value } });
    showError(message, info.symbol, error, typed);
  };
  range.addEventListener('input', () => {
    set(roundTo(scaleOf(info, session.facts.lipschitz).valueAt(range.valueAsNumber), 3));
  });
  typed.addEventListener('change', () => {
    set(parseNumber(typed.value));
  });

  // A typed value beyond an end moves that end, so that the handle never contradicts the number.
  let [min, max, epoch] = [...info.range, session.epoch];
  effect(() => {
    if (epoch !== session.epoch) [min, max, epoch] = [...info.range, session.epoch];
    update(element, { hidden: !parametersOf(session.scenario).includes(name) });
    if (element.hidden) return;
    const { params, lipschitz, isLipschitzEstimate } = session.facts;
    const value = session.scenario.params?.[name] ?? roundTo(params[name] ?? 1, 4);
    const position = Math.round(scaleOf(info, lipschitz).positionOf(value) / NOTCH) * NOTCH;
    const isInterior =
      info.scale === 'log' || (position > 0 && position < info.range[1] + info.range[0]);
    if (isInterior) [min, max] = [Math.min(min, position), Math.max(max, position)];
    update(range, { min: min.toFixed(2), max: max.toFixed(2) });
    if (Math.abs(range.valueAsNumber - position) > NOTCH / 2) range.valueAsNumber = position;
    update(range, { ariaValueText: String(value) });
    update(typed, { value: value < 1e6 ? String(value) : value.toExponential().replace('+', '') });
    showError(message, '', undefined, typed);
    const constant = ` Here $L$ ${isLipschitzEstimate ? 'is estimated as' : '='} ${measurement(lipschitz)}.`;
    // Under a typed schedule, a parameter does whatever the formulas make of it.
    const isUsual =
      !session.scenario.schedule ||
      (METHODS[session.method].isTwoLevel && ['beta', 'theta'].includes(name));
    const text = worded(METHODS[session.method].effects?.[name] ?? info.effect, session.facts);
    setMath(hint, isUsual ? text + (info.scale === 'perLipschitz' ? constant : '') : '');
  });
  return element;
}

export function mountSliders(session: Session): void {
  const names = Object.keys(PARAMETERS) as ParameterName[];
  byId('sliders').append(...names.map((name) => slider(name, session)));
  effect(() => update(byId('sliders'), { hidden: parametersOf(session.scenario).length === 0 }));
}
