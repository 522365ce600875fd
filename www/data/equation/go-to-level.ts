// Sends the run to a level, even one that its stop rules would keep it from.
import type { Stop } from '../../shared/engine.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { notify } from '../../shared/ui/notice.ts';
import type { DataContext, DataSession } from '../context.ts';
import { isCharted } from './trade-off.ts';
import type { TradeOff } from './trade-off.ts';

/** Lets a quantity that is equal but for rounding count as equal. */
const SLACK = 1 + 1e-9;

/** The stop rules that would end the run before the level, as they must become. */
function easedRules(
  { scenario, facts, lab }: DataSession,
  tradeOff: TradeOff,
  level: number,
): Stop {
  const { misfit = NaN, finalEps = NaN, tolerance, maxIterations } = scenario.stop ?? {};
  const { eps0, nu } = facts.params;
  const epsBefore = level > 1 ? eps0 * nu ** (level - 1) : Infinity;
  const earlier = [...tradeOff.levels, ...tradeOff.path].filter(
    ({ eps }) => SLACK * eps >= epsBefore,
  );
  const hasSpentAll = lab.knownLength() >= (maxIterations ?? Infinity);
  return {
    ...(earlier.some((point) => point.misfit <= SLACK * misfit) && { misfit: undefined }),
    // Halfway to the level before, so that rounding cannot move the end.
    ...(epsBefore <= SLACK * finalEps && { finalEps: roundTo(epsBefore * Math.sqrt(nu), 6) }),
    ...(tolerance !== undefined && { tolerance: undefined }),
    ...(hasSpentAll && { maxIterations: undefined }),
  };
}

type Rule = Exclude<keyof Stop, 'discrepancy'>;

const EASINGS: Record<Rule, string> = {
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
    lab.snapshot.levels.some((end) => end.level === level && isCharted(session, end));
  const eased = isOnTheWay ? {} : easedRules(session, tradeOff, level);
  const easings = (Object.keys(eased) as Rule[]).map((rule) => EASINGS[rule]);
  if (easings.length > 0 && !session.edit({ stop: { ...session.scenario.stop, ...eased } }))
    notify(`To reach level ${level}, ${easings.join(' and ')}.`);
  playback.goTo({ levelEnd: level });
}
