import type { Page } from '../engine.ts';

/** ‖Ax − b‖, from the first measure of a least-squares run, which is f. */
export const misfitOf = ({ measures }: Pick<Page.Level, 'measures'>): number =>
  Math.sqrt(2 * measures[0]);
