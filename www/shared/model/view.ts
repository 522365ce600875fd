// What a view tells the shared parts about itself.
import type { InputError, Page, Scenario } from '../engine.ts';
import type { Variant } from './work.ts';
import type { SettingValues } from './settings.ts';
import type { Spotlight } from './spotlight.ts';

/** Where each view is, by the name that links and files give it. */
export const VIEW_ADDRESSES = { plane: './', data: './data.html', pictures: './pictures.html' };

export type ViewName = keyof typeof VIEW_ADDRESSES;

export const VIEW_TITLES: Record<ViewName, string> = {
  plane: 'The plane',
  data: 'Many unknowns',
  pictures: 'Pictures',
};

/** Links and files leave this name out. */
export const DEFAULT_VIEW: ViewName = 'plane';

const PICTURE_KINDS: unknown[] = ['blur', 'tomography', 'imaging'];

/** Only one view has the code for these. The objective may come from a file, unchecked. */
export const isOfPicture = (objective: unknown): boolean =>
  PICTURE_KINDS.includes((objective as { kind?: unknown } | null | undefined)?.kind);

export interface View {
  name: ViewName;
  /** The title of each tab, in order. Its panel is the element with the id NAME-panel. */
  tabs: Partial<Record<SettingValues['panel'], string>>;
  /** For the tabs that only some problems have: whether the present one does. */
  offersTab?: Partial<Record<SettingValues['panel'], () => boolean>>;
  /** The size of the largest scenario file that it opens. */
  maxFileMegabytes: number;
  /** Whether to offer a limit on the misfit. */
  offersMisfit?: (scenario: Scenario) => boolean;
  /** Whether to offer a stop at the discrepancy level. */
  knowsNoise?: (scenario: Scenario) => boolean;
  /** A scenario that was opened, as the page would write it now. */
  migrate?: (scenario: Scenario) => Scenario;
  takesOnlyPictures?: boolean;
  /** Whether the field for ε ends the run at exactly that ε, and not at the next level. */
  meetsEps?: (scenario: Scenario) => boolean;
  /** What a pinned run keeps, besides its method and parameters. */
  pinnedParts?: (scenario: Scenario) => Partial<Variant>;
  /** Lifts whatever would stop the run short of a goal that the user has picked. */
  clearWayTo?: (goal: Page.Goal) => void;
  /** Another view that can show a scenario that this one has refused. */
  viewFor?: (refusal: InputError) => ViewName | undefined;
  /** Whether it always knows z(ε), and x*ₙ if there is one. */
  hasReference?: boolean;
  /** What its distances are measured to, if not to the truth. */
  goalName?: string;
  /** Fetches what lights up a term's thing in the scene. */
  loadSpotlight?: () => Promise<Spotlight>;
  /** Why the run has ended, if the view knows better than the engine. */
  explainEnding?: (progress: Page.Progress) => string | undefined;
}
