// Decomposes an equation's matrix, which can take seconds, and keeps the result for other noise.
import { PageSpectrum } from '../../shared/engine.ts';
import type { Page, Scenario } from '../../shared/engine.ts';

let spectrum: PageSpectrum | undefined;

/** Every scenario that one worker is given has the same matrix. */
export const decompose = (scenario: Scenario): Page.Spectrum | null =>
  (spectrum ??= new PageSpectrum()).report(scenario);
