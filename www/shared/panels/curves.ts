// The three convergence curves. Titles and values are HTML; plotters draws the rest.
import { effect } from '@preact/signals-core';
import type { Page } from '../engine.ts';
import type { ViewContext } from '../model/context.ts';
import { runKey } from '../model/key.ts';
import type { KeyEntry } from '../model/key.ts';
import { METHODS, methodOf } from '../model/methods.ts';
import type { Palette } from '../model/palette.ts';
import { namedRuns } from '../model/runs.ts';
import type { Session } from '../model/session.ts';
import { setMath } from '../text/math.ts';
import { flooredMeasurement, measurement } from '../text/numbers.ts';
import { ChartCanvas } from '../ui/chart-canvas.ts';
import type { Exhibit } from '../ui/chart-canvas.ts';
import { mountCover } from '../ui/chart-cover.ts';
import { bindChoice } from '../ui/choice.ts';
import { byId, create } from '../ui/dom.ts';

/** In the order of `Page.Measures`. */
export const MEASURES: Page.Measure[] = ['gap', 'distance', 'residual'];

/** What a view calls the first two measures, and why it has none, if so. */
export type Naming = () => { gap: string; distance: string; absence?: string };

const STAIRCASE: KeyEntry = { text: 'tolerance $δ_l$', color: 'ink', symbol: 'line' };
const NO_RESIDUAL = 'The residual appears with the first step.';

function residualTitle(session: Session): string {
  const kinds = namedRuns(session).map(({ scenario }) => METHODS[methodOf(scenario)].residual);
  const staircase = METHODS[session.method].hasDelta ? ' and staircase $δ_l$' : '';
  return `Residual${new Set(kinds).size === 1 ? ` ${kinds[0] ?? ''}` : ''}${staircase}`;
}

/** Without a measure, for the line search of the latest pass. */
export function curveOptions(
  { session, settings }: ViewContext,
  palette: Palette,
  measure?: Page.Measure,
): Page.ChartOptions {
  return { ...palette.lookOf(session), measure, effort: settings.values.effort };
}

function exhibitOf(context: ViewContext, naming: Naming, measure: Page.Measure): Exhibit {
  const { session, settings } = context;
  return {
    describe: () => ({
      title: measure === 'residual' ? residualTitle(session) : naming()[measure],
      axis: settings.values.effort,
      key: [
        ...runKey(session),
        ...(measure === 'residual' && METHODS[session.method].hasDelta ? [STAIRCASE] : []),
      ],
    }),
    draw: (target, scale, palette) =>
      session.lab.drawChart(target, scale, curveOptions(context, palette, measure)),
    isBlank: () => measure !== 'residual' && naming().absence !== undefined,
  };
}

interface Options extends Pick<Exhibit, 'version'> {
  /** The measures to show in place of the current ones. */
  pointed?: () => Page.Measures | undefined;
}

export function mountCurves(
  context: ViewContext,
  naming: Naming,
  { pointed, version }: Options,
): ChartCanvas[] {
  const { settings, playback } = context;
  bindChoice(byId('effort', HTMLSelectElement), settings, 'effort');
  const footer = byId('curves-panel').firstElementChild;
  const plots = MEASURES.map((measure, index) => {
    const title = create('span', { id: `${measure}-title` });
    const value = create('output', { id: `${measure}-value`, 'aria-live': 'off' });
    const canvas = create('canvas', {
      id: `${measure}-chart`,
      role: 'img',
      'aria-labelledby': title.id,
    });
    const exhibit = exhibitOf(context, naming, measure);
    byId('curves-panel').insertBefore(
      create(
        'figure',
        {},
        create('figcaption', {}, title, value),
        create('div', { class: 'plot' }, canvas),
      ),
      footer,
    );
    const cover = mountCover(canvas);

    effect(() => {
      setMath(title, exhibit.describe().title);
      if (measure !== 'residual') cover(naming().absence);
    });
    playback.frame.listen(({ measures, floors, passes, state }) => {
      const now = (pointed?.() ?? measures)[index];
      setMath(
        value,
        measure === 'residual' ? measurement(now) : flooredMeasurement(now, floors[index]),
      );
      value.dataset.value = String(now);
      const isUnmeasured = passes === 0 && state.status === 'running';
      if (measure === 'residual') cover(isUnmeasured ? NO_RESIDUAL : undefined);
    });
    return { canvas, exhibit };
  });
  // Text on a canvas makes the browser restyle what has changed, so all the values change first.
  return plots.map(
    ({ canvas, exhibit }) => new ChartCanvas(context, canvas, { ...exhibit, version }),
  );
}
