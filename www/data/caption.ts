// What to watch for, in words that hold for the method, the noise and the stop rules on show.
import { METHODS } from '../shared/model/methods.ts';
import { equationOf } from './context.ts';
import type { DataSession } from './context.ts';
import { stopsAtDiscrepancy } from './equation/discrepancy.ts';
import { WIGGLE, presetOf } from './equation/presets.ts';
import { blurbOf } from './example-work.ts';
import { measureOf } from './result/words.ts';
import { weightsOf } from './rows.ts';

const WIGGLE_LESSON =
  'A plain method keeps it, the longer the finer it is; a two-level method removes it at any frequency. In finite dimensions, where weak convergence is strong, that is all the difference.';

function lessonOf(session: DataSession): string {
  const lead = METHODS[session.method].isTwoLevel ? 'As $ε$ falls' : 'As the run goes on';
  if (!equationOf(session)?.noise) return `${lead}, $Ax$ is fitted to data that have no noise.`;
  return stopsAtDiscrepancy(session.scenario)
    ? `${lead}, $Ax$ nears the noisy data. The run stops if it gets as near as the noise allows.`
    : `${lead}, $Ax$ nears the noisy data. Past the discrepancy level, $x$ is fitting the noise.`;
}

function ownCaption(session: DataSession): string {
  const weighing = weightsOf(session.scenario.objective) ? ', with weighted rows' : '';
  return `Your own problem${weighing}. As $ε$ falls, the two-level methods head for $x^*_n$: of all the $x$ in $D$ that minimise $f$, the one of least ${measureOf(session)}.`;
}

export function captionOf(session: DataSession): string {
  const preset = presetOf(session.scenario);
  if (!preset) return blurbOf(session.scenario) ?? ownCaption(session);
  return `${preset.about} ${preset === WIGGLE ? WIGGLE_LESSON : lessonOf(session)}`;
}
