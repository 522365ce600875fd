// The buttons and keys that move the camera.
import type { Page } from '../../shared/engine.ts';
import { plus } from '../../shared/model/pair.ts';
import { byId } from '../../shared/ui/dom.ts';
import { command } from '../../shared/ui/keys.ts';
import type { PlaneContext } from '../context.ts';

const BUTTON_ZOOM = 2;
const KEY_PAN_PIXELS = 40;

/** In pixels, with y downward. */
export const ARROWS: Partial<Record<string, Page.Pair>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function mountViewControls({ session, settings, camera }: PlaneContext): void {
  const middle = (): Page.Pair => [camera.size.width / 2, camera.size.height / 2];
  /** The buttons zoom on x*ₙ while it is in view, as that is where the detail is. */
  const zoom = (factor: number) => () => {
    const goal = session.facts.minNorm && camera.pixelOf(session.facts.minNorm);
    const pivot = goal && camera.shows(goal) && settings.values.panel !== 'step' ? goal : middle();
    camera.move(pivot, pivot, factor);
  };
  command(byId('zoom-in'), ['+', '='], zoom(BUTTON_ZOOM));
  command(byId('zoom-out'), ['-'], zoom(1 / BUTTON_ZOOM));
  command(byId('fit'), ['f'], () => {
    camera.jumpTo(session.facts.bounds);
    camera.moved.emit();
  });

  const follow = byId('follow');
  command(follow, ['g'], () => settings.set({ follow: !settings.values.follow }));
  settings.changed.listen(() => (follow.ariaPressed = String(settings.values.follow)));

  byId('scene').addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || !event.shiftKey) return;
    event.preventDefault();
    camera.move(plus(middle(), [arrow[0] * KEY_PAN_PIXELS, arrow[1] * KEY_PAN_PIXELS]), middle());
  });
}
