// What the page says where that depends on the regularizer φ.
import type { Page } from '../engine.ts';

/** A text that holds for any φ, or one for the paper's ½‖x‖² and one for any other. */
export type Wording = string | readonly [ofSquaredNorm: string, ofOther: string];

export function worded(wording: Wording, { regularizer }: Page.BasicFacts): string {
  return typeof wording === 'string' ? wording : wording[regularizer.isSquaredNorm ? 0 : 1];
}

/** Whether L, κ or K comes from samples, so that a bound made of them is not proved. */
export const areBoundsEstimated = (facts: Page.BasicFacts): boolean =>
  facts.isLipschitzEstimate || facts.regularizer.isEstimated;
