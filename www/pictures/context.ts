import type { Drawing, Objective, Photograph, Scenario } from '../shared/engine.ts';
import type { ViewContext } from '../shared/model/context.ts';
import type { Session } from '../shared/model/session.ts';
import type { PictureLab } from './engine/picture-lab.ts';

export type PictureSession = Session<PictureLab>;

export interface PictureContext extends ViewContext {
  session: PictureSession;
}

export type Imaging = Extract<Objective, { kind: 'imaging' }>;

export type Holder = { scenario: Pick<Scenario, 'objective'> };

/** None for data that came in a file as numbers. */
export const imagingOf = ({ scenario: { objective } }: Holder): Imaging | undefined =>
  objective.kind === 'imaging' ? objective : undefined;

export function photographOf(holder: Holder): Photograph | undefined {
  const picture = imagingOf(holder)?.picture;
  return picture && 'pixels' in picture ? picture : undefined;
}

export function drawingOf(holder: Holder): Drawing | undefined {
  const picture = imagingOf(holder)?.picture;
  return picture && 'name' in picture ? picture : undefined;
}

/** Whether each device makes a sinogram, which is no picture of x. */
const SCANS: Record<Imaging['through']['kind'], boolean> = {
  gaussian: false,
  disc: false,
  motion: false,
  psf: false,
  scan: true,
};

export function isScan(holder: Holder): boolean {
  const device = imagingOf(holder)?.through.kind;
  return device ? SCANS[device] : holder.scenario.objective.kind === 'tomography';
}
