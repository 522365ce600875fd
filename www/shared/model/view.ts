// What a view tells the shared parts about itself.
import type { InputError, Page, Scenario } from '../engine.ts';
import type { SettingValues } from './settings.ts';

/** Where each view is, by the name that links and files give it. */
export const VIEW_ADDRESSES = { plane: './', data: './data.html' };

export type ViewName = keyof typeof VIEW_ADDRESSES;

/** Links and files leave this name out. */
export const DEFAULT_VIEW: ViewName = 'plane';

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
  /** Another view that can show a scenario that this one has refused. */
  viewFor?: (refusal: InputError) => ViewName | undefined;
  /** Why the run has ended, if the view knows better than the engine. */
  explainEnding?: (progress: Page.Progress) => string | undefined;
}
