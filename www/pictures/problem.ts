// Choosing the example, and the dials of its scanner or its blur.
import { effect } from '@preact/signals-core';
import type { Device } from '../shared/engine.ts';
import { roundTo } from '../shared/text/numbers.ts';
import { byId, create, showError, update } from '../shared/ui/dom.ts';
import { drawingOf, imagingOf, isScan, photographOf } from './context.ts';
import type { Imaging, PictureSession } from './context.ts';
import { KERNELS, PRESETS } from './presets.ts';
import { percent } from './stage/exhibits.ts';

interface Dial {
  kind: Device['kind'];
  field: string;
  name: string;
  range: [min: number, max: number, step: number];
  unit: string;
  /** What the scenario means by leaving it out. */
  absent?: number;
}

const DIALS: Dial[] = [
  { kind: 'scan', field: 'angles', name: 'Angles', range: [2, 120, 1], unit: '' },
  { kind: 'scan', field: 'range', name: 'Range', range: [20, 180, 5], unit: '°', absent: 180 },
  { kind: 'gaussian', field: 'deviation', name: 'Spread', range: [0.4, 8, 0.1], unit: ' px' },
  { kind: 'disc', field: 'radius', name: 'Radius', range: [1, 20, 0.1], unit: ' px' },
  { kind: 'motion', field: 'length', name: 'Length', range: [2, 60, 0.5], unit: ' px' },
  { kind: 'motion', field: 'angle', name: 'Direction', range: [-90, 90, 1], unit: '°', absent: 0 },
];

/** In decades. The left end is no noise. */
const NOISE: Dial['range'] = [-3.6, -0.8, 0.1];

function change(session: PictureSession, changes: (now: Imaging) => Partial<Imaging>): void {
  const imaging = imagingOf(session);
  const error = imaging && session.edit({ objective: { ...imaging, ...changes(imaging) } });
  showError(byId('problem-message'), '', error);
}

/** Returns the function that shows a position and its text, or else hides the dial. */
function addDial(name: string, [min, max, step]: Dial['range'], set: (position: number) => void) {
  const id = `${name.toLowerCase()}-dial`;
  const slider = create('input', {
    id,
    type: 'range',
    min: `${min}`,
    max: `${max}`,
    step: `${step}`,
  });
  const output = create('output', { for: id, 'aria-live': 'off' });
  const parts = [create('label', { for: id }, name), slider, output];
  byId('device').append(...parts);
  slider.addEventListener('input', () => set(slider.valueAsNumber));
  return (position: number | undefined, text: string) => {
    for (const part of parts) update(part, { hidden: position === undefined });
    update(slider, { valueAsNumber: position ?? min, ariaValueText: text });
    update(output, { textContent: text });
  };
}

function mountDials(session: PictureSession): void {
  for (const { kind, field, name, range, unit, absent } of DIALS) {
    const show = addDial(name, range, (value) =>
      change(session, ({ through }) => ({ through: { ...through, [field]: value } })),
    );
    effect(() => {
      const through = imagingOf(session)?.through;
      const value =
        through?.kind === kind ? Number(Reflect.get(through, field) ?? absent) : undefined;
      show(value, `${roundTo(value ?? 0, 3)}${unit}`);
    });
  }
  const showNoise = addDial('Noise', NOISE, (position) =>
    change(session, () => ({ noise: position > NOISE[0] ? roundTo(10 ** position, 2) : 0 })),
  );
  const kernel = byId('kernel', HTMLSelectElement);
  kernel.addEventListener('change', () =>
    change(session, () => ({ through: KERNELS[kernel.value as keyof typeof KERNELS] })),
  );
  effect(() => {
    const imaging = imagingOf(session);
    const noise = imaging?.noise ?? 0;
    showNoise(
      imaging && Math.max(Math.log10(noise), NOISE[0]),
      noise > 0 ? percent(noise) : 'none',
    );
    for (const part of [kernel, ...kernel.labels]) part.hidden = !imaging || isScan(session);
    kernel.value = imaging?.through.kind ?? '';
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
      text: photographOf(session) ? 'Your own' : 'From a file',
    });
    update(list, { value: title ?? own.value });
  });
  mountDials(session);
}
