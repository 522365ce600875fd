// The result in plain words. Each sentence must hold for any method, at any point of its run.
import type { Page, State } from '../../shared/engine.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { worded } from '../../shared/model/wording.ts';
import { count, measurement } from '../../shared/text/numbers.ts';
import type { DataSession } from '../context.ts';
import { guessOf } from '../regularizer/parts.ts';
import { hasFreeIntercept, isStandardised } from '../regularizer/standardised.ts';
import { fittedRows, weightsOf } from '../rows.ts';
import type { Table } from '../rows.ts';
import { columnsOf, termSizeOf } from './columns.ts';
import { percentage, readable } from './digits.ts';

/** A fit is exact if it misses by rounding error, and that is at most this share of ‖b‖. */
const LARGEST_EXACT_MISS = 1e-10;
/** From this condition number on, the columns are called nearly dependent. */
const NEARLY_DEPENDENT = 1000;

/** What x*ₙ has the least of. */
export const measureOf = ({ scenario, facts }: DataSession): string =>
  isStandardised(scenario) && guessOf(scenario.regularizer) === 0
    ? 'standardised norm'
    : worded(['norm', '$φ$'], facts);

/** Whether the run has gone past its levels, to ε = 0. */
const isAtLimit = ({ method }: DataSession, { eps }: State) =>
  METHODS[method].isTwoLevel && eps === 0;

/** Whether a stop rule has ended the run at one of its levels. */
export const hasStoppedOnPath = (session: DataSession, { state }: Page.Progress): boolean =>
  state.status === 'done' && METHODS[session.method].isTwoLevel && state.eps > 0;

/** What the numbers on show are, and how far to trust them. */
export function standingOf(session: DataSession): { text: string; isWarning: boolean } {
  const { progress } = session.lab.snapshot;
  const { state, last } = progress;
  const calm = (text: string) => ({ text, isWarning: false });
  const warning = (text: string) => ({ text, isWarning: true });
  const error = `a relative error estimated as ${measurement(state.estimate)}`;
  const isFactorised = state.rank !== undefined;

  if (state.status === 'running')
    return warning('The run has not ended: these are the present iterate.');
  if (state.status === 'settled') return calm(`This is $x^*_n$, with ${error}.`);
  if (hasStoppedOnPath(session, progress)) {
    // The bound is divided by κ, and so says nothing of Exact when the intercept is all but free.
    const isTelling = !(isFactorised && hasFreeIntercept(session.scenario));
    const reach =
      isTelling && Number.isFinite(last?.radius)
        ? ` Its distance from the path is estimated as at most ${measurement(last?.radius)}.`
        : '';
    const noise =
      state.noise === undefined
        ? ''
        : ` A rule chose it, and estimates the noise in $b$ as ${measurement(state.noise)}.`;
    return calm(
      `Stopped at $ε$ = ${measurement(state.eps)}, where some fit may be given up for a lesser ${measureOf(session)}.${noise}${reach}`,
    );
  }
  if (state.status === 'diverged' || state.status === 'failed')
    return warning(`These are no answer: ${state.reason ?? ''}.`);
  if (isAtLimit(session, state) && state.estimate !== undefined)
    return warning(`Not settled: this is $x^*_n$ only with ${error}.`);
  const cause =
    !isFactorised && hasFreeIntercept(session.scenario)
      ? ' Gradient methods rarely settle when the columns are standardised and there is an intercept. You can turn standardising off in the tab $φ$.'
      : '';
  return warning(
    `${session.scenario.stop?.tolerance ? 'Not settled' : 'The run has ended'}: ${state.reason ?? ''}. These may be far from $x^*_n$.${cause}`,
  );
}

function classWords(table: Table, x: Float64Array, isFree: boolean): string {
  const rows = fittedRows(table, x);
  const right = rows.filter(({ b, fit }) => Math.abs(b - fit) < 0.5).length;
  return right < rows.length
    ? `It puts ${count(right)} of the ${count(rows.length)} rows in their own class.`
    : `It puts every row in its own class.${isFree ? ' So the classes can be separated, and $f$ has no minimiser: $x$ grows for ever as $ε$ falls. Stop at an $ε$.' : ''}`;
}

function robustWords(table: Table, x: Float64Array, threshold: number): string {
  const rows = fittedRows(table, x);
  const far = rows.filter(
    ({ b, fit, weight = 1 }) => Math.abs(b - fit) * Math.sqrt(weight) > threshold,
  );
  return `Of the ${count(rows.length)} rows, the fit misses ${count(far.length)} by more than the threshold. Those count by their distance, and not by its square.`;
}

