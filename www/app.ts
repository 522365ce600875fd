// Connects the model to the parts of the page. In a frame, parts draw in the order they are mounted.
import { HandleLayer } from './edit/handle-layer.ts';
import { mountEditPanel } from './edit/panel.ts';
import { Camera } from './model/camera.ts';
import type { Context } from './model/context.ts';
import { GALLERY } from './model/gallery.ts';
import { sceneKey } from './model/key.ts';
import { Palette } from './model/palette.ts';
import { Playback } from './model/playback.ts';
import { Pointing } from './model/pointing.ts';
import { Session, alone } from './model/session.ts';
import { Settings } from './model/settings.ts';
import { mountCurves } from './panels/curves.ts';
import { mountLevels } from './panels/levels.ts';
import { mountStepPanel } from './panels/step.ts';
import { mountTabs } from './panels/tabs.ts';
import { mountScene } from './scene/scene.ts';
import { mountAddress } from './share/address.ts';
import { mountFileDrop } from './share/scenario-file.ts';
import { mountCompare } from './ui/compare.ts';
import { mountDescription } from './ui/description.ts';
import { byId } from './ui/dom.ts';
import { mountGallery } from './ui/gallery.ts';
import { lazily } from './ui/lazy.ts';
import { mountLegend } from './ui/legend.ts';
import { mountMethodPicker } from './ui/method-picker.ts';
import { mountNotice, notify } from './ui/notice.ts';
import { mountProblemPanel } from './ui/problem-panel.ts';
import { mountReadout } from './ui/readout.ts';
import { mountSliders } from './ui/sliders.ts';
import { mountStopRules } from './ui/stop-rules.ts';
import { mountTimeline } from './ui/timeline.ts';
import { mountTransport } from './ui/transport.ts';
import { mountUndo } from './ui/undo.ts';

function createContext(): Context {
  const session = new Session(GALLERY[0].scenario);
  const settings = new Settings();
  const playback = new Playback(session, settings);
  const palette = new Palette(document.documentElement);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
    palette.forget();
    playback.redraw();
  });
  session.changed.listen(() =>
    document.documentElement.style.setProperty('--accent', `var(--${session.method})`),
  );
  return {
    session,
    settings,
    playback,
    palette,
    pointing: new Pointing(session, playback),
    camera: new Camera(),
  };
}

function mountLazyParts(context: Context): void {
  const run = (action: () => void) => action();
  const share = lazily(
    'Sharing',
    async () => (await import('./share/dialog.ts')).mountShareDialog(context),
    run,
  );
  const tour = lazily(
    'The tour',
    async () => (await import('./tour/tour.ts')).mountTour(context),
    run,
  );
  const theory = lazily('The theory', async () =>
    (await import('./theory/panel.ts')).mountTheory(context),
  );
  byId('open-share').addEventListener('click', share);
  byId('start-tour').addEventListener('click', tour);
  context.settings.changed.listen(() => {
    if (context.settings.values.panel === 'theory') theory();
  });
}

export function startApp(): void {
  const isEmbedded = new URLSearchParams(location.search).has('embed');
  document.body.classList.toggle('embedded', isEmbedded);
  const context = createContext();
  const { session, settings, playback } = context;

  mountNotice();
  mountUndo(session);
  mountProblemPanel(session);
  mountGallery(context);
  mountMethodPicker(session);
  mountSliders(session);
  mountCompare(session);
  mountTransport(context);
  mountTimeline(context);
  mountReadout(context);
  settings.changed.listen(mountLegend(session, () => sceneKey(context)));
  mountDescription(context);
  mountScene(context, isEmbedded);
  mountTabs(settings);
  mountCurves(context);
  mountStepPanel(context);
  mountLevels(context);
  mountEditPanel(context, new HandleLayer(context));
  mountStopRules(session);
  mountLazyParts(context);
  mountFileDrop(context);

  session.adjusted.listen(notify);
  session.opened.listen(() => {
    notify('');
    playback.reset();
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) playback.play();
  });
  // An embedded page has no panels, so the scene has no handles for editing either.
  settings.changed.listen(() => {
    if (isEmbedded && settings.values.panel === 'edit') settings.set({ panel: 'curves' });
  });
  settings.set({});
  session.open(alone(GALLERY[0].scenario));
  mountAddress(context);
  session.forgetHistory();
}
