// The switch between ½‖x‖² and the norm of standardised columns.
import { pagePrepare } from '../../shared/engine.ts';
import type { Regularizer } from '../../shared/engine.ts';
import { setMath } from '../../shared/text/math.ts';
import { causeOf } from '../../shared/share/saved.ts';
import { byId, refusalOf, update } from '../../shared/ui/dom.ts';
import type { DataContext, DataSession } from '../context.ts';
import { columnsOf } from '../result/columns.ts';
import { tableOf, unweighted, weightsOf } from '../rows.ts';
import { changeRegularizer } from './change.ts';
import { guessOf, withGuess } from './parts.ts';
import { asStandardised, hasFreeIntercept, isStandardised } from './standardised.ts';

function helpOf({ scenario }: DataSession): string {
  if (!isStandardised(scenario))
    return 'Tick this to keep the units of the columns from deciding which $x$ is preferred.';
  const weighted = weightsOf(scenario.objective) ? 'weighted ' : '';
  const [size, intercept] = hasFreeIntercept(scenario)
    ? ['standard deviation', ' The intercept is all but free.']
    : ['root mean square', ''];
  return `$S$ multiplies each coefficient by the ${weighted}${size} of its column, so units do not matter.${intercept} This takes the place of smoothness.`;
}

function standardising({ scenario }: DataSession): Regularizer | undefined {
  const table = tableOf(scenario.objective);
  return table && asStandardised(pagePrepare(unweighted(table), { standardise: true }).regularizer);
}

export function mountStandardising(context: DataContext): void {
  const { session, playback } = context;
  const box = byId('standardised', HTMLInputElement);
  box.addEventListener('change', () => {
    const guess = guessOf(session.scenario.regularizer);
    try {
      const regularizer = withGuess(box.checked ? standardising(session) : undefined, guess);
      const error = changeRegularizer(context, regularizer);
      byId('phi-message').textContent = error ? refusalOf('This φ', error) : '';
    } catch (error) {
      byId('phi-message').textContent = causeOf(error);
    }
    box.checked = isStandardised(session.scenario);
  });
  playback.frame.listen(() => {
    if (byId('edit-panel').hidden) return;
    const { scenario } = session;
    const varies = columnsOf(scenario.objective)?.variances.some((variance) => variance > 0);
    update(byId('standardising'), { hidden: !varies });
    update(box, { checked: isStandardised(scenario) });
    update(byId('smoothing'), { hidden: box.checked });
    setMath(byId('standardised-help'), helpOf(session));
  });
}
