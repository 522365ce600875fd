// When a run ends. An empty field is no rule.
import { effect } from '@preact/signals-core';
import type { ViewContext } from '../model/context.ts';
import { typeset } from '../text/math.ts';
import { parseNumber, roundTo } from '../text/numbers.ts';
import { byId, create, showError, update } from './dom.ts';

const RULES = [
  ['finalEps', 'The final ε', '$ε$ is at most'],
  ['eps', 'The last ε', '$ε$ reaches'],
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
      const text = input.value.trim().toLowerCase();
      const isRule = rule === 'eps' && /^[a-z]/.test(text);
      const value = text === '' ? undefined : isRule ? text : parseNumber(text);
      const stop = { ...session.scenario.stop, [rule]: value };
      if (rule === 'tolerance' && value) stop.eps = undefined;
      if (rule === 'misfit' && view.misfitLimitOf) stop.discrepancy = undefined;
      // A tolerance would send the run on to x*ₙ.
      if (rule === 'eps' && value) stop.tolerance = undefined;
      showError(message, name, session.edit({ stop }), input);
    });
    const label = create('label', {}, create('span', {}, ...typeset(text)), input);
    effect(() => {
      const misfit = view.misfitLimitOf?.(session.scenario);
      const stop = { ...session.scenario.stop, ...(misfit && { misfit }) };
      const given = stop[rule];
      const value =
        typeof given === 'number'
          ? roundTo(given, rule === 'maxIterations' || rule === 'eps' ? 15 : 4)
          : given;
      const meetsEps = view.meetsEps?.(session.scenario) ?? false;
      const offers = {
        eps: meetsEps,
        finalEps: !meetsEps,
        misfit: view.offersMisfit?.(session.scenario),
        tolerance: true,
        maxIterations: true,
      };
      update(label, { hidden: !offers[rule] && value === undefined });
      update(input, {
        value:
          typeof value === 'number' && value > 0 && value < 0.01
            ? value.toExponential()
            : String(value ?? ''),
      });
      showError(message, '', undefined, input);
    });
    return label;
  });
  byId('stop').append(create('p', { class: 'heading' }, 'Stop when'), ...fields, message);
}
