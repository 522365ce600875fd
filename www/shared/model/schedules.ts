// The schedules to start from, and what the page says of one.
import type { Page, Scenario, Schedule } from '../engine.ts';
import { METHODS, methodOf } from './methods.ts';

export const BROKEN = 'Broken on purpose: δ = rε';

/** For each counter. The first has no formulas. */
export const SCHEDULES: Record<'l' | 'k', Record<string, Schedule | undefined>> = {
  l: {
    'The paper’s': undefined,
    'Harmonic: ε = ε₀/l': { eps: 'eps0/l' },
    'A fixed ε': { eps: 'eps0', delta: 'eps*nu^l' },
  },
  k: {
    'Landweber’s': undefined,
    'Nesterov’s': { momentum: 'k/(k + 3)' },
    'A step that is too long': { step: '2.1/L' },
  },
};

/** The symbol of each formula, and what it is when it is left empty. */
export const FORMULAS: Record<'l' | 'k', [keyof Schedule, string, string][]> = {
  l: [
    ['eps', '$ε_l$', 'eps0*nu^l'],
    ['delta', '$δ_l$', 'eps^(1+sigma)'],
  ],
  k: [
    ['eps', '$ε_k$', '0'],
    ['step', 'step $λ$', '1/L'],
    ['momentum', 'momentum', '0'],
  ],
};

type Scheduled = Pick<Scenario, 'method' | 'schedule'>;

/** None unless it is one of those to start from. */
export function presetName(scenario: Scheduled): string | undefined {
  const { counter = 'l' } = METHODS[methodOf(scenario)];
  const isIt = (preset?: Schedule) =>
    FORMULAS[counter].every(([key]) => preset?.[key] === scenario.schedule?.[key]);
  return Object.entries(SCHEDULES[counter]).find(([, preset]) => isIt(preset))?.[0];
}

/** As plain text. */
export const formulasText = ({ schedule = {} }: Scheduled): string =>
  Object.entries<string>({ ...schedule })
    .map(([key, text]) => `${key} = ${text.replaceAll('$', '')}`)
    .join(', ');

export const scheduleName = (scenario: Scheduled): string =>
  presetName(scenario)?.replace(/^[AT]/, (letter) => letter.toLowerCase()) ??
  formulasText(scenario);

const BREACHES = {
  epsIsZero: '$ε_l$ is 0, so nothing pulls toward $x^*_n$.',
  epsStays: '$ε_l$ does not appear to tend to 0, so the run need not reach $x^*_n$.',
  ratioStays: '$δ_l/ε_l$ does not appear to tend to 0, so the run need not reach $x^*_n$.',
};

export const breachWords = ({ breach }: Page.BasicFacts): string =>
  breach ? `A hypothesis fails: ${BREACHES[breach]}` : '';
