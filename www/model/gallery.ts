import type { Scenario } from '../engine.ts';
import entries from '../gallery.json';

export interface Example {
  id: string;
  title: string;
  /** What to look for; mathematics goes between dollar signs. */
  watch: string;
  scenario: Scenario;
}

/** The page opens on the first. */
export const GALLERY = entries as Example[] as [Example, ...Example[]];

/** The example with the same f and D as the scenario, if there is one. */
export function exampleOf(scenario: Scenario): Example | undefined {
  const problem = ({ objective, set }: Scenario) => JSON.stringify([objective, set]);
  const wanted = problem(scenario);
  return GALLERY.find((example) => problem(example.scenario) === wanted);
}
