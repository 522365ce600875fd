// Taking the user's file, and what it is taken for.
import { effect } from '@preact/signals-core';
import type { Scenario } from '../../shared/engine.ts';
import { alone } from '../../shared/model/work.ts';
import { causeOf } from '../../shared/share/saved.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { Activity } from '../../shared/ui/activity.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import { notify } from '../../shared/ui/notice.ts';
import { imagingOf, photographOf } from '../context.ts';
import type { PictureContext } from '../context.ts';
import { guessBlurOf, isPictureFile, rowsIn } from '../own-worker.ts';
import { KERNELS, deblurring } from '../presets.ts';
import { scanAboutOf, scanning } from '../sinogram/scan.ts';
import { LEAST_NOISE, NO_BLUR, aboutOf, restoring } from './camera.ts';
import { cut, originalOf, partAround } from './original.ts';
import { mountWindow, windowOn } from './window.ts';

/** The blur is guessed from so many pixels in the middle. */
const GUESSED_PIXELS = 1_350_000;

async function asBlurred(file: Blob): Promise<Scenario> {
  const original = await originalOf(file);
  const middle = cut(original, partAround(original, GUESSED_PIXELS));
  const { through, noise, isSharp } = await guessBlurOf(restoring(middle, NO_BLUR, 0).objective);
  const verdict = through ? 'blurred' : isSharp ? 'sharp' : 'unexplained';
  const picture = windowOn(original, { file, verdict, guess: through });
  // In a sharp picture, fine detail would pass for noise.
  const level = isSharp ? LEAST_NOISE : Math.max(noise, original.white ? 1e-4 : LEAST_NOISE);
  return restoring(picture, through ?? NO_BLUR, roundTo(Math.min(level, 0.15), 2));
}

const USES = {
  blurred: asBlurred,
  sharp: async (file: Blob) =>
    deblurring(windowOn(await originalOf(file), { file }), KERNELS.gaussian),
  sinogram: async (file: Blob) => scanning(await rowsIn(file), file),
};

/** Returns the function that takes dropped files. */
export function mountPhotograph({ session }: PictureContext): (files: File[]) => void {
  const use = byId('photograph-use', HTMLSelectElement);
  let latest: object | undefined;
  const finish = () => {
    latest = undefined;
    activity.end();
    update(byId('photograph'), { ariaBusy: null });
  };
  const activity = new Activity('Looking at the file', finish);
  const shownUse = () =>
    photographOf(session) ? (photographOf(session)?.isBlurred ? 'blurred' : 'sharp') : 'sinogram';

  const take = async (file: Blob, wanted?: keyof typeof USES) => {
    const turn = (latest = {});
    update(byId('photograph'), { ariaBusy: 'true' });
    activity.goOn();
    try {
      const kind = wanted ?? ((await isPictureFile(file)) ? 'blurred' : 'sinogram');
      const scenario = await USES[kind](file);
      if (latest !== turn) return;
      session.open(alone(scenario));
    } catch (error) {
      notify(`${file instanceof File ? file.name : 'It'} could not be opened: ${causeOf(error)}.`);
      use.value = shownUse();
    } finally {
      if (latest === turn) finish();
    }
  };
  const takeFirst = ([file]: Iterable<File>) => file && void take(file);

  const picker = byId('photograph-file', HTMLInputElement);
  byId('pick-photograph').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    takeFirst(picker.files ?? []);
    picker.value = '';
  });
  addEventListener('paste', ({ clipboardData }) => takeFirst(clipboardData?.files ?? []));

  const fileOf = () => aboutOf(session).file ?? scanAboutOf(session)?.picture;
  use.addEventListener('change', () => {
    const [file, imaging, photograph] = [fileOf(), imagingOf(session), photographOf(session)];
    if (file) return void take(file, use.value as keyof typeof USES);
    // It came in a scenario file, which holds only the window.
    const picture = photograph && {
      ...photograph,
      isBlurred: use.value === 'blurred' || undefined,
    };
    if (imaging && picture) session.edit({ objective: { ...imaging, picture, camera: undefined } });
  });
  effect(() => {
    update(byId('photograph'), { hidden: !photographOf(session) && !fileOf() });
    update(byId('photograph-note'), { hidden: !photographOf(session) });
    update(use, { value: shownUse() });
    const option = use.querySelector<HTMLOptionElement>('[value=sinogram]');
    if (option) update(option, { disabled: !fileOf() });
  });
  mountWindow(session);
  return takeFirst;
}
