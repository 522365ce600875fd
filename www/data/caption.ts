// What to watch for, in words that hold for the method, the noise and the stop rules on show.
import type { Measurement } from '../shared/engine.ts';
import { METHODS } from '../shared/model/methods.ts';
import { equationOf } from './context.ts';
import type { DataContext, DataSession } from './context.ts';
import { stopsAtDiscrepancy } from './equation/discrepancy.ts';
import { WIGGLE, presetOf } from './equation/presets.ts';
import { blurbOf } from './example-work.ts';
import { exampleOfMeasurement } from './measurement/examples.ts';
import { isAnswering, measurementOf } from './measurement/model.ts';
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
  if (session.scenario.stop?.eps !== undefined)
    return `Your own problem${weighing}. The two-level methods stop on the path $z(ε)$, at the $ε$ that is set, and short of its end $x^*_n$.`;
  return `Your own problem${weighing}. As $ε$ falls, the two-level methods head for $x^*_n$: of all the $x$ in $D$ that minimise $f$, the one of least ${measureOf(session)}.`;
}

function measuredCaption(context: DataContext, measurement: Measurement): string {
  const { session } = context;
  const source = exampleOfMeasurement(measurement) ? 'Made-up readings, from a known $x$. ' : '';
  if (isAnswering(context))
    return `${source}Many curves fit these readings. This one is $z(ε)$: it gives up some fit to be simpler, since the closest fit would follow the noise. Drag across the data to leave readings out.`;
  if (!METHODS[session.method].isTwoLevel)
    return `${source}This method has no levels, so it need not end at the answer.`;
  return session.scenario.stop?.eps === undefined
    ? `${source}As $ε$ falls, the run follows the path $z(ε)$. No $ε$ is set for it to stop at, so it may go on into the noise.`
    : `${source}As $ε$ falls, the run follows the path $z(ε)$. It stops at the answer’s $ε$, since the end of the path, $x^*_n$, would fit the noise too.`;
}

export function captionOf(context: DataContext): string {
  const { session } = context;
  const measurement = measurementOf(session);
  if (measurement) return measuredCaption(context, measurement);
  const preset = presetOf(session.scenario);
  if (!preset) return blurbOf(session.scenario) ?? ownCaption(session);
  return `${preset.about} ${preset === WIGGLE ? WIGGLE_LESSON : lessonOf(session)}`;
}
