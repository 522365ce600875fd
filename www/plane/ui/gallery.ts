// Choosing an example: from a list, or from cards with pictures.
import { effect } from '@preact/signals-core';
import { PageLab } from '../../shared/engine.ts';
import { viewOf } from '../../shared/model/camera.ts';
import { methodOf } from '../../shared/model/methods.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { DEFAULT_SETTINGS } from '../../shared/model/settings.ts';
import { alone } from '../../shared/model/work.ts';
import { typeset } from '../../shared/text/math.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { SharpCanvas } from '../../shared/ui/sharp-canvas.ts';
import type { PlaneContext } from '../context.ts';
import { GALLERY, exampleOf } from '../gallery.ts';
import type { Example } from '../gallery.ts';

const THUMBNAIL_PASSES = 400;
const THUMBNAIL_MARGIN = 10;

function thumbnail({ scenario }: Example, palette: Palette): HTMLCanvasElement {
  const draw = () => {
    canvas.draw((scale) => {
      const lab = new PageLab(scenario);
      lab.aim({ pass: THUMBNAIL_PASSES });
      lab.work(THUMBNAIL_PASSES);
      const main = palette.get(methodOf(scenario));
      lab.drawScene(canvas.element, scale, {
        view: viewOf(lab.facts().bounds, canvas, THUMBNAIL_MARGIN),
        theme: palette.theme,
        colors: { main, compared: [], manyStarts: [main, main] },
        blend: 1,
        purpose: 'thumbnail',
        showsAnatomy: false,
        showsDiscs: false,
        landscapeEps: 0,
      });
      lab.free();
    });
  };
  const canvas = new SharpCanvas(create('canvas', { 'aria-hidden': 'true' }), draw);
  return canvas.element;
}

export function mountGallery({ session, settings, playback, palette }: PlaneContext): void {
  const list = byId('problem', HTMLSelectElement);
  const dialog = byId('gallery', HTMLDialogElement);
  /** The settings that the last example brought, which go with it. */
  let brought: Example['page'];
  const open = ({ scenario, page }: Example) => {
    const left = Object.entries(brought ?? {}).filter(
      ([name, value]) => Reflect.get(settings.values, name) === value,
    );
    settings.set(
      Object.fromEntries(left.map(([name]) => [name, Reflect.get(DEFAULT_SETTINGS, name)])),
    );
    brought = page;
    session.open(alone(scenario));
    if (!page) return;
    playback.reset();
    settings.set(page);
  };

  for (const example of GALLERY) {
    list.append(create('option', { value: example.id }, example.title));
    const title = create('span', { class: 'heading' }, example.title);
    const watch = create('span', { class: 'hint' }, ...typeset(example.watch));
    const card = create('button', {}, thumbnail(example, palette), title, watch);
    card.addEventListener('click', () => {
      dialog.close();
      open(example);
    });
    byId('gallery-cards').append(card);
  }
  list.addEventListener('change', () => {
    open(GALLERY.find(({ id }) => id === list.value) ?? GALLERY[0]);
  });
  list.append(create('option', { value: '', hidden: '', disabled: '' }, 'Your own problem'));
  effect(() => update(list, { value: exampleOf(session.scenario)?.id ?? '' }));
  byId('open-gallery').addEventListener('click', () => dialog.showModal());
}
