// What stands above the scene: a caption that is true of the run on show, or a warning.
import { computed, effect, signal } from '@preact/signals-core';
import { METHODS, shortName } from '../../shared/model/methods.ts';
import { breachWords } from '../../shared/model/schedules.ts';
import { worded } from '../../shared/model/wording.ts';
import { setMath } from '../../shared/text/math.ts';
import { position } from '../../shared/text/numbers.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { isEmbedded } from '../../shared/workbench.ts';
import type { PlaneContext, PlaneSession } from '../context.ts';
import { GALLERY, agreeIn, exampleOf } from '../gallery.ts';
import { paceAt, sentenceAt } from './story.ts';

const OWN_CAPTION = [
  'Your own problem. Under Edit, type $f$ or drag the handles of $f$ and $D$; the path $z(ε)$, $x^*_n$ and the run follow.',
  'Your own problem. Of the minimisers of $f$, $x^*_n$ has the least $φ$, and along the dashed curve $φ$ has that same value. Change $f$, $D$ or $φ$ under Edit.',
] as const;

const FLAWS = {
  undefined: 'undefined or infinite',
  nonConvex: 'not convex',
  nonSmooth: 'not smooth',
};

/** What the method does, whatever its parameters and start. */
function behaviourOf({ method, facts }: PlaneSession): string {
  const { behaviour, behaviourIfCurved = behaviour } = METHODS[method];
  return `${shortName(method)} ${facts.lipschitz > 0 ? behaviourIfCurved : behaviour}`;
}

const isAsGiven = ({ scenario }: PlaneSession): boolean => {
  const example = exampleOf(scenario);
  return (
    !!example &&
    agreeIn(['method', 'params', 'schedule', 'start', 'stop'], example.scenario, scenario)
  );
};

function captionOf(session: PlaneSession): string {
  const example = exampleOf(session.scenario);
  if (!example) return worded(OWN_CAPTION, session.facts);
  return isAsGiven(session) ? example.watch : `${example.about} ${behaviourOf(session)}`;
}

function warningOf({ facts, scenario }: PlaneSession): string {
  const { flaw, minNorm } = facts;
  if (flaw)
    return `Guarantees off: $f$ is ${FLAWS[flaw.kind]} at ${position(flaw.at, 3)}. The run goes on, but need not find $x^*_n$.`;
  // The caption of such an example says so itself.
  if (!minNorm && !exampleOf(scenario)?.tellsOfNoMinimiser)
    return '$f$ has no minimiser on $D$, so there is no $x^*_n$. Each $z(ε)$ exists, but the path runs off to infinity as $ε$ shrinks.';
  return facts.breach ? `${breachWords(facts)} Mend it under Schedule.` : '';
}

const ENDING =
  'Now drag the start or a slider, and the run follows. Your own data go in Many unknowns or Pictures. For the whole story, ';

export function mountCaption({ session, settings, playback }: PlaneContext): void {
  const isTelling = computed(
    () => exampleOf(session.scenario) === GALLERY[0] && isAsGiven(session),
  );
  const sentence = signal(sentenceAt(0));
  playback.frame.listen(({ passes }) => (sentence.value = sentenceAt(passes)));
  playback.paceAt = (passes) =>
    isTelling.value && !isEmbedded && !settings.values.lecture ? paceAt(passes) : undefined;
  const [words, offer] = [create('span'), create('span')];
  offer.append(create('a', { href: './article.html' }, 'read the article'), '.');
  const caption = byId('caption');
  caption.append(words, offer);
  // A shorter caption keeps the room of a longer one, or the scene would move under a finger.
  const text = computed(() => (isTelling.value ? (sentence.value ?? ENDING) : captionOf(session)));
  text.subscribe((next) => {
    if (words.hasChildNodes() && caption.offsetHeight > 0)
      caption.style.minHeight = `${caption.getBoundingClientRect().height}px`;
    setMath(words, next);
  });
  addEventListener('resize', () => caption.style.removeProperty('min-height'));
  effect(() => {
    const warning = warningOf(session);
    update(offer, { hidden: !isTelling.value || sentence.value !== undefined });
    for (const id of ['warning', 'edit-warning']) setMath(byId(id), warning);
    update(byId('warning'), { hidden: warning === '' });
    update(caption, { hidden: warning !== '' });
  });
}
