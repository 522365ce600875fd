// The one chart of a lecture: a curve with the method's sliders, or another with its own slider.
import { effect } from '@preact/signals-core';
import type { ViewContext } from '../model/context.ts';
import { METHODS } from '../model/methods.ts';
import type { SettingValues } from '../model/settings.ts';
import { MEASURES } from '../panels/curves.ts';
import { setMath } from '../text/math.ts';
import { measurement } from '../text/numbers.ts';
import { byId, create, update } from '../ui/dom.ts';
import type { LectureChart, Presentation } from './presentation.ts';

/** A slider over the levels, or for a method that has none, over the passes. */
export function levelSlider(
  { session, playback }: ViewContext,
  last: () => number,
  go: (level: number) => void,
): () => HTMLElement {
  const [range, value] = [
    create('input', { id: 'level-slider', type: 'range', min: '1' }),
    create('output'),
  ];
  const label = create('label', { for: range.id });
  const row = create('div', { class: 'slider' }, label, value, range);
  const hasLevels = () => METHODS[session.method].isTwoLevel;
  range.addEventListener('input', () =>
    hasLevels() ? go(range.valueAsNumber) : playback.goTo({ pass: range.valueAsNumber }),
  );
  playback.frame.listen(({ levels, passes, state }) => {
    if (!row.isConnected) return;
    setMath(label, hasLevels() ? 'Weight $ε$' : 'Iterations');
    setMath(value, hasLevels() ? measurement(state.eps) : String(passes));
    update(range, { max: String(Math.max(hasLevels() ? last() : session.lab.knownLength(), 1)) });
    if (!playback.isSeeking) update(range, { value: String(hasLevels() ? levels : passes) });
  });
  return () => row;
}

/** Hides all in the figure's panel but the figure, and the tables that serve as its legend. */
function isolate(figure: Element | undefined): void {
  for (const part of document.querySelectorAll('.unchosen')) part.classList.remove('unchosen');
  for (
    let part = figure;
    part?.parentElement && part.role !== 'tabpanel';
    part = part.parentElement
  )
    for (const other of part.parentElement.children)
      other.classList.toggle('unchosen', other !== part && !other.matches('#verdict, #choices'));
}

/** Returns the function that puts it in the lecture's column, and the one before back in its place. */
function mountSliderPlace(): (row?: Element | null) => void {
  const [place, home] = [
    create('div', { id: 'lecture-slider', class: 'when-lecturing' }),
    new Comment(),
  ];
  byId('sliders').after(place);
  return (row) => {
    const lent = place.firstElementChild;
    if (lent === (row ?? null)) return;
    if (lent) lent.remove();
    if (lent) home.replaceWith(lent);
    row?.before(home);
    place.replaceChildren(row ?? '');
    byId('app').classList.toggle('with-one-slider', Boolean(row));
  };
}

export function mountChartChoice(
  { settings, playback }: ViewContext,
  { curves, charts }: Presentation,
): void {
  const list = create('select', { id: 'lecture-chart' });
  const label = create('label', { for: list.id }, 'Chart');
  byId('tabs').after(create('div', { class: 'row when-lecturing' }, label, list));
  list.addEventListener('change', () =>
    settings.set({ lectureChart: list.value as SettingValues['lectureChart'] }),
  );
  // An option cannot be typeset, so it has the words of the title without its mathematics.
  const offered = (): LectureChart[] => [
    ...MEASURES.map((name, index) => ({
      name,
      title: curves[index]?.describe().title.split(' ')[0] ?? '',
      page: { panel: 'curves' as const },
      slider: () => null,
      isOffered: () => true,
    })),
    ...charts.filter(({ isOffered }) => isOffered()),
  ];
  const chosen = () =>
    offered().find(({ name }) => name === settings.values.lectureChart) ?? offered()[1];
  const lend = mountSliderPlace();
  effect(() => {
    const options = offered().map(({ title, name }) => new Option(title, name));
    if (options.map(({ text }) => text).join('') !== list.textContent)
      list.replaceChildren(...options);
    update(list, { value: chosen()?.name });
    const chart = settings.values.lecture ? chosen() : undefined;
    lend(chart?.slider());
    const isOther = ([name, value]: [string, unknown]) =>
      Reflect.get(settings.values, name) !== value;
    if (chart && Object.entries(chart.page).some(isOther)) settings.set(chart.page);
  });
  // Some panels are loaded only when they are first opened.
  let isolated: Element | undefined;
  playback.frame.listen(() => {
    const canvas =
      document.getElementById(`${list.value}-chart`) ?? document.getElementById(list.value);
    const figure = canvas?.closest('figure') ?? undefined;
    if (figure !== isolated) isolate((isolated = figure));
  });
}
