// What passes between the page and the filming worker.
import type { Objective, Page } from '../../shared/engine.ts';

/** Each part replaces the one before. With no parts, it asks the worker to keep going. */
export interface Orders {
  objective?: { id: number; value: Objective };
  /** All the runs that are wanted, and not yet complete. */
  films?: { id: number; scenario: Page.RunSpec }[];
}

export interface Report {
  objective: number;
  /** With the first report on each objective. */
  subject?: Page.Subject | undefined;
  shots: { film: number; shot: Page.Shot }[];
  refusal?: string;
}
