// When a run ends. An empty field is no rule.
import { effect } from '@preact/signals-core';
import type { ViewContext } from '../model/context.ts';
import { typeset } from '../text/math.ts';
import { parseNumber, roundTo } from '../text/numbers.ts';
import { byId, create, showError, update } from './dom.ts';

const RULES = [
  ['finalEps', 'The final ε', '$ε$ is at most'],
  ['tolerance', 'The tolerance', 'the estimated relative distance to $x^*_n$ is at most'],
  ['misfit', 'The misfit', 'the misfit $‖Ax − b‖$ is at most'],
  ['maxIterations', 'The number of iterations', 'the iterations reach'],
] as const;

export function mountStopRules({ session, view }: ViewContext): void {
  const message = create('p', { id: 'stop-message', class: 'message', role: 'alert' });
  const rules = RULES.filter(([rule]) => rule !== 'maxIterations' || view.offersIterationLimit);
  const fields = rules.map(([rule, name, text]) => {
    const input = create('input', {
      'aria-label': name,
      placeholder: 'never',
      autocomplete: 'off',
    });
    input.addEventListener('change', () => {
      const value = input.value.trim() === '' ? undefined : parseNumber(input.value);
      const stop = { ...session.scenario.stop, [rule]: value };
      if (rule === 'misfit' && view.misfitLimitOf) stop.discrepancy = undefined;
      showError(message, name, session.edit({ stop }), input);
    });
    const label = create('label', {}, create('span', {}, ...typeset(text)), input);
    effect(() => {
      const misfit = view.misfitLimitOf?.(session.scenario);
      const stop = { ...session.scenario.stop, ...(misfit && { misfit }) };
      const value = stop[rule] && roundTo(stop[rule], rule === 'maxIterations' ? 15 : 4);
      const isOffered = rule !== 'misfit' || view.offersMisfit?.(session.scenario);
      update(label, { hidden: !isOffered && value === undefined });
      update(input, { value: value && value < 0.01 ? value.toExponential() : String(value ?? '') });
      showError(message, '', undefined, input);
    });
    return label;
  });
  byId('stop').append(create('p', { class: 'heading' }, 'Stop when'), ...fields, message);
}