export function fitWords({ scenario, lab }: DataSession, x: Float64Array): string {
  const { value, rank } = lab.snapshot.progress.state;
  const columns = columnsOf(scenario.objective);
  if (!Number.isFinite(value)) return '';
  if (!columns) return `Here $f$ is ${readable(value, 7)}.`;
  const { objective, set } = scenario;
  if (objective.kind === 'logistic') return classWords(objective, x, set.kind === 'whole');
  if (objective.kind === 'huber') return robustWords(objective, x, objective.threshold);
  const { rows, totalWeight, size, spread, hasIntercept } = columns;
  const misfit = Math.sqrt(2 * value);
  const rounding = 8 * Number.EPSILON * Math.sqrt(x.length) * (size + termSizeOf(columns, x));
  if (misfit <= Math.min(rounding, LARGEST_EXACT_MISS * size)) {
    const isForced = rank === rows && scenario.set.kind === 'whole';
    return `The fit is exact, to rounding error.${isForced ? ' These columns could fit any $b$ exactly.' : ''}`;
  }

  const weighted = weightsOf(scenario.objective) ? 'weighted ' : '';
  const mean = misfit / Math.sqrt(totalWeight);
  const typical = mean < 1e-3 || mean >= 1e12 ? measurement(mean) : readable(mean, 3);
  const miss =
    rows === 1
      ? `The fit misses $b$ by ${typical}.`
      : `The fit typically misses $b$ by ${typical} (the ${weighted}root mean square of ${count(rows)} rows).`;
  if (!hasIntercept || spread <= LARGEST_EXACT_MISS * size) return miss;
  const explained = 1 - (misfit / spread) ** 2;
  return explained < 0.0005
    ? `${miss} That is ${explained < -1e-9 ? 'worse than' : 'about as good as'} using the ${weighted}mean of $b$ for every row.`
    : `${miss} It explains ${percentage(explained)} of the ${weighted}variation of $b$ about its mean.`;
}

export const unitWords = ({ scenario }: DataSession): string =>
  isStandardised(scenario)
    ? 'The columns are standardised, but the answer is in their original units.'
    : '';

/** For a run that does not know the rank. */
function guessedUniqueness(
  { scenario, lab }: DataSession,
  unknowns: number,
  choice: string,
): string {
  const rows = columnsOf(scenario.objective)?.rows ?? Infinity;
  if (rows < unknowns && scenario.set.kind === 'whole')
    return `With more unknowns than rows, many answers fit equally well. ${choice}`;
  const remedy = lab.refusalOfExact(scenario) ? '' : ' Exact does, when it runs to a tolerance.';
  return `This run does not tell whether other answers fit equally well.${remedy}`;
}

export function uniquenessWords(session: DataSession, unknowns: number): string {
  const { objective, set } = session.scenario;
  const { status, rank, rankInDoubt, unique, condition = 0 } = session.lab.snapshot.progress.state;
  if (status === 'diverged' || status === 'failed') return '';
  const isShown = status === 'settled';
  const choice = `${isShown ? 'The one shown' : 'Of the best ones, $x^*_n$'} has the least ${measureOf(session)}.`;
  if (rank === undefined)
    return objective.kind === 'logistic' && !isShown
      ? ''
      : guessedUniqueness(session, unknowns, choice);
  // A typed f has no columns to speak of.
  if (objective.kind === 'formula' || objective.kind === 'linear')
    return unique === undefined
      ? ''
      : unique
        ? 'Only one answer minimises $f$.'
        : `Many answers have the same $f$. ${choice}`;

  const isFit = objective.kind === 'leastSquares';
  const columns = isFit ? 'columns' : 'columns of $Q$';
  const ranked = `rank ${count(rank)} of ${count(unknowns)}`;
  const best = isFit ? 'gives the best fit' : 'minimises $f$';
  const alike = isFit ? 'fit equally well' : 'have the same $f$';
  if (rankInDoubt && unique !== undefined) {
    const near = `The ${columns} are too nearly dependent to tell their rank`;
    return unique
      ? `${near}, but within the constraints only one answer ${best}.${isFit ? ' Slightly different data could still give a very different one.' : ''}`
      : `${near}. Those that the constraints leave free are dependent, so many answers ${alike}. ${choice}`;
  }
  if (rankInDoubt)
    return `Rounding error hides whether the ${columns} are dependent, so the rank, taken as ${count(rank)} of ${count(unknowns)}, is in doubt. Very different answers may ${isFit ? 'fit' : 'do'} as well.`;
  if (rank === unknowns) {
    const cause = unknowns > 1 ? `, since the ${columns} are independent` : '';
    const caution =
      condition >= NEARLY_DEPENDENT && set.kind === 'whole'
        ? ` They are nearly dependent, though (condition number ${measurement(condition)}), so small changes in the data can move it far.`
        : '';
    return `Only one answer ${best}${cause}.${caution}`;
  }
  const dependent = `The ${columns} are dependent (${ranked})`;
  if (unique) return `${dependent}, but within the constraints only one answer ${best}.`;
  return unique === false || (isFit && set.kind === 'whole')
    ? `${dependent}, so many answers ${alike}. ${choice}`
    : `${dependent}, so other answers may ${alike}.`;
}
