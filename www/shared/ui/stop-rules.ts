// When the run ends: one choice, and its value. A scenario can bring further rules, which are listed.
import { effect } from '@preact/signals-core';
import type { Scenario, Stop } from '../engine.ts';
import type { ViewContext } from '../model/context.ts';
import { misfitOf } from '../model/misfit.ts';
import { setMath } from '../text/math.ts';
import { parseNumber, roundTo } from '../text/numbers.ts';
import { byId, create, showError, update } from './dom.ts';

type Rule = keyof Stop;

/** Each one's words in the list, and its field's name. Of those that are set, the first is on show. */
const RULES: Record<Rule, [text: string, name: string]> = {
  eps: ['ε is exactly', 'The last ε'],
  discrepancy: ['the fit reaches the noise', ''],
  misfit: ['misfit falls to', 'The misfit'],
  tolerance: ['error falls to', 'The tolerance'],
  finalEps: ['ε falls to', 'The final ε'],
  maxIterations: ['iterations reach', 'The number of iterations'],
};
const NAMES = Object.keys(RULES) as Rule[];
const TOLERANCE_HELP = 'The error is the estimated relative distance to $x^*_n$.';

function written(rule: Rule, given: Stop[Rule]): string {
  if (typeof given !== 'number') return typeof given === 'string' ? given : '';
  const value = roundTo(given, rule === 'maxIterations' || rule === 'eps' ? 15 : 4);
  return value > 0 && value < 0.01 ? value.toExponential() : String(value);
}

export function mountStopRules({ session, view }: ViewContext): void {
  const list = create('select', { id: 'stop-rule' });
  const input = create('input', { id: 'stop-value', autocomplete: 'off' });
  const message = create('p', { id: 'stop-message', class: 'message', role: 'alert' });
  const hint = create('p', { id: 'stop-help', class: 'hint' });
  const label = create('label', { for: list.id, class: 'heading' }, 'Stop when');
  byId('stop').append(create('div', { class: 'row' }, label, list, input), message, hint);

  const offers = (scenario: Scenario): Record<Rule, boolean | undefined> => ({
    eps: view.meetsEps?.(scenario),
    discrepancy: view.knowsNoise?.(scenario),
    misfit: view.offersMisfit?.(scenario),
    tolerance: true,
    finalEps: !view.meetsEps?.(scenario),
    maxIterations: true,
  });
  list.addEventListener('change', () => {
    const progress = session.lab.progress();
    const usual: Stop = {
      eps: roundTo(progress.state.eps, 2) || 1e-3,
      discrepancy: true,
      misfit: roundTo(misfitOf(progress) / 2, 2) || 1,
      tolerance: 1e-6,
      finalEps: 1e-6,
      maxIterations: 1000,
    };
    const rule = list.value as Rule | '';
    showError(message, '', session.edit({ stop: rule ? { [rule]: usual[rule] } : {} }));
  });
  input.addEventListener('change', () => {
    const [rule, text] = [list.value as Rule, input.value.trim().toLowerCase()];
    const isNamed = rule === 'eps' && /^[a-z]/.test(text);
    const value = text === '' ? undefined : isNamed ? text : parseNumber(text);
    const error = session.edit({ stop: { ...session.scenario.stop, [rule]: value } });
    showError(message, RULES[rule][1], error, input);
  });
  effect(() => {
    const [{ stop = {} }, offered] = [session.scenario, offers(session.scenario)];
    const isSet = (rule: Rule) =>
      rule === 'discrepancy' ? stop.discrepancy && offered.discrepancy : stop[rule] !== undefined;
    const [shown, ...others] = NAMES.filter(isSet);
    const options = [
      ...NAMES.filter((rule) => isSet(rule) || offered[rule]).map(
        (it) => new Option(RULES[it][0], it),
      ),
      new Option('it cannot go on', ''),
    ];
    if (options.map(({ text }) => text).join('') !== list.textContent)
      list.replaceChildren(...options);
    update(list, { value: shown ?? '' });
    const ariaLabel = shown ? RULES[shown][1] : '';
    update(input, {
      hidden: !ariaLabel,
      ariaLabel,
      value: shown ? written(shown, stop[shown]) : '',
    });
    showError(message, '', undefined, input);
    const also = others.map((rule) => `${RULES[rule][0]} ${written(rule, stop[rule])}`.trim());
    const notes = [
      also.length > 0 && `Or when ${also.join(', or ')}.`,
      isSet('tolerance') && TOLERANCE_HELP,
    ];
    setMath(hint, notes.filter(Boolean).join(' '));
  });
}
