// The statement of the problem, and the start's coordinates.
import { effect } from '@preact/signals-core';
import { formulaMath, setMath } from '../../shared/text/math.ts';
import { parseNumber, plainNumber, roundTo } from '../../shared/text/numbers.ts';
import { byId, showError, update } from '../../shared/ui/dom.ts';
import type { PlaneSession } from '../context.ts';
import { UNSUITED, isAboutRegularizer } from '../edit/refusal.ts';
import { objectiveText, regularizerText, setText } from '../statement.ts';

export function mountProblemPanel(session: PlaneSession): void {
  const message = byId('start-message');
  const inputs = ['start-x', 'start-y'].map((id) => byId(id, HTMLInputElement));

  inputs.forEach((input, axis) => {
    input.addEventListener('change', () => {
      const start = session.facts.start.with(axis, parseNumber(input.value));
      const error = session.edit({ start });
      showError(message, isAboutRegularizer(error) ? UNSUITED : 'The start', error, input);
      if (!error) message.textContent = session.lab.progress().state.notes.join(' ');
    });
  });
  effect(() => {
    const { scenario, facts } = session;
    setMath(byId('objective'), `$f = ${formulaMath(objectiveText(scenario.objective))}$`);
    setMath(byId('regularizer'), `$φ = ${formulaMath(regularizerText(scenario.regularizer))}$`);
    setMath(byId('set'), `$D$${setText(scenario.set)}`);
    inputs.forEach((input, axis) => {
      update(input, { value: plainNumber(roundTo(facts.start[axis] ?? 0, 4)) });
      showError(message, '', undefined, input);
    });
  });
}
