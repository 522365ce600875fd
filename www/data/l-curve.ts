// The L-curve, the error along it, and the rules that choose ε. Each leads the run there.
import { METHODS } from '../shared/model/methods.ts';
import { setMath } from '../shared/text/math.ts';
import { measurement, roundTo } from '../shared/text/numbers.ts';
import { byId, create, update } from '../shared/ui/dom.ts';
import { mountFigure } from '../shared/ui/figure.ts';
import { showKey } from '../shared/ui/legend.ts';
import { equationOf } from './context.ts';
import type { DataContext } from './context.ts';
import { mountChoiceTable } from './equation/choice-table.ts';
import { goToLevel } from './equation/go-to-level.ts';
import { remoteSpectrum } from './equation/spectrum.ts';
import { TradeOffChart } from './equation/trade-off-chart.ts';
import type { Goal, Locate } from './equation/trade-off-chart.ts';
import { followTradeOff, latestLevel, levelNear } from './equation/trade-off.ts';
import { goToLimit, stopAt } from './path/stopping.ts';
import { statementOf } from './regularizer/panel.ts';
import { normOf } from './regularizer/parts.ts';
import { weightsOf } from './rows.ts';
import './equation/equation.css';

const SHIFTS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -5,
  PageUp: 5,
  Home: -Infinity,
  End: Infinity,
};

/** The levels that the run can be sent to. */
export interface Levels {
  last: () => number;
  go: (level: number) => void;
}

export function mountLCurve(context: DataContext): Levels {
  const { session, settings, playback } = context;
  const { read, version } = followTradeOff(context);
  const remote = remoteSpectrum(context);

  /** 0 if there is no level to go to. */
  const lastLevel = () => {
    const [end, last = 0] = [read().path.at(-1), read().levels.at(-1)?.level];
    if (!METHODS[session.method].isTwoLevel) return 0;
    return Math.max(last, end ? levelNear(session, end.eps) : 0);
  };
  let sentTo: number | undefined;
  const go = (goal: Goal | undefined) => {
    if (!goal) return;
    const { eps, level } = goal;
    // The last level of a run can be its limit, which is on the chart too.
    if (read().meetsEps && eps === 0) goToLimit(context);
    else if (read().meetsEps) stopAt(context, typeof eps === 'number' ? roundTo(eps, 2) : eps);
    else if (lastLevel() > 0) goToLevel(context, read(), level);
    sentTo = level;
  };

  const mountChart = (
    id: string,
    title: () => string,
    axis: () => string,
    place: Locate,
    lean: number,
  ) => {
    const chart = new TradeOffChart(session, place, lean);
    const key = () => [...chart.key(read()), ...TradeOffChart.ruleKey(read())];
    const canvas = mountFigure(
      context,
      id,
      {
        describe: () => ({ title: title(), axis: axis(), key: key() }),
        version,
        draw: (target, scale, palette) => chart.draw(target, scale, palette, read()),
      },
      false,
    );
    canvas.element.addEventListener('click', ({ offsetX, offsetY }) =>
      go(chart.goalAt([offsetX / canvas.zoom, offsetY / canvas.zoom])),
    );
    return chart;
  };
  const lCurve = mountChart(
    'l-curve',
    () => `Norm $${normOf(session.scenario.regularizer, 'x')}$`,
    () => `${weightsOf(session.scenario.objective) ? 'weighted ' : ''}misfit $‖Ax − b‖$`,
    ({ misfit, norm }) => [misfit, norm],
    Math.PI / 4,
  );
  mountChart(
    'level-error',
    () => 'Distance to the true $x$',
    () => '$ε$',
    ({ eps, error }) => [eps, error],
    Math.PI / 2,
  );
  // The table is the legend of the rules.
  const legend = byId('l-curve').appendChild(create('ul', { class: 'legend' }));
  const errorNow = create('output', { id: 'level-error-value', 'aria-live': 'off' });
  byId('level-error-title').after(errorNow);
  const showChoices = mountChoiceTable(session, (rule) => {
    const place = read().choices.get(rule);
    if (place) go({ eps: rule, level: place.level });
  });

  const goTo = (level: number) => {
    const { eps0, nu } = session.facts.params;
    if (level > 0) go({ level, eps: eps0 * nu ** level });
  };

  // To the keyboard, the L-curve is a slider over the levels.
  const slider = byId('l-curve-chart');
  Object.assign(slider, { role: 'slider', tabIndex: 0, ariaValueMin: '0' });
  slider.addEventListener('keydown', (event) => {
    const shift = SHIFTS[event.key];
    if (!shift || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const from = sentTo ?? session.lab.progress().levels;
    goTo(Math.min(Math.max(from + shift, 1), lastLevel()));
  });

  playback.frame.listen(({ levels, measures }) => {
    if (!playback.isSeeking) sentTo = undefined;
    const [panel, isOpen] = [byId('lCurve-panel'), settings.values.panel === 'lCurve'];
    const tradeOff = isOpen ? read() : undefined;
    update(panel, { ariaBusy: isOpen && remote.isBusy ? 'true' : null });
    if (!tradeOff) return;
    const isOff = latestLevel(session) === undefined;
    panel.classList.toggle('leads', lastLevel() > 0);
    update(slider, {
      ariaValueNow: String(levels),
      ariaValueMax: String(Math.max(levels, lastLevel())),
      ariaValueText: isOff ? 'the limit' : `level ${levels}`,
      ariaDisabled: String(lastLevel() === 0),
    });
    update(byId('level-error'), { hidden: !equationOf(session) });
    showKey(legend, lCurve.key(tradeOff));
    showChoices(tradeOff);
    setMath(errorNow, `now ${measurement(measures[1])}`);
    setMath(
      byId('choices-note'),
      (isOff ? 'The run is at $ε = 0$, off these charts. ' : '') + tradeOff.note,
    );
    setMath(byId('norm-note'), `The norm is the one that $φ$ measures: ${statementOf(session)}.`);
  });
  return { last: lastLevel, go: goTo };
}
