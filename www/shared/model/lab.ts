// What the shared parts of the page ask of a view's engine.
import type { Page, PageLab } from '../engine.ts';
import type { Signal } from './signal.ts';

type Pooled =
  | 'load'
  | 'aim'
  | 'aimAtNextLevel'
  | 'work'
  | 'lookAhead'
  | 'survey'
  | 'progress'
  | 'levelSpan'
  | 'knownLength'
  | 'knownLevels'
  | 'comparedStates'
  | 'drawChart';

export interface Lab extends Pick<PageLab, Pooled> {
  facts(): Page.BasicFacts & { start?: Page.Pair };
  /** Only a lab that works in a worker has these: it has news; that news is not yet of the latest
   * scenario; and a text that changes with each piece of news. */
  readonly answered?: Signal;
  readonly isBehind?: boolean;
  readonly version?: () => string;
}
