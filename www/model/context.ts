// The models that the parts of the page share.
import type { Page, PageLab } from '../engine.ts';
import type { Camera } from './camera.ts';
import { METHODS } from './methods.ts';
import type { Palette } from './palette.ts';
import type { Playback } from './playback.ts';
import type { Pointing } from './pointing.ts';
import type { Session } from './session.ts';
import type { Settings } from './settings.ts';

/** What both views have. */
export interface Shared {
  view: 'plane' | 'data';
  session: Session;
  settings: Settings;
  playback: Playback;
  palette: Palette;
  camera?: Camera;
  /** Why the run has ended, if the view knows better than the engine. */
  explainEnding?: (progress: Page.Progress) => string | undefined;
}

export type PlaneSession = Session<PageLab>;

/** What the plane has. */
export interface Context extends Shared {
  session: PlaneSession;
  pointing: Pointing;
  camera: Camera;
}

/** The anatomy of a pass is on show while its panel is open and the run is paused. */
export function showsAnatomy({ settings, playback }: Context): boolean {
  return settings.values.panel === 'step' && !playback.isBusy;
}

/** The discs that must hold z(ε_l) are on show beside the bounds. */
export function showsDiscs({ settings, session }: Context): boolean {
  const { panel, theory } = settings.values;
  return (
    panel === 'theory' &&
    theory === 'bounds' &&
    METHODS[session.method].isTwoLevel &&
    !session.facts.flaw
  );
}
