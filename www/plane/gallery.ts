import type { Scenario } from '../shared/engine.ts';
import entries from './gallery.json';

export interface Example {
  id: string;
  title: string;
  /** What to look for in exactly this run; mathematics goes between dollar signs. */
  watch: string;
  /** What holds of its f and D, whatever runs on them. */
  about: string;
  scenario: Scenario;
}

/** The page opens on the first. */
export const GALLERY = entries as Example[] as [Example, ...Example[]];

export function agreeIn(fields: (keyof Scenario)[], a: Scenario, b: Scenario): boolean {
  return fields.every((field) => JSON.stringify(a[field]) === JSON.stringify(b[field]));
}

/** The example with the same f and D as the scenario, if there is one. */
export function exampleOf(scenario: Scenario): Example | undefined {
  return GALLERY.find((example) => agreeIn(['set', 'objective'], example.scenario, scenario));
}
