// The guided tour. It drives the real page, and on leaving puts back what was open before.
import { restore, save } from '../../shared/share/saved.ts';
import { byId } from '../../shared/ui/dom.ts';
import { onKey } from '../../shared/ui/keys.ts';
import type { PlaneContext } from '../context.ts';
import { PROBLEM, agreeIn } from '../gallery.ts';
import { STOPS } from './stops.ts';
import markup from './tour.html?markup';

/** Returns the function that starts it. */
export function mountTour(context: PlaneContext): () => void {
  const card = byId('tour');
  card.innerHTML = markup;
  const texts = [...byId('tour-texts').querySelectorAll<HTMLElement>('[data-title]')];
  let [index, before] = [0, ''];
  let restoreHistory: (() => void) | undefined;

  const leave = () => {
    if (card.hidden) return;
    restore(context, before);
    restoreHistory?.();
    byId('start-tour').focus();
  };
  /** On a phone the card floats, and its subject may be far down the page, or still loading. */
  const scrollToSubject = () => {
    const subject = document.getElementById(STOPS[index]?.subject ?? 'app');
    if (subject?.offsetHeight && !document.querySelector('[aria-busy=true]'))
      subject.scrollIntoView();
    else if (!card.hidden) requestAnimationFrame(scrollToSubject);
  };
  const showText = () => {
    const stop = STOPS[index];
    if (card.hidden || !stop) return;
    const holds = agreeIn([...PROBLEM, ...stop.restsOn], stop.saved, context.session.scenario);
    texts.forEach((text, i) => (text.hidden = i !== index || !holds));
    byId('tour-changed').hidden = holds;
  };
  const show = (wanted: number) => {
    const stop = STOPS[wanted];
    if (!stop) {
      leave();
      return;
    }
    index = wanted;
    restore(context, JSON.stringify(stop.saved));
    if (stop.plays) context.playback.play();
    card.hidden = false;
    showText();
    byId('tour-title').textContent =
      `${index + 1} of ${STOPS.length}: ${texts[index]?.dataset.title ?? ''}`;
    byId('tour-previous', HTMLButtonElement).disabled = index === 0;
    byId('tour-next').textContent = index + 1 < STOPS.length ? 'Next' : 'Finish';
    byId('tour-next').focus();
    if (getComputedStyle(card).position === 'fixed') requestAnimationFrame(scrollToSubject);
  };

  // Opening anything else ends the tour.
  context.session.opened.listen(() => (card.hidden = true));
  context.session.changed.listen(showText);
  byId('tour-again').addEventListener('click', () => show(index));
  byId('tour-previous').addEventListener('click', () => show(index - 1));
  byId('tour-next').addEventListener('click', () => show(index + 1));
  byId('tour-leave').addEventListener('click', leave);
  onKey(['Escape'], leave);
  return () => {
    if (card.hidden) {
      before = JSON.stringify(save(context));
      restoreHistory = context.session.keepHistory();
    }
    show(0);
  };
}
