// The rules that choose ε, as the page names and marks them.
import type { EpsRule } from '../../shared/engine.ts';
import type { KeyEntry } from '../../shared/model/key.ts';

export const RULES: Record<EpsRule, KeyEntry & { meaning: string }> = {
  auto: {
    text: 'Auto',
    color: 'pin-4',
    symbol: 'diamond',
    meaning: 'The largest ε whose fit is not clearly worse than that of cross-validation',
  },
  discrepancy: {
    text: 'Discrepancy',
    color: 'solution',
    symbol: 'ring',
    meaning: 'Where the misfit has fallen to 1.01 times the norm of the noise',
  },
  corner: {
    text: 'Corner',
    color: 'ink',
    symbol: 'dot',
    meaning: 'Where the L-curve bends most. It needs no knowledge of the noise',
  },
  gcv: {
    text: 'Cross-validation',
    color: 'pin-3',
    symbol: 'cross',
    meaning:
      'Where the fit best predicts an entry of b that is left out. It needs no knowledge of the noise',
  },
};

export const RULE_NAMES = Object.keys(RULES) as EpsRule[];
