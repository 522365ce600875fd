// What to watch for, in words that hold for the method, the noise and the stop rules on show.
import { METHODS } from '../shared/model/methods.ts';
import { worded } from '../shared/model/wording.ts';
import { equationOf } from './context.ts';
import type { DataSession } from './context.ts';
import { stopsAtDiscrepancy } from './equation/discrepancy.ts';
import { WIGGLE, presetOf } from './equation/presets.ts';

const OWN =
  'Your own problem. As $ε$ falls, the two-level methods head for $x^*_n$: of all the $x$ in $D$ that minimise $f$, the one of least';
const WIGGLE_LESSON =
  'A plain method keeps it, the longer the finer it is; a two-level method removes it at any frequency. In finite dimensions, where weak convergence is strong, that is all the difference.';

function lessonOf(session: DataSession): string {
  const lead = METHODS[session.method].isTwoLevel ? 'As $ε$ falls' : 'As the run goes on';
  if (!equationOf(session)?.noise) return `${lead}, $Ax$ is fitted to data that have no noise.`;
  return stopsAtDiscrepancy(session.scenario)
    ? `${lead}, $Ax$ nears the noisy data. The run stops if it gets as near as the noise allows.`
    : `${lead}, $Ax$ nears the noisy data. Past the discrepancy level, $x$ is fitting the noise.`;
}

export function captionOf(session: DataSession): string {
  const preset = presetOf(session.scenario);
  if (!preset) return `${OWN} ${worded(['norm', '$φ$'], session.facts)}.`;
  return `${preset.about} ${preset === WIGGLE ? WIGGLE_LESSON : lessonOf(session)}`;
}
