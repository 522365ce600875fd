// What the scene's legend lists.
import { runKey } from '../../shared/model/key.ts';
import type { KeyEntry } from '../../shared/model/key.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { areBoundsEstimated, worded } from '../../shared/model/wording.ts';
import { showsDiscs } from '../context.ts';
import type { PlaneContext } from '../context.ts';

export function sceneKey(context: PlaneContext): KeyEntry[] {
  const { session } = context;
  const key = runKey(session);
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
      symbol: METHODS[session.method].isTwoLevel ? 'path' : 'line',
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
  return key;
}
