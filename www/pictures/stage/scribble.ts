// What the user has drawn, on the start or on the object, as part of the scenario.
import type { Page, Scenario, Stroke } from '../../shared/engine.ts';
import { drawingOf, imagingOf } from '../context.ts';
import type { PictureSession } from '../context.ts';

export type Ground = 'start' | 'object';

/** The pens. Widths are thousandths of the picture's. */
export const PENS: Record<Ground, Omit<Stroke, 'points'>> = {
  start: { shade: 1, width: 18 },
  object: { shade: 0.85, width: 26 },
};

function drawnStart({ scenario: { start = { picture: 'blank' } } }: PictureSession) {
  return 'picture' in start ? start : undefined;
}

export const canDrawOn = (session: PictureSession, ground: Ground): boolean =>
  (ground === 'start' ? drawnStart(session) : drawingOf(session)) !== undefined;

function withStrokes(
  session: PictureSession,
  ground: Ground,
  change: (strokes: readonly Stroke[]) => Stroke[] | undefined,
): Partial<Scenario> {
  const [start, imaging, drawing] = [drawnStart(session), imagingOf(session), drawingOf(session)];
  if (ground === 'start')
    return start ? { start: { ...start, strokes: change(start.strokes ?? []) } } : {};
  const picture = drawing && { ...drawing, strokes: change(drawing.strokes ?? []) };
  return imaging && picture ? { objective: { ...imaging, picture } } : {};
}

export const withStroke = (
  session: PictureSession,
  ground: Ground,
  points: Page.Pair[],
): Partial<Scenario> =>
  withStrokes(session, ground, (strokes) => [
    ...strokes,
    { ...PENS[ground], points: points.flat() },
  ]);

/** None if there is nothing to erase. On the start, the face goes too. */
export function erased(session: PictureSession, ground: Ground): Partial<Scenario> | undefined {
  const start = drawnStart(session);
  if (ground === 'start' && start?.picture === 'face') return { start: { picture: 'blank' } };
  const { strokes = [] } = (ground === 'start' ? start : drawingOf(session)) ?? {};
  return strokes.length > 0 ? withStrokes(session, ground, () => undefined) : undefined;
}
