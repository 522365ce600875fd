// Reveals the next pass one line at a time. The run itself moves only with the last line.
import type { Clicker } from '../../shared/lecture/presentation.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { setMath, typeset } from '../../shared/text/math.ts';
import { count, measurement } from '../../shared/text/numbers.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { command } from '../../shared/ui/keys.ts';
import { surfaceOf } from '../../shared/ui/surface.ts';
import type { PlaneContext, PlaneSession } from '../context.ts';
import { NUMBERS, linesOfPass } from '../panels/step-numbers.ts';
import type { Pass, WordedLine } from '../panels/step-numbers.ts';
import { frameOfPass } from '../scene/auto-framing.ts';
import { drawConstruction } from './construction.ts';
import { Sketch } from './sketch.ts';
import markup from './clicker.html?markup';
import './clicker.css';

interface Reveal {
  /** Counted from 1. */
  number: number;
  pass: Pass;
  /** Those that the pass came to. */
  lines: (WordedLine & { numbers: string })[];
  shown: number;
}

/** Leaves the lab just after that pass. None if the main run has no such pass. */
function lookAt(session: PlaneSession, number: number): Omit<Reveal, 'shown'> | undefined {
  const { lab } = session;
  lab.aim({ pass: number });
  lab.seek(Infinity);
  const [anatomy, { last, passes }] = [lab.anatomy(), lab.progress()];
  if (!anatomy || !last || passes !== number) return undefined;
  const pass = { ...anatomy, record: last };
  const lines = linesOfPass(session).flatMap((line) => {
    const numbers = NUMBERS[line.shows](pass);
    return numbers === undefined ? [] : { ...line, numbers };
  });
  return { number, pass, lines };
}

const positionOf = ({ number, lines, shown }: Reveal) =>
  shown < lines.length ? number - 1 : number;

function showLines({ method }: PlaneSession, { number, pass, lines, shown }: Reveal): void {
  const { isTwoLevel, hasDelta, weight } = METHODS[method];
  const { level, eps, delta } = pass.record;
  const index = isTwoLevel ? `_{${level}}` : '';
  const heading = [
    `Pass ${count(number)}`,
    ...(weight ? [`$ε${index}$ = ${measurement(eps)}`] : []),
    ...(hasDelta ? [`$δ${index}$ = ${measurement(delta)}`] : []),
  ];
  setMath(byId('reveal-title'), heading.join(', '));
  const items = lines
    .slice(0, shown)
    .map(({ rule, numbers }) =>
      create('li', {}, ...typeset(rule), create('span', { class: 'numbers' }, ...typeset(numbers))),
    );
  const list = byId('revealed-lines');
  list.replaceChildren(...items);
  items.at(-1)?.setAttribute('aria-current', 'step');
  list.scrollTop = list.scrollHeight;
}

export function mountClicker(context: PlaneContext): Clicker {
  const { session, settings, playback, palette, camera, overlay } = context;
  document.querySelector('.panels')?.insertAdjacentHTML('beforeend', markup);
  const closeUp = byId('frame-pass', HTMLButtonElement);
  let reveal: Reveal | undefined;
  let isStale = false;

  const show = (next: Reveal | undefined) => {
    reveal = next;
    update(byId('reveal'), { hidden: !next });
    update(closeUp, { disabled: !next });
    isStale = false;
    overlay.construction =
      next &&
      ((canvas, scale, view) => {
        const sketch = new Sketch(surfaceOf(canvas, scale, palette.get('font')), view, palette);
        drawConstruction(sketch, session, next.pass, next.lines.slice(0, next.shown));
      });
    if (next) showLines(session, next);
    playback.redraw();
  };
  /** Shows so many lines of a pass, or goes to `otherwise` if it has none. */
  const go = (number: number, wanted: number, otherwise: number) => {
    const found = number > 0 ? lookAt(session, number) : undefined;
    const next = found && { ...found, shown: Math.min(wanted, found.lines.length) };
    playback.goTo({ pass: next ? positionOf(next) : otherwise });
    show(next);
  };

  const isReady = () => settings.values.lecture && (reveal !== undefined || !playback.isSeeking);
  const forward = () => {
    if (!isReady()) return;
    if (reveal && reveal.shown < reveal.lines.length) {
      go(reveal.number, reveal.shown + 1, playback.passes);
      return;
    }
    go(playback.passes + 1, 1, playback.passes + 1);
  };
  const back = () => {
    if (!isReady()) return;
    if (reveal && reveal.shown > 1) {
      go(reveal.number, reveal.shown - 1, playback.passes);
      return;
    }
    // With no lines on show, it brings back the pass that has just been made.
    const { passes } = playback;
    go(passes, Infinity, Math.max(passes - 1, 0));
  };
  byId('next-line').addEventListener('click', forward);
  byId('previous-line').addEventListener('click', back);
  command(closeUp, ['z'], () => {
    if (!reveal) return;
    settings.set({ follow: false });
    camera.glideTo(frameOfPass(reveal.pass));
  });

  // A slider changes the pass under the same line. Any other move ends the reveal.
  session.changed.listen(() => (isStale = reveal !== undefined));
  session.opened.listen(() => show(undefined));
  playback.frame.listen(({ passes }) => {
    if (!reveal || playback.isSeeking) return;
    const { shown, lines } = reveal;
    if (playback.isPlaying || !settings.values.lecture) show(undefined);
    else if (isStale)
      go(
        shown < lines.length ? passes + 1 : passes,
        shown < lines.length ? shown : Infinity,
        passes,
      );
    else if (passes !== positionOf(reveal)) show(undefined);
  });
  show(undefined);
  return { forward, back };
}
