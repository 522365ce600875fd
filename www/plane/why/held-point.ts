// The button over z(ε), by which mouse, touch and keys move it along its path.
import { dot, minus, plus } from '../../shared/model/pair.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { showsRuns } from '../context.ts';
import type { PlaneContext } from '../context.ts';
import { pixelIn } from '../scene/gestures.ts';
import { ARROWS } from '../scene/view-controls.ts';
import type { Study } from './study.ts';

/** A key changes ε by this factor; with Shift, by the second. */
const KEY_FACTOR = 10 ** 0.1;
const FINE_KEY_FACTOR = 10 ** 0.01;

export function mountHeldPoint(
  context: PlaneContext,
  study: Study,
  hold: (eps: number) => void,
): void {
  const { settings, playback, camera } = context;
  const layer = byId('handles');
  const button = create('button', {
    id: 'held-point',
    class: 'handle',
    'aria-label': 'z(ε)',
    title: 'Drag z(ε) along its path',
    'aria-describedby': 'held-point-help',
  });
  layer.append(button);

  playback.frame.listen(() => {
    const path = showsRuns(context) ? undefined : study.path;
    const pixel = path && camera.pixelOf(path.at(settings.values.heldEps));
    update(button, { hidden: !pixel || !(camera.shows(pixel) || button.matches('.held, :focus')) });
    if (pixel) button.style.translate = pixel.map((length) => `${length.toFixed(1)}px`).join(' ');
  });

  button.addEventListener('pointerdown', (down) => {
    const { path } = study;
    if (down.button !== 0 || !path) return;
    const offset = minus(camera.pixelOf(path.at(settings.values.heldEps)), pixelIn(layer, down));
    const drag = new AbortController();
    const move = (event: PointerEvent) => {
      const point = camera.pointAt(plus(pixelIn(layer, event), offset));
      hold(path.nearest(point, settings.values.heldEps));
    };
    const release = () => {
      drag.abort();
      button.classList.remove('held');
    };
    button.setPointerCapture(down.pointerId);
    button.classList.add('held');
    button.addEventListener('pointermove', move, drag);
    button.addEventListener('lostpointercapture', release, drag);
  });

  button.addEventListener('keydown', (event) => {
    const [arrow, { path }, eps] = [ARROWS[event.key], study, settings.values.heldEps];
    if (!arrow || !path) return;
    event.preventDefault();
    // The point goes the arrow's way. Where that says nothing, Right and Up raise ε, as on a slider.
    const pixelAt = (factor: number) => camera.pixelOf(path.at(eps * factor));
    const rising = minus(pixelAt(KEY_FACTOR), pixelAt(1 / KEY_FACTOR));
    const agreement = dot(rising, arrow);
    const sign = Math.sign(Math.abs(agreement) > 1e-6 ? agreement : arrow[0] - arrow[1]);
    const next = eps * (event.shiftKey ? FINE_KEY_FACTOR : KEY_FACTOR) ** sign;
    const [least, most] = path.epsRange;
    hold(Math.min(Math.max(next, Math.min(10 ** least, eps)), Math.max(10 ** most, eps)));
  });
}
