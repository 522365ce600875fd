import type { Scenario } from '../shared/engine.ts';
import type { SettingValues } from '../shared/model/settings.ts';
import entries from './gallery.json';

export interface Example {
  id: string;
  title: string;
  /** What to look for in exactly this run; mathematics goes between dollar signs. */
  watch: string;
  /** What holds of its f, D and φ, whatever runs on them. */
  about: string;
  /** Whether those two make the warning that there is no x*ₙ needless. */
  tellsOfNoMinimiser?: boolean;
  scenario: Scenario;
  /** The settings that it opens with, paused. */
  page?: Partial<SettingValues>;
}

/** The page opens on the first. */
export const GALLERY = entries as Example[] as [Example, ...Example[]];

export function agreeIn(fields: (keyof Scenario)[], a: Scenario, b: Scenario): boolean {
  return fields.every((field) => JSON.stringify(a[field]) === JSON.stringify(b[field]));
}

/** The fields that make a problem, as apart from a run on it. */
export const PROBLEM = ['objective', 'set', 'regularizer'] satisfies (keyof Scenario)[];

/** The example with the same f, D and φ as the scenario, if there is one. */
export function exampleOf(scenario: Scenario): Example | undefined {
  return GALLERY.find((example) => agreeIn(PROBLEM, example.scenario, scenario));
}
