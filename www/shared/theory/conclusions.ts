// What to conclude from each chart of the Theory panel. Every sentence is made from the run's numbers.
import type { Page } from '../engine.ts';
import { count, measurement, roundTo } from '../text/numbers.ts';

type Complexity = Page.Theory['complexity'];

const times = (ratio: number) =>
  `${ratio < 1e6 ? count(roundTo(ratio, ratio < 2 ? 3 : 2)) : measurement(ratio)} times`;

/** A bound this many times too high says little about the run. */
const LOOSE = 10;

export function gapConclusion({ levels, checks }: Page.Theory): string {
  const check = checks.find(({ claim }) => claim === 'gap');
  if (!check) return levels > 0 ? 'No bound on $Δ$ applies to this run.' : '';
  const { holds, left, right, noise, level } = check;
  if (!holds) return `The error is above its bound at level ${level}, so the bound fails here.`;
  if (left <= noise) return 'No level ends with an error above its bound, to within rounding.';
  const lesson = right / left >= LOOSE ? 'safe but loose' : 'a fair guide at that level';
  return `Every level measured ends within its bound, which at its tightest, level ${level}, is ${times(right / left)} the error: ${lesson}.`;
}

export function totalWorkConclusion({ fittedSlope, order, bound }: Complexity): string {
  if (fittedSlope === null || !Number.isFinite(fittedSlope))
    return 'Too few levels have a measurable error to tell how the work grows.';
  const growth = `Late in this run, ten times the accuracy takes about ${times(10 ** fittedSlope)} the work`;
  if (!bound.some(([, work]) => Number.isFinite(work)))
    return `${growth}; no bound on the work applies to it.`;
  const pace = fittedSlope < order ? 'more slowly than' : 'at least as fast as';
  return `${growth}, so the work grows ${pace} the bound, whose factor tends to ${count(roundTo(10 ** order, 2))}.`;
}

export function levelWorkConclusion({ levelWork, levelBound }: Complexity): string {
  const worked = levelWork.filter(([, work]) => work > 0);
  const [hardest] = worked.toSorted((a, b) => b[1] - a[1]);
  if (!hardest) return levelWork.length > 0 ? 'No level has needed an iteration.' : '';
  const [level, most] = hardest;
  const peak = `No level takes more than level ${level}’s ${count(most)} iteration${most === 1 ? '' : 's'}`;
  const bounds = new Map(levelBound);
  const slack = Math.min(
    ...worked.map(([l, work]) => (bounds.get(l) ?? NaN) / work).filter(Number.isFinite),
  );
  if (slack === Infinity) return `${peak}; no bound on a level’s work applies to this run.`;
  if (slack < 1) return `${peak}, and at least one level takes more than its bound.`;
  return `${peak}, and even the tightest bound is ${times(slack)} the work done${slack >= LOOSE ? ', so it is no forecast' : ''}.`;
}

/** `work` has each cell's iterations: NaN at the limit of precision, over `budget` if cut short. */
export function mapConclusion(
  work: Float64Array,
  budget: number,
  placeOf: (cell: number) => string,
): string {
  const reached = work.filter((iterations) => iterations <= budget);
  if (reached.length === 0)
    return `No setting on this map gets there within ${count(budget)} iterations.`;
  const [least, most] = [Math.min(...reached), Math.max(...reached)];
  const missed = work.length - reached.length;
  if (least === most && missed === 0)
    return `These two parameters make no difference here: the count is always ${count(least)}.`;
  const worst =
    missed > 0
      ? `${count(missed)} of the ${count(work.length)} settings fall${missed === 1 ? 's' : ''} short`
      : `the worst setting takes ${count(most)}`;
  return `The least work is ${count(least)} iteration${least === 1 ? '' : 's'}, for instance at ${placeOf(work.indexOf(least))}, while ${worst}.`;
}
