// The trade-off between the misfit and the norm as ε falls, and what each rule chooses on it.
import { pageSpectrumCorner } from '../../shared/engine.ts';
import type { EpsRule, Page } from '../../shared/engine.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { misfitOf } from '../../shared/model/misfit.ts';
import { measurement } from '../../shared/text/numbers.ts';
import { equationOf } from '../context.ts';
import type { DataContext, DataSession } from '../context.ts';
import { isLeastSquares } from '../engine/outline.ts';
import { isAtLimit } from '../solving.ts';
import { RULE_NAMES } from '../study/rules.ts';
import { studyOf } from '../study/study.ts';
import { discrepancyOf } from './discrepancy.ts';
import { DEPTH, OnwardRun } from './onward-run.ts';
import { DECOMPOSING, NOT_DECOMPOSED, isQuadratic, remoteSpectrum } from './spectrum.ts';

/** Those for an equation, whose noise is known. */
const RULES = ['discrepancy', 'corner', 'gcv'] as const;

/** A point of the trade-off, with the level that stands for it. */
export interface Place extends Page.SpectrumPoint {
  level: number;
}

export interface TradeOff {
  /** z(ε), where the singular values give it. */
  path: Page.SpectrumPoint[];
  levels: Place[];
  /** The rules that apply. One that chooses nothing has null, and undefined while that is not known. */
  choices: Map<EpsRule, Place | null | undefined>;
  note: string;
  /** Whether the run can be sent to any ε, and not only to a level. */
  meetsEps?: boolean;
}

/** The path is shown until ε is this share of the least that a rule chooses. */
const PAST_THE_CHOICES = 1e-4;

const NO_NOISE = 'With no noise in $b$, the rules have nothing to choose.';
const NO_LEVELS = 'This method has no levels';

const placeOf = (end: Page.Level): Place => ({
  level: end.level,
  eps: end.eps,
  misfit: misfitOf(end),
  norm: end.norm,
  error: end.measures[1],
});

/** An equation's limit at ε = 0 is left out: it can lie so far off that the rest would be a speck. */
export const isCharted = (session: DataSession, { eps }: Page.Level): boolean =>
  eps > 0 || !equationOf(session);

/** The latest level that the run has finished, unless it has left the charts for its limit. */
export function latestLevel(session: DataSession): number | undefined {
  const progress = session.lab.progress();
  return equationOf(session) && isAtLimit(progress) ? undefined : progress.levels;
}

/** The l at which ε_l is `eps`, as a real number. */
function depthOf({ facts: { params } }: DataSession, eps: number): number {
  return Math.log(eps / params.eps0) / Math.log(params.nu);
}

export const levelNear = (session: DataSession, eps: number): number =>
  Math.max(1, Math.round(depthOf(session, eps)));

function fromSpectrum(session: DataSession, spectrum: Page.Spectrum, levels: Place[]): TradeOff {
  const hasNoise = spectrum.noiseLevel > 0;
  const points = { ...spectrum, gcv: spectrum.crossValidation };
  const levelFor = (rule: EpsRule, eps: number) =>
    rule === 'discrepancy'
      ? (session.lab.snapshot.discrepancyLevel ?? Math.max(1, Math.ceil(depthOf(session, eps))))
      : levelNear(session, eps);
  const choices = new Map(
    (hasNoise ? RULES : []).map((rule) => {
      const point = points[rule];
      return [rule, point && { ...point, level: levelFor(rule, point.eps) }];
    }),
  );
  const chosen = RULES.flatMap((rule) => points[rule] ?? []);
  const least = Math.min(
    ...chosen.map(({ eps }) => PAST_THE_CHOICES * eps),
    ...levels.map(({ eps }) => eps),
    chosen.length > 0 ? Infinity : DEPTH * (spectrum.path[0]?.eps ?? 0),
  );
  const path = spectrum.path.filter((_, i) => (spectrum.path[i - 1]?.eps ?? Infinity) > least);
  const use = METHODS[session.method].isTwoLevel
    ? `Click a curve${hasNoise ? ' or a rule' : ''} to go to a level near that $ε$.`
    : `${NO_LEVELS}, so it cannot be sent along the curve.`;
  return {
    path: [...path, ...chosen].sort((a, b) => b.eps - a.eps),
    levels,
    choices,
    note: `${use} ${hasNoise ? 'Each error is that of $z(ε)$ at the rule’s own $ε$.' : NO_NOISE}`,
  };
}

