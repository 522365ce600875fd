import type { Page, Scenario } from '../../shared/engine.ts';

/** A point of the plane that can be moved to change the scenario. */
export interface Handle {
  /** Unique, and what a screen reader calls it. */
  name: string;
  /** `add` makes a vertex, even when merely pressed. */
  role: 'start' | 'shape' | 'move' | 'add' | 'objective' | 'phi' | 'phi-axis';
  at: Page.Pair;
  /** Where the arm that leads to it begins, if it has one. */
  armFrom?: Page.Pair;
  moveTo: (point: Page.Pair) => Partial<Scenario>;
  /** The changes that remove it, if it can be removed. */
  removal?: Partial<Scenario>;
  /** The handle that takes its place once it has been used. */
  successor?: string;
}

/** Rounds a length or a coordinate so finely that the change cannot be seen. */
export type Tidy = (value: number) => number;

export const tidyPair = ([x, y]: Page.Pair, tidy: Tidy): Page.Pair => [tidy(x), tidy(y)];

/** To the power of ten just below a pixel. */
export function tidyAt(pixelsPerUnit: number): Tidy {
  const decimals = Math.min(Math.max(Math.ceil(Math.log10(pixelsPerUnit) - 0.3), 0), 15);
  return (value) => Number(value.toFixed(decimals)) + 0;
}
