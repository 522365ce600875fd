// The scene in words, for those who cannot see it.
import type { Context } from '../model/context.ts';
import { METHODS, shortName } from '../model/methods.ts';
import { pair } from '../model/pair.ts';
import { runningRuns } from '../model/runs.ts';
import { count, position } from '../text/numbers.ts';
import { objectiveText, setText } from '../text/statement.ts';
import { byId, update } from './dom.ts';

/** While the run plays, the text changes no more often than this, in milliseconds. */
const INTERVAL = 1000;

export function mountDescription({ session, playback }: Context): void {
  let lastWritten = -Infinity;
  playback.frame.listen(({ state, measures }) => {
    if (playback.isBusy && performance.now() - lastWritten < INTERVAL) return;
    lastWritten = performance.now();
    const { scenario, facts, lab, method } = session;
    const others = runningRuns(session).slice(1);
    const level = METHODS[method].isTwoLevel ? `, in level ${state.level}` : '';
    const sentences = [
      `Minimising f = ${objectiveText(scenario.objective)}. D${setText(scenario.set).replaceAll('$', '')}.`,
      `${shortName(method)} started at ${position(facts.start)} and is at ${position(pair(state.x))} after ${count(state.iterations)} iterations${level}.`,
      facts.minNorm
        ? `The minimum-norm solution is ${position(facts.minNorm)}, ${measures[1].toPrecision(2)} away.`
        : 'No minimum-norm solution is shown.',
      ...lab
        .comparedStates()
        .map(({ x }, index) => `${others[index]?.name ?? ''} is at ${position(pair(x))}.`),
    ];
    update(byId('description'), { textContent: sentences.join(' ') });
  });
}
