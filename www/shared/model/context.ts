// The models that the parts of the page share.
import type { Page } from '../engine.ts';
import type { Camera } from './camera.ts';
import type { Palette } from './palette.ts';
import type { Playback } from './playback.ts';
import type { Session } from './session.ts';
import type { Settings } from './settings.ts';
import type { View } from './view.ts';

/** What every view has. */
export interface ViewContext {
  view: View;
  session: Session;
  settings: Settings;
  playback: Playback;
  palette: Palette;
  camera?: Camera;
}

export function goToPicked({ view, playback }: ViewContext, goal: Page.Goal): void {
  view.clearWayTo?.(goal);
  playback.goTo(goal);
}