function fromSurvey(
  session: DataSession,
  { path, rules, noiseLevel }: Page.Survey,
  levels: Place[],
): TradeOff {
  const placed = (point: Page.SpectrumPoint | null) =>
    point && { ...point, level: levelNear(session, point.eps) };
  return {
    path,
    levels,
    choices: new Map(RULE_NAMES.map((rule) => [rule, placed(rules[rule])])),
    note: `Click the curve or a rule to stop at that $ε$. The noise in $b$ is estimated as ${measurement(noiseLevel)}.`,
    meetsEps: true,
  };
}

function fromLevels(session: DataSession, levels: Place[], isGrowing = false): TradeOff {
  const { objective, set } = session.scenario;
  const tradeOff = (note: string, ...choices: [EpsRule, Place | null][]): TradeOff => ({
    path: [],
    levels,
    choices: new Map(choices),
    note,
  });
  if (!METHODS[session.method].isTwoLevel)
    return tradeOff(`${NO_LEVELS}. A two-level method draws the curve.`);
  if (!isLeastSquares(objective))
    return { ...tradeOff('Only a least-squares problem has a misfit.'), levels: [] };
  const use = isGrowing ? 'Computing further levels…' : 'Click the curve to go to a level.';
  const limit = discrepancyOf(objective);
  if (equationOf(session) && !limit) return tradeOff(`${use} ${NO_NOISE}`);

  const perturbed = levels.filter(({ eps }) => eps > 0);
  const index = pageSpectrumCorner(perturbed.map(({ misfit, norm }) => [misfit, norm]));
  const corner = perturbed[index ?? -1] ?? null;
  if (!limit) {
    const finding = corner
      ? 'Past the corner, a better fit costs more in norm than before it.'
      : 'The levels so far make no corner.';
    return tradeOff(`${use} ${finding}`, ['corner', corner]);
  }
  const reason = `Cross-validation’s formula holds only ${set.kind === 'whole' ? 'for a quadratic $φ$' : 'with no constraint'}.`;
  return tradeOff(
    `${use} The corner is estimated from the levels. ${reason}`,
    ['discrepancy', levels.find(({ misfit }) => misfit <= limit) ?? null],
    ['corner', corner],
  );
}

/** Returns the trade-off on show, which starts the work that it needs, and its version. */
export function followTradeOff(context: DataContext): {
  read: () => TradeOff;
  version: () => string;
} {
  const { session } = context;
  const [remote, onward] = [remoteSpectrum(context), new OnwardRun(context)];
  const study = studyOf(context);
  const version = () =>
    [
      session.revision,
      session.lab.version(),
      remote.version,
      onward.version,
      Boolean(study.survey.value),
    ].join();

  const compute = (): TradeOff => {
    const { set, regularizer } = session.scenario;
    const own = session.lab.snapshot.levels.filter((end) => isCharted(session, end));
    if (study.survey.value) return fromSurvey(session, study.survey.value, own.map(placeOf));
    if (!equationOf(session)) return fromLevels(session, own.map(placeOf));
    if (set.kind !== 'whole' || !isQuadratic(regularizer)) {
      const further = METHODS[session.method].isTwoLevel ? onward.levels() : [];
      return fromLevels(
        session,
        (further.length > own.length ? further : own).map(placeOf),
        onward.isGoing,
      );
    }
    const [spectrum, levels] = [remote.read(), own.map(placeOf)];
    if (spectrum) return fromSpectrum(session, spectrum, levels);
    const awaited = spectrum === undefined && equationOf(session)?.noise ? RULES : [];
    return {
      path: [],
      levels,
      choices: new Map(awaited.map((rule) => [rule, undefined])),
      note: spectrum === null ? NOT_DECOMPOSED : DECOMPOSING,
    };
  };

  let known: { version: string; tradeOff: TradeOff } | undefined;
  const read = () => {
    if (known?.version !== version()) known = { version: version(), tradeOff: compute() };
    return known.tradeOff;
  };
  return { read, version };
}
