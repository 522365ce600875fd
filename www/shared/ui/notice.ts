// A message over the scene, until it is dismissed or another replaces it.
import { byId } from './dom.ts';

export function notify(message: string): void {
  byId('notice-text').textContent = message;
  byId('notice').hidden = message === '';
}

export function mountNotice(): void {
  byId('dismiss').addEventListener('click', () => notify(''));
}
