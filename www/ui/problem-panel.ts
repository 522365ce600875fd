// The statement of the problem, its caption, and the start's coordinates.
import { exampleOf } from '../model/gallery.ts';
import { parametersOf } from '../model/methods.ts';
import type { PlaneSession } from '../model/context.ts';
import { setMath } from '../text/math.ts';
import { parseNumber, plainNumber, position, roundTo } from '../text/numbers.ts';
import { objectiveMath, setText } from '../text/statement.ts';
import { byId, showError, update } from './dom.ts';

const OWN_CAPTION =
  'Your own problem. Under Edit, type $f$ or drag the handles of $f$ and $D$; the path $z(ε)$, $x^*_n$ and the run follow.';

const FLAWS = {
  undefined: 'undefined or infinite',
  nonConvex: 'not convex',
  nonSmooth: 'not smooth',
};

function warningOf({ facts: { flaw, minNorm }, scenario }: PlaneSession): string {
  if (flaw)
    return `Guarantees off: $f$ is ${FLAWS[flaw.kind]} at ${position(flaw.at, 3)}. The run goes on, but need not find $x^*_n$.`;
  if (parametersOf(scenario).includes('deltaRatio'))
    return 'Schedule broken on purpose: $δ_l/ε_l$ does not tend to 0, so the run may settle on a minimiser other than $x^*_n$. Mend it under Theory.';
  return minNorm
    ? ''
    : '$f$ has no minimiser on $D$, so there is no $x^*_n$. Each $z(ε)$ exists, but the path has no end and the iterates follow it away.';
}

export function mountProblemPanel(session: PlaneSession): void {
  const message = byId('start-message');
  const inputs = ['start-x', 'start-y'].map((id) => byId(id, HTMLInputElement));

  inputs.forEach((input, axis) => {
    input.addEventListener('change', () => {
      const start = session.facts.start.with(axis, parseNumber(input.value));
      const error = session.edit({ start });
      showError(message, 'The start', error, input);
      if (!error) message.textContent = session.lab.progress().state.notes.join(' ');
    });
  });
  session.changed.listen(() => {
    const { scenario, facts } = session;
    setMath(byId('caption'), exampleOf(scenario)?.watch ?? OWN_CAPTION);
    setMath(byId('objective'), `$f = ${objectiveMath(scenario.objective)}$`);
    setMath(byId('set'), `$D$${setText(scenario.set)}`);
    const warning = warningOf(session);
    for (const id of ['warning', 'edit-warning']) setMath(byId(id), warning);
    update(byId('warning'), { hidden: warning === '' });
    update(byId('caption'), { hidden: warning !== '' });
    inputs.forEach((input, axis) => {
      update(input, { value: plainNumber(roundTo(facts.start[axis] ?? 0, 4)) });
      showError(message, '', undefined, input);
    });
  });
}
