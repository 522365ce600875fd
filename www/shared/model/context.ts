// The models that the parts of the page share.
import type { Page } from '../engine.ts';
import type { Camera } from './camera.ts';
import type { Palette } from './palette.ts';
import type { Playback } from './playback.ts';
import type { Session } from './session.ts';
import type { Settings } from './settings.ts';

/** What both views have. */
export interface ViewContext {
  view: 'plane' | 'data';
  session: Session;
  settings: Settings;
  playback: Playback;
  palette: Palette;
  camera?: Camera;
  /** Why the run has ended, if the view knows better than the engine. */
  explainEnding?: (progress: Page.Progress) => string | undefined;
}
