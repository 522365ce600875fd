// What a comparison of runs comes to, in one sentence.
import { count, measurement, roundTo } from '../text/numbers.ts';

export interface Standing {
  name: string;
  iterations: number;
  gradients: number;
  /** The distance to the goal or, where none is known, the value of f. */
  score: number;
  /** False if most of its work is not in gradients. */
  isCostedByGradients: boolean;
}

export interface Race {
  runs: Standing[];
  /** What the distance is measured to. None if the runs are judged by f. */
  goal: string | undefined;
  /** Scores under this cannot be told apart. */
  floor: number;
  hasEnded: boolean;
}

const LIST = new Intl.ListFormat('en-GB');
const namesOf = (runs: Standing[]) => LIST.format(runs.map(({ name }) => name));

/** As the table shows it, so that the sentence never parts two runs that look alike there. */
const shownScore = ({ score }: Standing, floor: number) =>
  Number.isNaN(score) ? Infinity : score < floor ? -Infinity : roundTo(score, 3);

/** The runs with the least score, to the digits on show. */
export function leadersOf({ runs, floor }: Race): Standing[] {
  const least = Math.min(...runs.map((run) => shownScore(run, floor)));
  return runs.filter((run) => shownScore(run, floor) === least);
}

/** How far the best of the rest is behind a single leader, if that is much. */
function margin({ runs, goal, floor }: Race, leader: Standing): string {
  const rest = runs.filter((run) => run !== leader && Number.isFinite(run.score));
  const [second] = rest.sort((a, b) => a.score - b.score);
  const ratio = (second?.score ?? NaN) / leader.score;
  if (!goal || !second || leader.score < floor || !(ratio >= 1.5 && ratio < Infinity)) return '';
  const times = ratio < 1e6 ? count(roundTo(ratio, 2)) : measurement(ratio);
  return ` (${second.name} is ${times} times as far)`;
}

function cost({ runs }: Race, leaders: Standing[]): string {
  if (runs.some((run) => !run.isCostedByGradients)) return '';
  const fewest = Math.min(...runs.map(({ gradients }) => gradients));
  const cheapest = runs.filter(({ gradients }) => gradients === fewest);
  if (cheapest.length === runs.length) return ', for the same number of gradients';
  const amount = runs.length > 2 ? 'the fewest gradients' : 'fewer gradients';
  if (leaders.length === 1 && cheapest.length === 1 && cheapest[0] === leaders[0])
    return `, and with ${amount}`;
  const joint = cheapest.some((run) => leaders.includes(run)) ? 'and' : 'but';
  return `, ${joint} ${namesOf(cheapest)} used ${amount}`;
}

export function verdictOf(race: Race): string {
  const { runs, goal, hasEnded } = race;
  if (!hasEnded && runs.every(({ iterations }) => iterations === 0))
    return 'No run has taken a step yet. Press Play to see which does best.';
  const leaders = leadersOf(race);
  const [leader] = leaders;
  const [when, isOne] = [hasEnded ? 'In the end' : 'So far', leaders.length === 1];
  const [nearest, lowest] = runs.length > 2 ? ['nearest', 'lowest'] : ['nearer', 'lower'];
  const finding =
    leader && isOne
      ? `${leader.name} ${goal ? `is ${nearest} to ${goal}${margin(race, leader)}` : `has the ${lowest} $f$`}`
      : `${namesOf(leaders)} tie ${goal ? `for the least distance to ${goal}` : 'for the lowest $f$'}`;
  return `${when}, ${finding}${cost(race, leaders)}.`;
}
