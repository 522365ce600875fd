// What the shared parts of the page ask of a view's engine, wherever that does its work.
import type { Method, Page, PageLab, Scenario } from '../engine.ts';
import type { Emitter } from './emitter.ts';

type AsInTheEngine =
  | 'load'
  | 'aim'
  | 'aimAtNextLevel'
  | 'progress'
  | 'levelSpan'
  | 'knownLength'
  | 'knownLevels'
  | 'comparedStates'
  | 'drawChart';

/** After `load`, a lab computes ahead of the position by itself, to learn how long the runs are. */
export interface Lab extends Pick<PageLab, AsInTheEngine> {
  /** It has something new to report, from work that it did by itself. */
  readonly updated: Emitter;
  /** Whether it still reports on an earlier scenario than the one last loaded. */
  readonly isBehind: boolean;
  /** Whether `knownLength` is fit to scale the timeline by. */
  readonly hasLength: boolean;
  facts(): Page.BasicFacts & { start?: Page.Pair };
  /** How far the main run and each compared one is from x*ₙ or the truth, if that is known. */
  distances(): number[] | undefined;
  /** The method for work that leaves the choice to the page. */
  bestMethod?(scenario: Scenario): Method;
  /** Stops work that pausing would not. */
  halt?(): void;
  /** Heads for the goal, blocking for about this long at most. Returns whether it is there. */
  seek(milliseconds: number): boolean;
  /** Called in each frame of play. Returns whether `levelSpan` can be read and a new goal set. */
  prepareToPlay(): boolean;
}
