// What passes between the page and the solving worker.
import type { Objective, Page } from '../../shared/engine.ts';

/** Each part replaces the one before. */
export interface Orders {
  serial: number;
  objective?: Objective;
  runs?: { scenario: Page.RunSpec; compared: Page.RunSpec[]; cost: number };
  goal?: Page.DataGoal;
  effort?: Page.Effort;
  /** Whether to stop computing ahead, until there are new runs. */
  halts?: boolean;
}

export type Answer =
  | {
      /** That of the latest orders. */
      serial: number;
      /** With the first snapshot of each objective. */
      objectiveData?: Page.ObjectiveData;
      snapshot: Page.Snapshot;
      isThere: boolean;
    }
  | { serial: number; refusal: string };
