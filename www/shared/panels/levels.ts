// The table of levels. Choosing one goes to its end.
import { effect } from '@preact/signals-core';
import type { Page } from '../engine.ts';
import { goToPicked } from '../model/context.ts';
import type { ViewContext } from '../model/context.ts';
import { METHODS } from '../model/methods.ts';
import { setMath, typeset } from '../text/math.ts';
import { count, flooredMeasurement, measurement } from '../text/numbers.ts';
import { byId, create, update } from '../ui/dom.ts';

const MAX_ROWS = 300;

/** `headings` gives those of the last two columns. */
export function mountLevels(
  context: ViewContext,
  headings: () => Record<'gap' | 'distance', string>,
): void {
  const { session, settings, playback } = context;
  const body = byId('level-rows');
  const row = ({ level, iterations, eps, measures }: Page.Level, floors: Page.Measures) => {
    const errors = [0, 1].map((i) => flooredMeasurement(measures[i], floors[i]));
    const cells = [measurement(eps), count(iterations), ...errors].map((text) =>
      create('td', {}, ...typeset(text)),
    );
    const button = create(
      'button',
      { 'aria-label': `Go to the end of level ${level}` },
      String(level),
    );
    const element = create('tr', {}, create('th', { scope: 'row' }, button), ...cells);
    element.addEventListener('click', () => goToPicked(context, { levelEnd: level }));
    return element;
  };

  let listed: number | undefined;
  effect(() => {
    for (const [measure, text] of Object.entries(headings()))
      setMath(byId(`level-${measure}`), text);
  });
  playback.frame.listen(({ state, floors }) => {
    if (settings.values.panel !== 'levels') return;
    if (listed !== session.revision) body.replaceChildren();
    listed = session.lab.isBehind ? undefined : session.revision;
    const levels = session.lab.knownLevels(MAX_ROWS);
    body.append(...levels.slice(body.childElementCount).map((level) => row(level, floors)));
    [...body.children].forEach((element, index) =>
      update(element, { ariaCurrent: levels[index]?.level === state.level ? 'true' : null }),
    );

    const note = !METHODS[session.method].isTwoLevel
      ? 'This method has no levels.'
      : levels.length === MAX_ROWS
        ? `Only the first ${MAX_ROWS} levels are listed.`
        : 'Choose a level to go to its end.';
    update(byId('levels-note'), { textContent: note });
  });
}
