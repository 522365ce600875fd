// What the scene's legend lists.
import { runKey } from '../../shared/model/key.ts';
import type { KeyEntry } from '../../shared/model/key.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { areBoundsEstimated, worded } from '../../shared/model/wording.ts';
import { followsRun, showsDiscs, showsRuns } from '../context.ts';
import type { PlaneContext } from '../context.ts';

function noiseKey({ session: { facts }, settings }: PlaneContext): KeyEntry[] {
  if (settings.values.why !== 'shake' || !facts.hasReference) return [];
  return [
    { text: 'without $ε$', color: 'unsteady', symbol: 'cross' },
    { text: 'with $ε$', color: 'steady', symbol: 'dot' },
    {
      text: `${areBoundsEstimated(facts) ? 'estimated' : 'proved'} disc`,
      color: 'steady',
      symbol: 'ring',
    },
  ];
}

export function sceneKey(
  context: PlaneContext,
  isFlat = !context.settings.values.relief,
): KeyEntry[] {
  const { session } = context;
  const { isTwoLevel, weight } = METHODS[session.method];
  const hasRuns = showsRuns(context);
  const key = hasRuns ? runKey(session) : noiseKey(context);
  if (showsDiscs(context)) {
    const text = areBoundsEstimated(session.facts)
      ? 'estimated to hold $z(ε_l)$'
      : 'must hold $z(ε_l)$';
    key.push({ text, color: session.method, symbol: 'ring' });
  }
  if (session.facts.hasReference) {
    key.push({
      text: 'path $z(ε)$',
      color: 'ink',
      symbol: hasRuns && isTwoLevel ? 'path' : 'line',
    });
  }
  if (session.facts.minNorm) {
    key.push({ text: 'minimisers', color: 'solution', symbol: 'band' });
    key.push({
      text: worded(['$‖x‖ = ‖x^*_n‖$', '$φ(x) = φ(x^*_n)$'], session.facts),
      color: 'solution',
      symbol: 'dashes',
    });
  }
  const isRegularized = !hasRuns || (followsRun(context) && (isTwoLevel || weight));
  if (isFlat)
    key.push({
      text: `higher ${isRegularized ? '$φ_ε$' : '$f$'}`,
      color: 'muted',
      symbol: 'shade',
    });
  return key;
}
