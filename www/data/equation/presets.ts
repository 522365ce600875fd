// The integral equations on offer.
import type { Equation, Scenario } from '../../shared/engine.ts';
import type { Variant } from '../../shared/model/work.ts';

export interface Preset {
  id: string;
  title: string;
  about: string;
  scenario: Scenario;
  compared?: Variant[];
}

const EQUATIONS: Record<Equation, [title: string, about: string]> = {
  shaw: ['Shaw: a slit', 'Light through a narrow slit blurs two peaks into one.'],
  phillips: ['Phillips: a blur', 'A bump, convolved with itself.'],
  deriv2: ['Second derivative', 'The data are the solution integrated twice.'],
  baart: ['Baart', 'So smooth a kernel leaves only a few numbers’ worth of information.'],
  gravity: ['Gravity survey', 'A buried mass, from its pull at the surface.'],
  foxgood: ['Fox and Goodwin', 'A straight line, behind a severely smoothing kernel.'],
};

const equations = Object.entries(EQUATIONS).map(([name, [title, about]]): Preset => ({
  id: name,
  title,
  about,
  scenario: {
    version: 1,
    objective: { kind: 'integralEquation', name: name as Equation, n: 256, noise: 0.01, seed: 1 },
    set: { kind: 'whole' },
    method: 'accelerated',
    params: { nu: 0.5 },
    stop: {
      discrepancy: true,
      finalEps: name === 'deriv2' ? 1e-9 : name === 'phillips' || name === 'gravity' ? 1e-6 : 1e-8,
    },
  },
}));

export const WIGGLE: Preset = {
  id: 'wiggle',
  title: 'A wiggle in the start',
  about: 'The data hardly see a fine wiggle.',
  scenario: {
    version: 1,
    objective: { kind: 'integralEquation', name: 'gravity', n: 256, noise: 0, seed: 1 },
    set: { kind: 'whole' },
    start: { cycles: 20, amplitude: 0.02 },
    method: 'gprm',
    params: { eps0: 4, sigma: 1 },
    stop: { discrepancy: true, finalEps: 0.004, maxIterations: 5000 },
  },
  compared: [{ method: 'gpm' }],
};

export const PRESETS = equations.concat(WIGGLE) as [Preset, ...Preset[]];

export function presetOf({ objective, start }: Scenario): Preset | undefined {
  if (objective.kind !== 'integralEquation') return undefined;
  const isWiggle =
    objective.name === 'gravity' && start !== undefined && 'cycles' in start && !objective.noise;
  return isWiggle ? WIGGLE : PRESETS.find(({ id }) => id === objective.name);
}
