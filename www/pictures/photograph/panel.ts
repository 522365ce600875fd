// Taking the user's photograph, and the choices about it.
import { effect } from '@preact/signals-core';
import type { Photograph } from '../../shared/engine.ts';
import { alone } from '../../shared/model/work.ts';
import { causeOf } from '../../shared/share/saved.ts';
import { count } from '../../shared/text/numbers.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import { notify } from '../../shared/ui/notice.ts';
import { imagingOf, isScan, photographOf } from '../context.ts';
import type { PictureSession } from '../context.ts';
import { KERNELS, deblurring } from '../presets.ts';
import { decode } from './decode.ts';
import type { Decoded, Part } from './decode.ts';

const sizeOf = ({ width, height }: Decoded | Photograph) => `${count(width)} × ${count(height)}`;

/** Returns the function that takes dropped files. */
export function mountPhotograph(session: PictureSession): (files: File[]) => void {
  const [use, part] = [
    byId('photograph-use', HTMLSelectElement),
    byId('photograph-part', HTMLSelectElement),
  ];
  let original: Decoded | undefined;
  let latest: File | undefined;

  const take = async (file: File) => {
    latest = file;
    update(byId('photograph'), { ariaBusy: 'true' });
    try {
      const decoded = await decode(file);
      if (latest !== file) return;
      original = decoded;
      const through = isScan(session) ? undefined : imagingOf(session)?.through;
      const picture = { ...decoded.parts.whole, isBlurred: photographOf(session)?.isBlurred };
      session.open(alone(deblurring(picture, through ?? KERNELS.gaussian)));
    } catch (error) {
      notify(`${file.name} could not be opened: ${causeOf(error)}.`);
    } finally {
      if (latest === file) update(byId('photograph'), { ariaBusy: null });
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

  const change = (changes: Partial<Photograph> | undefined) => {
    const [imaging, photograph] = [imagingOf(session), photographOf(session)];
    if (imaging && photograph)
      session.edit({ objective: { ...imaging, picture: { ...photograph, ...changes } } });
  };
  use.addEventListener('change', () => change({ isBlurred: use.value === 'blurred' || undefined }));
  part.addEventListener('change', () => change(original?.parts[part.value as Part]));

  effect(() => {
    const photograph = photographOf(session);
    byId('photograph').hidden = !photograph;
    if (!photograph) return;
    const parts: Part[] = original?.parts.middle ? ['whole', 'middle'] : [];
    const shown = parts.find((name) => original?.parts[name]?.pixels === photograph.pixels);
    update(use, { value: photograph.isBlurred ? 'blurred' : 'sharp' });
    update(part, { value: shown ?? '', hidden: !shown });
    const note =
      original && shown
        ? `${shown === 'whole' ? 'Scaled' : 'Cropped'} from ${sizeOf(original)} to ${sizeOf(photograph)} pixels.`
        : `${sizeOf(photograph)} pixels.`;
    update(byId('photograph-note'), { textContent: note });
  });
  return takeFirst;
}
