// The three convergence curves. Titles and values are HTML; plotters draws the rest.
import type { Page } from '../engine.ts';
import { METHODS } from '../model/methods.ts';
import type { Playback } from '../model/playback.ts';
import type { Session } from '../model/session.ts';
import { setMath, typeset } from '../text/math.ts';
import { measurement } from '../text/numbers.ts';
import { byId, create } from './dom.ts';
import type { Palette } from './palette.ts';
import { SharpCanvas } from './sharp-canvas.ts';

/** In the order of `Progress.measures`. */
const MEASURES: Page.Measure[] = ['gap', 'distance', 'residual'];

function titleOf(measure: Page.Measure, session: Session): string {
  if (measure === 'gap') return 'Error $Δ = f − f^*$';
  if (measure === 'distance') return 'Distance to $x^*_n$';
  const { isConditional, isTwoLevel } = METHODS[session.method];
  return `Residual ${isConditional ? '$μ$' : '$‖y − x‖$'}${isTwoLevel ? ' and staircase $δ_l$' : ''}`;
}

export function mountCharts(session: Session, playback: Playback, palette: Palette): void {
  const figures = MEASURES.map((measure, index) => {
    const title = create('span', { id: `${measure}-title` });
    const value = create('output', { id: `${measure}-value`, 'aria-live': 'off' });
    const element = create('canvas', {
      id: `${measure}-chart`,
      role: 'img',
      'aria-labelledby': title.id,
    });
    const absence = create(
      'p',
      {},
      create('span', {}, ...typeset('Not defined: $f$ has no minimiser on $D$.')),
    );
    const canvas = new SharpCanvas(element, () => playback.redraw());

    session.changed.listen(() => {
      setMath(title, titleOf(measure, session));
      absence.hidden = measure === 'residual' || session.facts.minNorm !== null;
    });
    playback.frame.listen(({ measures, floors }) => {
      const [now = NaN, floor = 0] = [measures[index], floors[index]];
      setMath(
        value,
        measure !== 'residual' && now < floor ? `< ${measurement(floor)}` : measurement(now),
      );
      value.dataset.value = String(now);
      const color = palette.colorOf(session.method);
      const zoom = Math.max(1, Math.min(canvas.width / 330, canvas.height / 190));
      canvas.draw((scale) =>
        session.lab.drawChart(element, scale * zoom, palette.theme, measure, color),
      );
    });
    return create(
      'figure',
      {},
      create('figcaption', {}, title, value),
      create('div', { class: 'plot' }, element, absence),
    );
  });
  const axis = create(
    'p',
    { class: 'hint' },
    'Against iterations',
    create('span', { 'data-two-level': '' }, '; vertical lines mark level ends'),
  );
  byId('charts').append(...figures, axis);
}
