// The buttons and keys that move the camera, and the switch to the relief.
import { effect } from '@preact/signals-core';
import type { Page } from '../../shared/engine.ts';
import { plus } from '../../shared/model/pair.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import { command } from '../../shared/ui/keys.ts';
import { lazily } from '../../shared/ui/lazy.ts';
import { isEmbedded } from '../../shared/workbench.ts';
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

function mountReliefSwitch(context: PlaneContext): void {
  const { settings } = context;
  const button = byId('show-relief');
  const load = lazily('The relief', async () => {
    try {
      const { Relief } = await import('../relief/relief.ts');
      context.relief = new Relief(context, isEmbedded);
    } finally {
      if (!context.relief) settings.set({ relief: false });
    }
  });
  command(button, ['3'], () => settings.set({ relief: !settings.values.relief }));
  settings.watch(() => {
    button.ariaPressed = String(settings.values.relief);
    if (settings.values.relief && !context.relief) load();
  });
}

export function mountViewControls(context: PlaneContext): void {
  const { session, settings, camera } = context;
  const orbit = () => (settings.values.relief ? context.relief?.orbit : undefined);
  const middle = (): Page.Pair => [camera.size.width / 2, camera.size.height / 2];
  /** The buttons zoom on x*ₙ while it is in view, as that is where the detail is. */
  const zoom = (factor: number) => () => {
    const goal = session.facts.minNorm && camera.pixelOf(session.facts.minNorm);
    const pivot = goal && camera.shows(goal) && settings.values.panel !== 'step' ? goal : middle();
    (orbit() ?? camera).move(pivot, pivot, factor);
  };
  command(byId('zoom-in'), ['+', '='], zoom(BUTTON_ZOOM));
  command(byId('zoom-out'), ['-'], zoom(1 / BUTTON_ZOOM));
  command(byId('fit'), ['f'], () => {
    if (settings.values.relief) return orbit()?.reset();
    camera.jumpTo(session.facts.bounds);
    camera.moved.emit();
  });

  const follow = byId('follow');
  command(follow, ['g'], () => {
    if (!settings.values.relief) settings.set({ follow: !settings.values.follow });
  });
  effect(() => update(follow, { ariaPressed: String(settings.values.follow) }));

  mountReliefSwitch(context);

  byId('scene').parentElement?.addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || !event.shiftKey || !(event.target instanceof HTMLCanvasElement)) return;
    event.preventDefault();
    (orbit() ?? camera).move(
      plus(middle(), [arrow[0] * KEY_PAN_PIXELS, arrow[1] * KEY_PAN_PIXELS]),
      middle(),
    );
  });
}
