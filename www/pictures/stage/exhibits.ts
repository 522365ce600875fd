// Which pictures are on show, and what each is called.
import type { Page } from '../../shared/engine.ts';
import { shortName } from '../../shared/model/methods.ts';
import { regularizerName, runningRuns, setName } from '../../shared/model/runs.ts';
import type { NamedRun } from '../../shared/model/runs.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { isOwn } from '../answer.ts';
import { isScan } from '../context.ts';
import type { PictureSession } from '../context.ts';
import type { Raster } from '../../shared/ui/paint.ts';

export interface Picture extends Raster {
  /** Tells the tests and the style sheet what it is. */
  role: 'run' | 'error' | 'truth' | 'data' | 'start';
  title: string;
  note?: string;
  color?: string;
  /** Whether it is a scan's data, which do not lie over the object as the others do. */
  isApart?: boolean;
}

export const percent = (share: number): string => `${roundTo(100 * share, share < 0.1 ? 2 : 3)}%`;

/** Runs of one method are told apart by their regularizers and bounds, where that is how they differ. */
function titlesOf(runs: NamedRun[]): string[] {
  const sets = new Set(runs.map(({ scenario }) => scenario.set.kind));
  const phis = runs.map(({ scenario: { regularizer, set } }) =>
    [regularizerName(regularizer), ...(sets.size > 1 ? [setName(set)] : [])].join(', '),
  );
  const methods = new Set(runs.map(({ scenario }) => scenario.method));
  if (runs.length > 1 && methods.size === 1 && new Set(phis).size === runs.length) return phis;
  return runs.map(({ name }) => name.replace(/^pinned \w+, /, 'pinned, '));
}

/** Those in front, and the smaller ones that go with them. The main run is the last in front. */
export function picturesOf(session: PictureSession): [Picture[], Picture[]] {
  const { pictureData, shots, mainFilm } = session.lab.showing;
  const { shape, dataShape, truth, truthNorm } = pictureData;
  const named = runningRuns(session);
  const titles = titlesOf(named);
  const errorOf = ({ measures }: Page.Progress) =>
    truthNorm > 0 ? `error ${percent(measures[1] / truthNorm)}` : '';
  const runs = shots.map(({ pixels, progress }, i): Picture => {
    const [title, color] = [titles[i] ?? shortName(session.method), named[i]?.color];
    return { role: 'run', title, color, note: errorOf(progress), shape, pixels };
  });
  runs.push(...runs.splice(0, 1));

  const isApart = isScan(session);
  const data: Picture = {
    role: 'data',
    title: 'Data',
    shape: dataShape,
    pixels: pictureData.data,
    isApart,
  };
  const leadsWithData = runs.length === 1 && (!isApart || isOwn(session));
  if (isOwn(session) && leadsWithData)
    return [
      [
        { ...data, title: isApart ? 'Sinogram' : 'Original' },
        ...runs.map((run) => ({ ...run, title: isApart ? 'Reconstructed' : 'Restored' })),
      ],
      [],
    ];
  const start = isApart || !startsAtData(session) ? mainFilm.shots[0]?.pixels : undefined;
  const errors = runs.map((run): Picture => {
    const title = runs.length > 1 ? `Error: ${run.title}` : 'Error';
    return { ...run, role: 'error', title, note: '', truth: truth ?? undefined };
  });
  return [
    leadsWithData ? [data, ...runs] : runs,
    [
      ...(truth ? [{ role: 'truth' as const, title: 'Truth', shape, pixels: truth }] : []),
      ...(leadsWithData ? [] : [data]),
      ...(start ? [{ role: 'start' as const, title: 'Start', shape, pixels: start }] : []),
      ...(truth ? errors : []),
    ],
  ];
}

function startsAtData({ scenario: { start } }: PictureSession): boolean {
  return start !== undefined && 'picture' in start && start.picture === 'data' && !start.strokes;
}
