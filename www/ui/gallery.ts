// Choosing an example: from a list, or from cards with pictures.
import { PageLab } from '../engine.ts';
import { GALLERY } from '../model/gallery.ts';
import type { Example } from '../model/gallery.ts';
import type { Session } from '../model/session.ts';
import { fittedView } from '../scene/camera.ts';
import { typeset } from '../text/math.ts';
import { byId, create } from './dom.ts';
import type { Palette } from './palette.ts';
import { SharpCanvas } from './sharp-canvas.ts';

const THUMBNAIL_PASSES = 400;
const THUMBNAIL_MARGIN = 10;

function thumbnail({ scenario }: Example, palette: Palette): HTMLCanvasElement {
  const draw = () => {
    canvas.draw((scale) => {
      const lab = new PageLab(scenario);
      lab.aim({ pass: THUMBNAIL_PASSES });
      lab.work(THUMBNAIL_PASSES);
      const view = fittedView(lab.facts().bounds, canvas, THUMBNAIL_MARGIN);
      const color = palette.colorOf(scenario.method ?? 'gprm');
      lab.drawScene(canvas.element, scale, palette.theme, {
        view,
        color,
        blend: 1,
        isThumbnail: true,
      });
      lab.free();
    });
  };
  const canvas = new SharpCanvas(create('canvas', { 'aria-hidden': 'true' }), draw);
  palette.changed.listen(draw);
  return canvas.element;
}

export function mountGallery(session: Session, palette: Palette): void {
  const list = byId('problem', HTMLSelectElement);
  const dialog = byId('gallery', HTMLDialogElement);

  for (const example of GALLERY) {
    list.append(create('option', { value: example.id }, example.title));
    const title = create('span', { class: 'heading' }, example.title);
    const watch = create('span', { class: 'hint' }, ...typeset(example.watch));
    const card = create('button', {}, thumbnail(example, palette), title, watch);
    card.addEventListener('click', () => {
      dialog.close();
      session.open(example);
    });
    byId('gallery-cards').append(card);
  }
  list.addEventListener('change', () => {
    session.open(GALLERY.find(({ id }) => id === list.value) ?? GALLERY[0]);
  });
  session.opened.listen(() => {
    list.value = session.example.id;
  });
  byId('open-gallery').addEventListener('click', () => {
    dialog.showModal();
  });
}
