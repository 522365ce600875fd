// A short guide to the controls. It points at each in turn, and changes nothing.
import { byId } from '../../shared/ui/dom.ts';
import { onKey } from '../../shared/ui/keys.ts';
import markup from './tour.html?markup';
import './tour.css';

/** Returns the function that starts it. */
export function mountTour(): () => void {
  const card = byId('tour');
  card.innerHTML = markup;
  const stops = [...byId('tour-texts').querySelectorAll('p')];
  let index = 0;

  const pointAt = (selector?: string) => {
    document.querySelector('.toured')?.classList.remove('toured');
    const subject = selector ? document.querySelector(selector) : null;
    subject?.classList.add('toured');
    // On a phone the card floats, and its subject may be far down the page.
    if (getComputedStyle(card).position === 'fixed') subject?.scrollIntoView();
  };
  const leave = () => {
    if (card.hidden) return;
    card.hidden = true;
    byId('app').classList.remove('touring');
    pointAt();
    byId('start-tour').focus();
  };
  const show = (wanted: number) => {
    const stop = stops[wanted];
    if (!stop) {
      leave();
      return;
    }
    index = wanted;
    card.hidden = false;
    byId('app').classList.add('touring');
    for (const text of stops) text.hidden = text !== stop;
    byId('tour-title').textContent = `${index + 1} of ${stops.length}: ${stop.dataset.title ?? ''}`;
    byId('tour-previous', HTMLButtonElement).disabled = index === 0;
    byId('tour-next').textContent = index + 1 < stops.length ? 'Next' : 'Finish';
    byId('tour-next').focus();
    pointAt(stop.dataset.subject);
  };

  byId('tour-previous').addEventListener('click', () => show(index - 1));
  byId('tour-next').addEventListener('click', () => show(index + 1));
  byId('tour-leave').addEventListener('click', leave);
  onKey(['Escape'], leave);
  return () => show(0);
}
