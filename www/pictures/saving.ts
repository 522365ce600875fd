// Save PNG: the whole of a blurred photograph, or else the main run's picture.
import { saveFile } from '../shared/share/download.ts';
import { causeOf } from '../shared/share/saved.ts';
import { Activity } from '../shared/ui/activity.ts';
import { byId, update } from '../shared/ui/dom.ts';
import { notify } from '../shared/ui/notice.ts';
import { isOwn } from './answer.ts';
import { imagingOf, photographOf } from './context.ts';
import type { PictureContext } from './context.ts';
import { aboutOf } from './photograph/camera.ts';
import { originalOf } from './photograph/original.ts';
import { resultPng } from './png.ts';

let isSaving = false;

/** Waits for the run to get where it was sent. It rejects with an Error that gives the cause. */
export async function savedPng({ session, playback }: PictureContext): Promise<Blob> {
  if (isSaving) throw new Error('It is being saved already.');
  const stop = new AbortController();
  const activity = new Activity('Restoring the whole picture', () => stop.abort());
  isSaving = true;
  try {
    while (playback.isSeeking || session.lab.isBehind) await new Promise(requestAnimationFrame);
    const [{ scenario, lab }, objective, { file }] = [
      session,
      imagingOf(session),
      aboutOf(session),
    ];
    if (!objective?.camera || !file) return await resultPng(session);
    // A method without a weight gives no ε, and tiles must share one.
    const eps = lab.progress().state.eps || scenario.stop?.finalEps;
    if (!eps) throw new Error('the whole needs an ε, and this run has none');
    activity.goOn(0);
    const [original, { restoreWhole }] = await Promise.all([
      originalOf(file),
      import('./photograph/whole.ts'),
    ]);
    return await restoreWhole(original, { ...scenario, objective }, eps, stop.signal, (share) =>
      activity.goOn(share),
    );
  } catch (error) {
    throw new Error(`The picture was not saved: ${causeOf(error)}.`, { cause: error });
  } finally {
    isSaving = false;
    activity.end();
    playback.redraw();
  }
}

export function mountSaving(context: PictureContext): void {
  const button = byId('save-picture', HTMLButtonElement);
  button.addEventListener('click', () => {
    savedPng(context).then(
      (png) => saveFile('tikhonov-picture.png', png),
      (error: unknown) => notify(causeOf(error)),
    );
    context.playback.redraw();
  });
  context.playback.frame.listen(() =>
    update(button, {
      disabled: isSaving,
      hidden: !photographOf(context.session) && !isOwn(context.session),
    }),
  );
}
