// The models that the parts of the plane share.
import type { Page } from '../shared/engine.ts';
import type { Camera, Size } from '../shared/model/camera.ts';
import type { ViewContext } from '../shared/model/context.ts';
import { METHODS } from '../shared/model/methods.ts';
import type { Palette } from '../shared/model/palette.ts';
import type { Session } from '../shared/model/session.ts';
import type { LocalLab } from './local-lab.ts';
import type { Pointing } from './pointing.ts';

export type PlaneSession = Session<LocalLab>;

/** What the rest of the page asks of the relief. */
export interface ReliefView {
  orbit: Pick<Camera, 'move'> & { reset(): void };
  /** Draws what is on show, for a figure of this size. */
  drawFigure(canvas: HTMLCanvasElement, scale: number, size: Size, palette: Palette): void;
}

export interface PlaneContext extends ViewContext {
  session: PlaneSession;
  pointing: Pointing;
  camera: Camera;
  overlay: {
    /** What the Why panel adds to the scene, once it is loaded. */
    clouds?: (palette: Pick<Palette, 'get'>) => Page.Held | undefined;
    /** Draws over the scene, for as long as a presenter is revealing a pass. */
    construction?: (canvas: HTMLCanvasElement, scale: number, view: Page.View) => void;
  };
  /** None until it is first shown. */
  relief?: ReliefView;
}

/** The anatomy of a pass is on show while its panel is open and the run is paused. */
export function showsAnatomy({ settings, playback }: PlaneContext): boolean {
  return settings.values.panel === 'step' && !playback.isBusy;
}

/** The discs that must hold z(ε_l) are on show beside the bounds. */
export function showsDiscs({ settings, session }: PlaneContext): boolean {
  const { panel, theory } = settings.values;
  return (
    panel === 'theory' &&
    theory === 'bounds' &&
    METHODS[session.method].hasDelta &&
    !session.facts.flaw
  );
}

/** No run is on show while the Why panel holds ε. */
export function showsRuns({ settings }: PlaneContext): boolean {
  return settings.values.panel !== 'why' || settings.values.why === 'follow';
}

/** Whether the landscape takes its ε from the main run. */
export function followsRun(context: PlaneContext): boolean {
  const { panel, contours } = context.settings.values;
  return showsRuns(context) && (panel === 'why' || contours === 'phi');
}

/** The ε of the landscape φ_ε on show; 0 means f. */
export function landscapeEps(context: PlaneContext): number {
  if (!showsRuns(context)) return context.settings.values.heldEps;
  return followsRun(context) ? context.session.lab.progress().state.eps : 0;
}
