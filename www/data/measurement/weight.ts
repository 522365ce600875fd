// The one control of the answer: ε, with the rules marked along its slider.
import { effect } from '@preact/signals-core';
import type { EpsRule } from '../../shared/engine.ts';
import { parseNumber, roundTo } from '../../shared/text/numbers.ts';
import { byId, create, showError, update } from '../../shared/ui/dom.ts';
import { sampleOf } from '../../shared/ui/legend.ts';
import type { DataContext } from '../context.ts';
import { RULES, RULE_NAMES } from '../study/rules.ts';
import { studyOf } from '../study/study.ts';

/** The slider counts notches, as ε falls. */
const PER_DECADE = 20;
const notchOf = (eps: number) => Math.round(-PER_DECADE * Math.log10(eps));

export function mountWeight(context: DataContext): void {
  const [{ session }, study] = [context, studyOf(context)];
  const [slider, field] = [
    byId('weight', HTMLInputElement),
    byId('weight-value', HTMLInputElement),
  ];
  const endAt = (eps: number | EpsRule) => {
    showError(byId('weight-message'), 'ε', session.edit({ stop: { eps } }), field);
    study.dragged.value = undefined;
  };
  const pointed = () => roundTo(10 ** (-slider.valueAsNumber / PER_DECADE), 3);
  slider.addEventListener('input', () => (study.dragged.value = pointed()));
  slider.addEventListener('change', () => endAt(pointed()));
  // A drag that ends where it began makes no change.
  slider.addEventListener('pointerup', () => setTimeout(() => (study.dragged.value = undefined)));
  field.addEventListener('change', () =>
    endAt(field.value.trim() ? parseNumber(field.value) : 'auto'),
  );

  const rules = RULE_NAMES.map((rule) => {
    const [mark, { text, meaning }] = [sampleOf(RULES[rule]), RULES[rule]];
    const button = create('button', { title: meaning }, sampleOf(RULES[rule]), text);
    button.addEventListener('click', () => endAt(rule));
    byId('rule-marks').append(mark);
    byId('rules').append(button);
    return { rule, mark, button };
  });
  effect(() => {
    const [survey, { eps }] = [study.survey.value, study];
    update(slider, { disabled: !survey && !study.answers.value });
    if (!survey) return;
    const [min, max] = [0, -1].map((i) => notchOf(survey.path.at(i)?.eps ?? 1)) as [number, number];
    const text = eps ? roundTo(eps, 3).toExponential().replace('e+0', '').replace('+', '') : '';
    update(slider, { min: String(min), max: String(max), ariaValueText: `ε = ${text}` });
    if (eps) update(slider, { value: String(notchOf(eps)) });
    update(field, { value: text });
    showError(byId('weight-message'), '', undefined, field);
    const chosen = study.dragged.value ?? session.scenario.stop?.eps ?? 'auto';
    for (const { rule, mark, button } of rules) {
      const place = survey.rules[rule];
      update(button, { disabled: !place, ariaPressed: String(rule === chosen) });
      const share = place && (notchOf(place.eps) - min) / (max - min || 1);
      mark.style.display = share === null ? 'none' : '';
      mark.style.left = `${100 * Math.min(Math.max(share ?? 0, 0), 1)}%`;
    }
  });
}
