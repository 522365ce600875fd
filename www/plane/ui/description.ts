// The scene in words, for those who cannot see it.
import { METHODS, shortName } from '../../shared/model/methods.ts';
import { pair } from '../../shared/model/pair.ts';
import { runningRuns } from '../../shared/model/runs.ts';
import { worded } from '../../shared/model/wording.ts';
import { count, position } from '../../shared/text/numbers.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import type { PlaneContext } from '../context.ts';
import { objectiveText, regularizerText, setText } from '../statement.ts';

/** The text follows the picture after so many milliseconds, which spares most frames its layout. */
const DELAY = 400;

export function mountDescription({ session, playback }: PlaneContext): void {
  let timer: number | undefined;
  const write = () => {
    timer = undefined;
    const { state, measures } = session.lab.progress();
    const { scenario, facts, lab, method } = session;
    const others = runningRuns(session).slice(1);
    const level = METHODS[method].isTwoLevel ? `, in level ${state.level}` : '';
    const goal = worded(['minimum-norm solution', 'minimiser of least φ'], facts);
    const sentences = [
      `Minimising f = ${objectiveText(scenario.objective)}. D${setText(scenario.set).replaceAll('$', '')}.`,
      ...(facts.regularizer.isSquaredNorm
        ? []
        : [`The regularizer is φ = ${regularizerText(scenario.regularizer)}.`]),
      `${shortName(method)} started at ${position(facts.start)} and is at ${position(pair(state.x))} at iteration ${count(state.iterations)}${level}.`,
      facts.minNorm
        ? `The ${goal} is ${position(facts.minNorm)}, ${measures[1].toPrecision(2)} away.`
        : `No ${goal} is shown.`,
      ...lab
        .comparedStates()
        .map(({ x }, index) => `${others[index]?.name ?? ''} is at ${position(pair(x))}.`),
    ];
    update(byId('description'), { textContent: sentences.join(' ') });
  };
  playback.frame.listen(() => (timer ??= setTimeout(write, DELAY)));
}
