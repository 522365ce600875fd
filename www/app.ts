// Connects the model to the parts of the page.
import { GALLERY } from './model/gallery.ts';
import { Playback } from './model/playback.ts';
import { Session } from './model/session.ts';
import { mountScene } from './scene/scene.ts';
import { mountCharts } from './ui/charts.ts';
import { mountGallery } from './ui/gallery.ts';
import { mountMethodPicker } from './ui/method-picker.ts';
import { mountProblemPanel } from './ui/problem-panel.ts';
import { mountReadout } from './ui/readout.ts';
import { mountSliders } from './ui/sliders.ts';
import { Palette } from './ui/palette.ts';
import { mountTransport } from './ui/transport.ts';
import { typesetAll } from './text/math.ts';

export function startApp(): void {
  typesetAll(document.body);
  const session = new Session(GALLERY[0]);
  const playback = new Playback(session);
  const palette = new Palette(session);

  mountProblemPanel(session);
  mountGallery(session, palette);
  mountMethodPicker(session);
  mountSliders(session);
  mountTransport(session, playback);
  mountReadout(session, playback);
  mountScene(session, playback, palette);
  mountCharts(session, playback, palette);

  const motion = matchMedia('(prefers-reduced-motion: reduce)');
  session.opened.listen(() => {
    playback.reset();
    if (!motion.matches) playback.play();
  });
  session.open(GALLERY[0]);
}
