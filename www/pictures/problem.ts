// Choosing the example, and the dials of its scanner or its blur.
import { effect } from '@preact/signals-core';
import type { Device } from '../shared/engine.ts';
import { causeOf } from '../shared/share/saved.ts';
import { plainNumber, roundTo } from '../shared/text/numbers.ts';
import { byId, showError, update } from '../shared/ui/dom.ts';
import { drawingOf, imagingOf, isScan, photographOf } from './context.ts';
import type { Imaging, PictureSession } from './context.ts';
import { NOISE, addDial } from './dial.ts';
import type { DialRange } from './dial.ts';
import { rowsIn } from './own-worker.ts';
import { NO_BLUR, aboutOf, isNoBlur, runFor } from './photograph/camera.ts';
import { KERNELS, PRESETS } from './presets.ts';
import { scanAboutOf } from './sinogram/scan.ts';
import { percent } from './stage/exhibits.ts';

interface Dial {
  kind: Device['kind'];
  field: string;
  name: string;
  range: DialRange;
  unit: string;
  /** What the scenario means by leaving it out. */
  absent?: number;
  place?: string;
}

const DIALS: Dial[] = [
  { kind: 'scan', field: 'angles', name: 'Angles', range: [2, 120, 1], unit: '' },
  {
    kind: 'scan',
    field: 'range',
    name: 'Range',
    range: [20, 180, 5],
    unit: '°',
    absent: 180,
    place: 'more-dials',
  },
  { kind: 'gaussian', field: 'deviation', name: 'Spread', range: [0.4, 8, 0.1], unit: ' px' },
  { kind: 'disc', field: 'radius', name: 'Radius', range: [1, 20, 0.1], unit: ' px' },
  { kind: 'motion', field: 'length', name: 'Length', range: [2, 60, 0.5], unit: ' px' },
  { kind: 'motion', field: 'angle', name: 'Direction', range: [-90, 90, 1], unit: '°', absent: 0 },
];

/** A camera's noise sets the ε that its run ends at. */
function change(session: PictureSession, changesOf: (now: Imaging) => Partial<Imaging>): void {
  const imaging = imagingOf(session);
  if (!imaging) return;
  const changes = changesOf(imaging);
  const run = imaging.camera && changes.noise !== undefined && runFor(changes.noise);
  const error = session.edit({ objective: { ...imaging, ...changes }, ...run });
  showError(
    byId('problem-message'),
    changes.through?.kind === 'psf' ? 'The point-spread function' : '',
    error,
  );
}

/** It is scaled to a sum of 1. */
async function takePsf(session: PictureSession, file: File): Promise<void> {
  try {
    const rows = await rowsIn(file);
    const total = rows.flat().reduce((sum, weight) => sum + weight, 0);
    if (!(total > 0)) throw new Error('a point-spread function must sum to more than 0');
    change(session, () => ({
      through: { kind: 'psf', psf: rows.map((row) => row.map((weight) => weight / total)) },
    }));
  } catch (error) {
    byId('problem-message').textContent = `${file.name} could not be used: ${causeOf(error)}.`;
  }
}

function mountKernel(session: PictureSession): void {
  const [list, picker] = [byId('kernel', HTMLSelectElement), byId('psf-file', HTMLInputElement)];
  const shown = () => {
    const through = imagingOf(session)?.through;
    return through && isNoBlur(through) ? 'none' : (through?.kind ?? '');
  };
  list.addEventListener('change', () => {
    if (list.value === 'file') picker.click();
    else {
      const [{ guess }, usual] = [aboutOf(session), { ...KERNELS, none: NO_BLUR }];
      change(session, () => ({
        through: guess?.kind === list.value ? guess : usual[list.value as 'none'],
      }));
    }
    list.value = shown();
  });
  picker.addEventListener('change', () => {
    const [file] = picker.files ?? [];
    update(list, { ariaBusy: 'true' });
    void (file ? takePsf(session, file) : Promise.resolve()).finally(() =>
      update(list, { ariaBusy: null }),
    );
    picker.value = '';
  });
  effect(() => {
    for (const part of [list, ...list.labels]) part.hidden = !imagingOf(session) || isScan(session);
    list.value = shown();
  });
}

function mountDials(session: PictureSession): void {
  for (const { kind, field, name, range, unit, absent, place } of DIALS) {
    const show = addDial(
      name,
      range,
      (value) => change(session, ({ through }) => ({ through: { ...through, [field]: value } })),
      { place },
    );
    effect(() => {
      const through = imagingOf(session)?.through;
      const value =
        through?.kind === kind && !isNoBlur(through)
          ? Number(Reflect.get(through, field) ?? absent)
          : undefined;
      show(value, `${plainNumber(roundTo(value ?? 0, 3))}${unit}`);
    });
  }
  // The left end is no noise.
  const showNoise = addDial('Noise', NOISE, (position) =>
    change(session, () => ({ noise: position > NOISE[0] ? roundTo(10 ** position, 2) : 0 })),
  );
  effect(() => {
    const imaging = imagingOf(session);
    const noise = imaging?.noise ?? 0;
    showNoise(
      imaging && Math.max(Math.log10(noise), NOISE[0]),
      noise > 0 ? percent(noise) : 'none',
    );
    showError(byId('problem-message'), '');
  });
}

/** The example that the work is most like, of those with its picture. */
function presetOf(session: PictureSession): string | undefined {
  const likeness = (other: { scenario: PictureSession['scenario'] }) =>
    2 * Number(imagingOf(other)?.through.kind === imagingOf(session)?.through.kind) +
    Number(!other.scenario.start === !session.scenario.start);
  return PRESETS.filter(
    ({ work }) =>
      drawingOf(work)?.name === drawingOf(session)?.name && isScan(work) === isScan(session),
  ).sort((a, b) => likeness(b.work) - likeness(a.work))[0]?.title;
}

export function mountProblem(session: PictureSession): void {
  const [list, own] = [byId('problem', HTMLSelectElement), new Option('', 'own')];
  list.append(...PRESETS.map(({ title }) => new Option(title)), own);
  list.addEventListener('change', () => {
    const preset = PRESETS.find(({ title }) => title === list.value);
    if (preset) session.open(preset.work);
  });
  effect(() => {
    const title = presetOf(session);
    update(own, {
      hidden: title !== undefined,
      text: (photographOf(session) ?? scanAboutOf(session)) ? 'Your own' : 'From a file',
    });
    update(list, { value: title ?? own.value });
  });
  mountKernel(session);
  mountDials(session);
}
