// The window that is worked on, and moving it over the whole photograph.
import { effect } from '@preact/signals-core';
import type { Page, Photograph } from '../../shared/engine.ts';
import { count } from '../../shared/text/numbers.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import { imagingOf, photographOf } from '../context.ts';
import type { PictureSession } from '../context.ts';
import { aboutOf } from './camera.ts';
import type { About } from './camera.ts';
import { cut, originalOf, partAround } from './original.ts';
import type { Original, Rectangle } from './original.ts';

/** A window has at most so many numbers, so that the dials answer quickly. */
const ENTRIES = { 1: 160_000, 3: 75_000 * 3 };
const KEY_MOVES: Partial<Record<string, Page.Pair>> = {
  ArrowLeft: [-0.5, 0],
  ArrowRight: [0.5, 0],
  ArrowUp: [0, -0.5],
  ArrowDown: [0, 0.5],
};

const partAt = (original: Original, middle?: Page.Pair) =>
  partAround(original, ENTRIES[original.channels] / original.channels, middle);

export function windowOn(
  original: Original,
  about: Partial<About>,
  middle?: Page.Pair,
): Photograph {
  const part = partAt(original, middle);
  return { ...cut(original, part), about: { ...about, left: part.left, top: part.top } };
}

export function mountWindow(session: PictureSession): void {
  const [overview, marker, note] = [byId('overview'), byId('window'), byId('photograph-note')];
  let original: Original | undefined;
  const mark = ({ left, top, width, height }: Rectangle, whole: Original) => {
    const [across, down] = [100 / whole.width, 100 / whole.height];
    marker.style.cssText = `left: ${left * across}%; top: ${top * down}%; width: ${width * across}%; height: ${height * down}%`;
  };
  const moveTo = (middle: Page.Pair) => {
    const [imaging, photograph] = [imagingOf(session), photographOf(session)];
    if (!original || !imaging || !photograph) return;
    const picture = {
      ...windowOn(original, aboutOf(session), middle),
      isBlurred: photograph.isBlurred,
    };
    if (picture.pixels !== photograph.pixels) session.edit({ objective: { ...imaging, picture } });
  };
  const placeOf = ({ clientX, clientY }: PointerEvent, whole: Original): Page.Pair => {
    const { left, top, width, height } = overview.getBoundingClientRect();
    return [(whole.width * (clientX - left)) / width, (whole.height * (clientY - top)) / height];
  };
  overview.addEventListener('pointerdown', (event) => overview.setPointerCapture(event.pointerId));
  overview.addEventListener('pointermove', (event) => {
    if (original && overview.hasPointerCapture(event.pointerId))
      mark(partAt(original, placeOf(event, original)), original);
  });
  overview.addEventListener('pointerup', (event) => original && moveTo(placeOf(event, original)));
  overview.addEventListener('keydown', (event) => {
    const [move, photograph, { left, top }] = [
      KEY_MOVES[event.key],
      photographOf(session),
      aboutOf(session),
    ];
    if (!move || !photograph) return;
    event.preventDefault();
    moveTo([left + photograph.width * (0.5 + move[0]), top + photograph.height * (0.5 + move[1])]);
  });

  effect(() => {
    const [photograph, { file, left, top }] = [photographOf(session), aboutOf(session)];
    const sizeOf = ({ width, height }: Photograph | Original) =>
      `${count(width)} × ${count(height)}`;
    const show = (whole?: Original) => {
      if (photograph !== photographOf(session)) return;
      original = whole;
      const isPart = whole && photograph && sizeOf(whole) !== sizeOf(photograph);
      update(overview, { hidden: !isPart });
      if (!photograph) return;
      const bits = photograph.white ? ` of ${Math.ceil(Math.log2(photograph.white + 1))} bits` : '';
      const size = `${sizeOf(whole ?? photograph)} pixels${bits}.`;
      update(note, { textContent: isPart ? `${size} Drag the window to another part.` : size });
      if (!isPart) return;
      overview.replaceChildren(whole.overview, marker);
      overview.style.setProperty('--aspect', String(whole.width / whole.height));
      mark({ ...photograph, left, top }, whole);
    };
    if (file) originalOf(file).then(show, () => show());
    else show();
  });
}
