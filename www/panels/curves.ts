// The three convergence curves. Titles and values are HTML; plotters draws the rest.
import type { Page } from '../engine.ts';
import type { Context } from '../model/context.ts';
import { runKey } from '../model/key.ts';
import type { KeyEntry } from '../model/key.ts';
import { METHODS } from '../model/methods.ts';
import type { Palette } from '../model/palette.ts';
import { namedRuns } from '../model/runs.ts';
import type { Session } from '../model/session.ts';
import { setMath } from '../text/math.ts';
import { count, flooredMeasurement, measurement, position } from '../text/numbers.ts';
import { ChartCanvas } from '../ui/chart-canvas.ts';
import type { Exhibit } from '../ui/chart-canvas.ts';
import { bindChoice } from '../ui/choice.ts';
import { byId, create, update } from '../ui/dom.ts';

/** In the order of `Page.Measures`. */
const MEASURES: Page.Measure[] = ['gap', 'distance', 'residual'];

function titleOf(measure: Page.Measure, session: Session): string {
  if (measure === 'gap') return 'Error $Δ = f − f^*$';
  if (measure === 'distance') return 'Distance to $x^*_n$';
  const kinds = namedRuns(session).map(({ scenario }) =>
    scenario.method === 'accelerated'
      ? '$‖y − x‖/λ$'
      : METHODS[scenario.method ?? 'gprm'].isConditional
        ? '$μ$'
        : '$‖y − x‖$',
  );
  const staircase = METHODS[session.method].isTwoLevel ? ' and staircase $δ_l$' : '';
  return `Residual${new Set(kinds).size === 1 ? ` ${kinds[0] ?? ''}` : ''}${staircase}`;
}

const isDefined = (measure: Page.Measure, { facts }: Session): boolean =>
  measure === 'residual' || facts.minNorm !== null;

/** Without a measure, for the line search of the latest pass. */
export function curveOptions(
  { session, settings }: Context,
  palette: Palette,
  measure?: Page.Measure,
): Page.ChartOptions {
  return { ...palette.lookOf(session), measure, effort: settings.values.effort };
}

function exhibitOf(context: Context, measure: Page.Measure): Exhibit {
  const { session, settings } = context;
  const staircase: KeyEntry = { text: 'tolerance $δ_l$', color: 'ink', symbol: 'line' };
  return {
    describe: () => ({
      title: titleOf(measure, session),
      axis: settings.values.effort,
      key: [
        ...runKey(session),
        ...(measure === 'residual' && METHODS[session.method].isTwoLevel ? [staircase] : []),
      ],
    }),
    draw: (canvas, scale, palette) =>
      session.lab.drawChart(canvas, scale, curveOptions(context, palette, measure)),
  };
}

export function curveExhibits(context: Context): Exhibit[] {
  return MEASURES.filter((measure) => isDefined(measure, context.session)).map((measure) =>
    exhibitOf(context, measure),
  );
}

function figure(context: Context, measure: Page.Measure, index: number): HTMLElement {
  const { session, playback, pointing } = context;
  const title = create('span', { id: `${measure}-title` });
  const value = create('output', { id: `${measure}-value`, 'aria-live': 'off' });
  const element = create('canvas', {
    id: `${measure}-chart`,
    role: 'img',
    'aria-labelledby': title.id,
  });
  const reason = create('span');
  const absence = create('p', {}, reason);
  const chart = new ChartCanvas(context, element, exhibitOf(context, measure));
  const pointAt = (left: number) =>
    session.lab.pointInChart(
      left / chart.zoom,
      chart.width,
      curveOptions(context, context.palette, measure),
    );

  pointing.watch(element, pointAt);
  element.addEventListener('click', (event) => {
    const pointed =
      event instanceof PointerEvent && event.pointerType === 'touch'
        ? null
        : pointAt(event.offsetX);
    if (pointed) playback.goTo({ pass: pointed.passes });
  });
  session.changed.listen(() => {
    setMath(title, titleOf(measure, session));
    setMath(
      reason,
      session.facts.hasReference
        ? 'Not defined: $f$ has no minimiser on $D$.'
        : 'Not known while the guarantees are off.',
    );
    update(absence, { hidden: isDefined(measure, session) });
  });
  playback.frame.listen(({ measures, floors }) => {
    const now = (pointing.current?.measures ?? measures)[index];
    setMath(
      value,
      measure === 'residual' ? measurement(now) : flooredMeasurement(now, floors[index]),
    );
    value.dataset.value = String(now);
  });
  return create(
    'figure',
    {},
    create('figcaption', {}, title, value),
    create('div', { class: 'plot' }, element, absence),
  );
}

export function mountCurves(context: Context): void {
  const { session, settings, playback, pointing } = context;
  byId('curves-panel').prepend(
    ...MEASURES.map((measure, index) => figure(context, measure, index)),
  );
  bindChoice(byId('effort', HTMLSelectElement), settings, 'effort');
  playback.frame.listen(() => {
    const pointed = pointing.current;
    const levels = METHODS[session.method].isTwoLevel ? 'Vertical lines end levels.' : '';
    setMath(
      byId('pointed'),
      pointed ? `$#$${count(pointed.iterations)} at ${position(pointed.x)}` : levels,
    );
  });
}
