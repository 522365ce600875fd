// The pictures on the stage. Each canvas has the picture's own pixels, and the style sheet scales it.
import { byId, create, update } from '../../shared/ui/dom.ts';
import type { PictureContext } from '../context.ts';
import { picturesOf } from './exhibits.ts';
import type { Picture } from './exhibits.ts';
import { paint } from '../../shared/ui/paint.ts';

class Tile {
  readonly #canvas = create('canvas', { role: 'img' });
  readonly #title = create('b');
  readonly #note = create('span');
  readonly #frame = create('div', { class: 'frame' }, this.#canvas);
  readonly element = create(
    'figure',
    {},
    this.#frame,
    create('figcaption', {}, this.#title, ' ', this.#note),
  );
  #shown: Picture | undefined;

  show(picture: Picture): void {
    const { role, title, note = '', color, pixels, truth, isApart = false } = picture;
    if (pixels !== this.#shown?.pixels || truth !== this.#shown.truth) paint(this.#canvas, picture);
    if (role !== this.#shown?.role) this.element.dataset.role = role;
    if (color !== this.#shown?.color) this.#title.style.color = color ? `var(--${color})` : '';
    this.#frame.classList.toggle('apart', isApart);
    update(this.#title, { textContent: title, title });
    update(this.#note, { textContent: note });
    update(this.#canvas, { ariaLabel: role === 'run' ? `The picture of ${title}` : title });
    this.#shown = picture;
  }
}

function mountRow(id: string, mostAcross: number): (pictures: Picture[]) => void {
  const [row, tiles] = [byId(id), [] as Tile[]];
  return (pictures) => {
    if (pictures.length !== tiles.length || row.style.length === 0) {
      while (tiles.length < pictures.length) tiles.push(new Tile());
      tiles.length = pictures.length;
      row.replaceChildren(...tiles.map(({ element }) => element));
      row.hidden = tiles.length === 0;
      const lines = Math.ceil(tiles.length / mostAcross) || 1;
      row.style.setProperty('--lines', String(lines));
      row.style.setProperty('--across', String(Math.ceil(tiles.length / lines)));
    }
    pictures.forEach((picture, i) => tiles[i]?.show(picture));
  };
}

export function mountTiles({ session, playback }: PictureContext, scene: HTMLElement): void {
  const rows = [mountRow('leading', 4), mountRow('supporting', 9)];
  let shown = '';
  playback.frame.listen(() => {
    const { lab } = session;
    if (lab.isBehind || shown === lab.version()) return;
    shown = lab.version();
    const { width, height } = lab.showing.pictureData.shape;
    scene.style.setProperty('--aspect', String(width / height));
    picturesOf(session).forEach((pictures, i) => rows[i]?.(pictures));
  });
}
