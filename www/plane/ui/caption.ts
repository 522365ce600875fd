// What stands above the scene: a caption that is true of the run on show, or a warning.
import { effect } from '@preact/signals-core';
import { METHODS, shortName } from '../../shared/model/methods.ts';
import { breachWords } from '../../shared/model/schedules.ts';
import { worded } from '../../shared/model/wording.ts';
import { setMath } from '../../shared/text/math.ts';
import { position } from '../../shared/text/numbers.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import type { PlaneSession } from '../context.ts';
import { agreeIn, exampleOf } from '../gallery.ts';

const OWN_CAPTION = [
  'Your own problem. Under Edit, type $f$ or drag the handles of $f$ and $D$; the path $z(ε)$, $x^*_n$ and the run follow.',
  'Your own problem. Of the minimisers of $f$, $x^*_n$ has the least $φ$, and along the dashed curve $φ$ has that same value. Change $f$, $D$ or $φ$ under Edit.',
] as const;

const FLAWS = {
  undefined: 'undefined or infinite',
  nonConvex: 'not convex',
  nonSmooth: 'not smooth',
};

/** What the method does, whatever its parameters and start. */
function behaviourOf({ method, facts }: PlaneSession): string {
  const { behaviour, behaviourIfCurved = behaviour } = METHODS[method];
  return `${shortName(method)} ${facts.lipschitz > 0 ? behaviourIfCurved : behaviour}`;
}

function captionOf(session: PlaneSession): string {
  const example = exampleOf(session.scenario);
  if (!example) return worded(OWN_CAPTION, session.facts);
  return agreeIn(
    ['method', 'params', 'schedule', 'start', 'stop'],
    example.scenario,
    session.scenario,
  )
    ? example.watch
    : `${example.about} ${behaviourOf(session)}`;
}

function warningOf({ facts, scenario }: PlaneSession): string {
  const { flaw, minNorm } = facts;
  if (flaw)
    return `Guarantees off: $f$ is ${FLAWS[flaw.kind]} at ${position(flaw.at, 3)}. The run goes on, but need not find $x^*_n$.`;
  // The caption of such an example says so itself.
  if (!minNorm && !exampleOf(scenario)?.tellsOfNoMinimiser)
    return '$f$ has no minimiser on $D$, so there is no $x^*_n$. Each $z(ε)$ exists, but the path runs off to infinity as $ε$ shrinks.';
  return facts.breach ? `${breachWords(facts)} Mend it under Schedule.` : '';
}

export function mountCaption(session: PlaneSession): void {
  effect(() => {
    const warning = warningOf(session);
    setMath(byId('caption'), captionOf(session));
    for (const id of ['warning', 'edit-warning']) setMath(byId(id), warning);
    update(byId('warning'), { hidden: warning === '' });
    update(byId('caption'), { hidden: warning !== '' });
  });
}
