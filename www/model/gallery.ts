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
