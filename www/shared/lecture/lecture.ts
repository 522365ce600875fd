// The lecture mode: the same page, cut down to what a room can read.
import { effect } from '@preact/signals-core';
import { goToPicked } from '../model/context.ts';
import type { ViewContext } from '../model/context.ts';
import { byId, update } from '../ui/dom.ts';
import { mountChartChoice } from './chart-choice.ts';
import { mountLectureKeys } from './keys.ts';
import { formulasOf } from './presentation.ts';
import type { Presentation } from './presentation.ts';
import { openRecorder } from './recorder.ts';
import { isDark, setScheme } from './scheme.ts';
import markup from './bar.html?markup';
import './lecture.css';

function mountScheme({ settings, palette, playback }: ViewContext): void {
  const button = byId('lecture-scheme');
  button.addEventListener('click', () =>
    settings.set({ lectureTheme: isDark() ? 'light' : 'dark' }),
  );
  let applied = 'system';
  effect(() => {
    const scheme = settings.values.lecture ? settings.values.lectureTheme : 'system';
    if (scheme === applied) return;
    applied = scheme;
    setScheme(scheme);
    palette.forget();
  });
  playback.frame.listen(() => update(button, { textContent: isDark() ? 'Light' : 'Dark' }));
}

/** Returns the function that asks for the whole screen, or gives it back. */
function mountFullScreen({ settings }: ViewContext): (isWanted: boolean) => void {
  const button = byId('lecture-fullscreen');
  const fill = (isWanted: boolean) => {
    if (!document.fullscreenEnabled || isWanted === Boolean(document.fullscreenElement)) return;
    const change = isWanted
      ? document.documentElement.requestFullscreen()
      : document.exitFullscreen();
    // A browser refuses unless the user has just pressed something. The button is then still there.
    change.catch(() => undefined);
  };
  button.hidden = !document.fullscreenEnabled;
  button.addEventListener('click', () => fill(true));
  document.addEventListener('fullscreenchange', () => {
    button.hidden = Boolean(document.fullscreenElement);
    // The browser keeps that Escape for itself. Over a dialog, it was not meant to end the lecture.
    if (!button.hidden && !document.querySelector('dialog[open]')) settings.set({ lecture: false });
  });
  return fill;
}

export async function mountLecture(
  context: ViewContext,
  presentation: Presentation,
): Promise<void> {
  const { settings, playback } = context;
  byId('app').insertAdjacentHTML('beforebegin', markup);
  byId('lecture-bar').prepend(formulasOf(presentation.statement));
  byId('lecture-record').addEventListener('click', () => openRecorder(context, presentation));
  byId('lecture-share').addEventListener('click', () => byId('open-share').click());
  byId('leave-lecture').addEventListener('click', () => settings.set({ lecture: false }));
  mountScheme(context);
  const fillScreen = mountFullScreen(context);
  const forward = () => goToPicked(context, { pass: playback.passes + 1 });
  const byPasses = { forward, back: () => playback.step(-1) };
  mountLectureKeys(settings, (await presentation.mountClicker?.()) ?? byPasses);

  let [wasOn, panelBefore] = [false, settings.values.panel];
  settings.watch(() => {
    const { lecture: isOn, panel } = settings.values;
    if (isOn !== wasOn) {
      wasOn = isOn;
      document.documentElement.classList.toggle('lecturing', isOn);
      fillScreen(isOn);
      byId(isOn ? 'play' : 'start-lecture').focus({ preventScroll: true });
      if (!isOn) settings.set({ panel: panelBefore });
    } else if (!isOn) panelBefore = panel;
  });
  mountChartChoice(context, presentation);
  playback.redraw();
}
