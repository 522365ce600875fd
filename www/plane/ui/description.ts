// The scene in words, for those who cannot see it.
import { METHODS, shortName } from '../../shared/model/methods.ts';
import { pair } from '../../shared/model/pair.ts';
import { runningRuns } from '../../shared/model/runs.ts';
import { worded } from '../../shared/model/wording.ts';
import { count, position } from '../../shared/text/numbers.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import type { PlaneContext } from '../context.ts';
import { objectiveText, regularizerText, setText } from '../statement.ts';

/** While the run plays, the text changes no more often than this, in milliseconds. */
const INTERVAL = 1000;

export function mountDescription({ session, playback }: PlaneContext): void {
  let lastWritten = -Infinity;
  playback.frame.listen(({ state, measures }) => {
    if (playback.isBusy && performance.now() - lastWritten < INTERVAL) return;
    lastWritten = performance.now();
    const { scenario, facts, lab, method } = session;
    const others = runningRuns(session).slice(1);
    const level = METHODS[method].isTwoLevel ? `, in level ${state.level}` : '';
    const goal = worded(['minimum-norm solution', 'minimiser of least φ'], facts);
    const sentences = [
      `Minimising f = ${objectiveText(scenario.objective)}. D${setText(scenario.set).replaceAll('$', '')}.`,
      ...(facts.regularizer.isSquaredNorm
        ? []
        : [`The regularizer is φ = ${regularizerText(scenario.regularizer)}.`]),
      `${shortName(method)} started at ${position(facts.start)} and is at ${position(pair(state.x))} after ${count(state.iterations)} iterations${level}.`,
      facts.minNorm
        ? `The ${goal} is ${position(facts.minNorm)}, ${measures[1].toPrecision(2)} away.`
        : `No ${goal} is shown.`,
      ...lab
        .comparedStates()
        .map(({ x }, index) => `${others[index]?.name ?? ''} is at ${position(pair(x))}.`),
    ];
    update(byId('description'), { textContent: sentences.join(' ') });
  });
}
