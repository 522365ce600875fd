// The angles, the axis and the noise of the user's own scan.
import { effect } from '@preact/signals-core';
import type { Scenario } from '../../shared/engine.ts';
import { causeOf } from '../../shared/share/saved.ts';
import { count, parseNumber, plainNumber, roundTo } from '../../shared/text/numbers.ts';
import { asSentence, byId, markRefused, refusalOf, update } from '../../shared/ui/dom.ts';
import type { PictureSession } from '../context.ts';
import { NOISE, addDial } from '../dial.ts';
import { percent } from '../stage/exhibits.ts';
import { scanAboutOf, scanOf, scanRunFor, scanningRows, swapped, withAngles } from './scan.ts';
import type { Tomography } from './scan.ts';

const DEGREE = Math.PI / 180;
/** The dial moves the axis by up to so many rays either way. */
const REACH = 8;

/** From "0 to 179", or from a list. Throws an Error that says what is wrong. */
function anglesIn(text: string, length: number): Float64Array {
  const ends = text.replaceAll('°', '').split(/\s*to\s*/);
  const list = (
    ends.length === 2
      ? ends
      : text
          .replaceAll('°', '')
          .trim()
          .split(/\s*;\s*|,?\s+/)
  ).flatMap((entry) =>
    ends.length !== 2 && entry.split(',').length > 2 ? entry.split(',') : entry,
  );
  const degrees = list.map(parseNumber);
  const [first = NaN, last = NaN] = degrees;
  if (
    !degrees.every(Number.isFinite) ||
    (ends.length === 2 ? first === last : degrees.length !== length)
  )
    throw new Error(
      `give the first angle and the last, as in “0 to 179”, or all ${count(length)} of them, in degrees`,
    );
  const spaced = (i: number) => first + ((last - first) * i) / (length - 1);
  return new Float64Array(length).map(
    (_, i) => DEGREE * (ends.length === 2 ? spaced(i) : (degrees[i] ?? NaN)),
  );
}

function anglesText({ angles }: Tomography): string {
  const degrees = Array.from(angles, (angle) => roundTo(angle / DEGREE, 6));
  const [first = 0, last = 0] = [degrees[0], degrees.at(-1)];
  const isEven = degrees.every(
    (angle, i) => Math.abs(first + ((last - first) * i) / (degrees.length - 1) - angle) < 1e-2,
  );
  return isEven ? `${plainNumber(first)} to ${plainNumber(last)}` : degrees.join(' ');
}

export function mountScan(session: PictureSession): void {
  const [field, message] = [byId('scan-angles', HTMLInputElement), byId('problem-message')];
  const change = (changesOf: (scan: Tomography) => Partial<Scenario>) => {
    try {
      const scan = scanOf(session);
      const error = scan && session.edit(changesOf(scan));
      message.textContent = error ? refusalOf(error.field, error) : '';
    } catch (error) {
      message.textContent = asSentence(causeOf(error));
    }
  };
  field.addEventListener('change', () => {
    change((scan) => ({ objective: withAngles(scan, anglesIn(field.value, scan.angles.length)) }));
    markRefused(field, message.textContent !== '');
  });
  byId('scan-swap').addEventListener('click', () =>
    change(({ angles, rays, b }) => {
      const rows = Array.from(angles, (_, i) => Array.from(b.slice(i * rays, (i + 1) * rays)));
      return scanningRows(swapped(rows), scanAboutOf(session)?.picture);
    }),
  );
  const showAxis = addDial('Axis', [0, 1, 0.05], (axis) =>
    change((scan) => ({ objective: { ...scan, axis } })),
  );
  const showNoise = addDial(
    'Noise of a ray',
    NOISE,
    (position) =>
      change((scan) => {
        const noise = roundTo(10 ** position, 2);
        return {
          objective: { ...scan, about: { ...scan.about, noise } },
          ...scanRunFor(scan, noise),
          regularizer: session.scenario.regularizer,
        };
      }),
    { label: 'Noise' },
  );
  let middle = NaN;
  effect(() => {
    const [scan, about] = [scanOf(session), scanAboutOf(session)];
    const axis = scan && (scan.axis ?? (scan.rays - 1) / 2);
    // The dial is centred anew only when the axis has left it.
    if (axis !== undefined && !(Math.abs(axis - middle) <= REACH)) middle = Math.round(axis);
    showAxis(axis, plainNumber(roundTo(axis ?? 0, 5)), [middle - REACH, middle + REACH]);
    showNoise(about && Math.log10(about.noise), percent(about?.noise ?? 0));
    update(byId('scan'), { hidden: !about });
    update(field, { value: scan && about ? anglesText(scan) : '' });
    markRefused(field, false);
  });
}
