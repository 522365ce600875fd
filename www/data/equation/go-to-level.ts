// Sends the run to a level, even one that its stop rules would keep it from.
import type { Stop } from '../../shared/engine.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { notify } from '../../shared/ui/notice.ts';
import type { DataContext, DataSession } from '../context.ts';
import { NO_MISFIT, misfitLimitOf } from './discrepancy.ts';
import { isCharted } from './trade-off.ts';
import type { TradeOff } from './trade-off.ts';

/** Lets a quantity that is equal but for rounding count as equal. */
const SLACK = 1 + 1e-9;

/** The stop rules that would end the run before the level, as they must become. */
function easedRules(
  { ownStop, scenario, facts, lab }: DataSession,
  tradeOff: TradeOff,
  level: number,
): Stop {
  const { finalEps = NaN, tolerance, maxIterations } = ownStop ?? {};
  const misfit = misfitLimitOf({ ...scenario, stop: ownStop }) ?? NaN;
  const { eps0, nu } = facts.params;
  const epsBefore = level > 1 ? eps0 * nu ** (level - 1) : Infinity;
  const earlier = [...tradeOff.levels, ...tradeOff.path].filter(
    ({ eps }) => SLACK * eps >= epsBefore,
  );
  const hasSpentAll = lab.knownLength() >= (maxIterations ?? Infinity);
  return {
    ...(earlier.some((point) => point.misfit <= SLACK * misfit) && NO_MISFIT),
    // Halfway to the level before, so that rounding cannot move the end.
    ...(epsBefore <= SLACK * finalEps && { finalEps: roundTo(epsBefore * Math.sqrt(nu), 6) }),
    ...(ownStop?.eps !== undefined && { eps: undefined }),
    ...(tolerance !== undefined && { tolerance: undefined }),
    ...(hasSpentAll && { maxIterations: undefined }),
  };
}

const EASINGS: Record<Exclude<keyof Stop, 'discrepancy'>, string> = {
  eps: 'the last ε is lifted',
  misfit: 'the limit on the misfit is lifted',
  finalEps: 'the final ε is lowered',
  tolerance: 'the tolerance is lifted',
  maxIterations: 'the limit on the iterations is lifted',
};

export function goToLevel(context: DataContext, tradeOff: TradeOff, level: number): void {
  const { session, playback } = context;
  const { lab } = session;
  const isOnTheWay =
    !lab.isBehind &&
    !session.work.aside?.stop &&
    lab.snapshot.levels.some((end) => end.level === level && isCharted(session, end));
  const eased = isOnTheWay ? {} : easedRules(session, tradeOff, level);
  const easings = Object.entries(EASINGS).flatMap(([rule, words]) => (rule in eased ? words : []));
  if (easings.length > 0) session.lift(eased);
  else session.restoreStop();
  playback.goTo({ levelEnd: level });
  const isThere = () => playback.isSeeking || lab.progress().levels === level;
  if (easings.length > 0) notify(`To reach level ${level}, ${easings.join(' and ')}.`, isThere);
}
