// The iterate beside the true solution, and the fit beside the data.
import { effect } from '@preact/signals-core';
import { pageFigure } from '../shared/engine.ts';
import type { Page } from '../shared/engine.ts';
import { runKey } from '../shared/model/key.ts';
import type { KeyEntry } from '../shared/model/key.ts';
import { tagOf } from '../shared/model/palette.ts';
import { runningRuns } from '../shared/model/runs.ts';
import { setMath } from '../shared/text/math.ts';
import { count } from '../shared/text/numbers.ts';
import { byId, update } from '../shared/ui/dom.ts';
import { figureOf, mountFigure } from '../shared/ui/figure.ts';
import type { KeyedCurve } from '../shared/ui/figure.ts';
import { surfaceOf } from '../shared/ui/surface.ts';
import { captionOf } from './caption.ts';
import { equationOf, isOnGrid, namesOf } from './context.ts';
import type { DataContext, DataSession } from './context.ts';
import { mountFit } from './fit-figure.ts';
import { writeNamesUnder } from './labels.ts';
import { measurementOf } from './measurement/model.ts';
import { GuessPad, guessCurves, guessKey } from './regularizer/guess.ts';

/** Up to so many entries are drawn one by one, and up to so many have their names written. */
const MAX_STEMS = 60;
const MAX_NAMES = 16;

const TRUTH: KeyEntry = { text: 'true $x$', color: 'ink', symbol: 'line' };

const hasData = (session: DataSession) => isOnGrid(session) || 'b' in session.scenario.objective;

const hasFewRows = (session: DataSession) =>
  !isOnGrid(session) && session.lab.objectiveData.data.length <= 2 * MAX_STEMS;

const hasFewUnknowns = (session: DataSession) =>
  !isOnGrid(session) && (session.lab.snapshot.iterates[0]?.x.length ?? 0) <= MAX_STEMS;

const dataKey = (session: DataSession): KeyEntry => ({
  text: 'data $b$',
  color: 'pin-1',
  symbol: hasFewRows(session) ? 'ring' : 'line',
});

const runsOf = (session: DataSession) =>
  runKey(session).flatMap((entry): KeyEntry[] => (entry.run ? [{ ...entry, symbol: 'line' }] : []));

export function stageKey(session: DataSession): KeyEntry[] {
  const guess = guessKey(session).map((key): KeyEntry =>
    hasFewUnknowns(session) ? { ...key, symbol: 'ring' } : key,
  );
  return [
    ...runsOf(session),
    ...(equationOf(session) ? [TRUTH] : []),
    ...guess,
    ...(hasData(session) ? [dataKey(session)] : []),
  ];
}

/** The main run is last, to be on top. */
function curvesOf(session: DataSession, part: 'curve' | 'fit'): KeyedCurve[] {
  const running = runningRuns(session);
  const curves = session.lab.snapshot.iterates
    .slice(0, running.length)
    .map((iterate, i): KeyedCurve => ({
      text: '',
      color: running[i]?.color ?? 'ink',
      symbol: 'line',
      points: iterate[part],
      name: part === 'curve' && running.length > 1 && running[i] ? tagOf(running[i]) : undefined,
    }));
  return curves.toReversed();
}

/** A few separate unknowns are dots on stems; a line between them would mean nothing. */
function asStems({ points, color }: KeyedCurve): KeyedCurve[] {
  const values = Array.from(points as Float64Array).filter((_, i) => i % 2 === 1);
  const stems = values.map((value, i): KeyedCurve => ({
    text: '',
    color,
    symbol: 'line',
    points: [
      [i + 1, 0],
      [i + 1, value],
    ],
  }));
  return [...stems, { text: '', color, symbol: 'dot', points }];
}

export function mountStage(context: DataContext): void {
  effect(() => {
    byId('run-scene').classList.toggle('without-data', !hasData(context.session));
  });
  const { session, playback } = context;
  const { lab } = session;
  const unknowns = () => lab.snapshot.iterates[0]?.x.length ?? 0;
  const linear = (): Page.Axis => {
    const isLog = measurementOf(session)?.grid.scale === 'log';
    return { scale: isLog ? 'decades' : isOnGrid(session) ? 'linear' : 'whole' };
  };

  const pad = new GuessPad(context);
  const solution = mountFigure(
    context,
    'solution',
    {
      describe: () => ({
        title: 'Solution $x$',
        axis: isOnGrid(session) ? '$t$' : 'the columns of $A$',
        key: stageKey(session),
      }),
      version: () => `${lab.version()} ${session.revision} ${pad.isOpen}`,
      draw: (target, scale, palette) => {
        const [n, curves] = [unknowns(), curvesOf(session, 'curve')];
        const isFew = hasFewUnknowns(session);
        const hasNames = isFew && n <= MAX_NAMES;
        const across: Page.Axis = hasNames ? { scale: 'bare', ends: [0.5, n + 0.5] } : linear();
        const drawn = isFew
          ? [
              ...guessCurves(session).map((curve): KeyedCurve => ({ ...curve, symbol: 'ring' })),
              ...curves.flatMap(asStems),
            ]
          : [{ ...TRUTH, points: lab.objectiveData.truth }, ...guessCurves(session), ...curves];
        const area = pageFigure(
          target,
          scale,
          figureOf(pad.isOpen ? pad.axesFor(drawn) : [across, { scale: 'linear' }], drawn, palette),
        );
        if (target === solution.element) pad.area = area;
        if (hasNames)
          writeNamesUnder(
            surfaceOf(target, scale, palette.get('font')),
            area,
            n,
            namesOf(session),
            palette,
            true,
          );
      },
    },
    false,
  );
  pad.watch(solution);
  mountFit(context, () => [
    { ...dataKey(session), points: lab.objectiveData.data },
    ...curvesOf(session, 'fit').map((curve): KeyedCurve => ({
      ...curve,
      symbol: hasFewRows(session) ? 'dot' : 'line',
    })),
  ]);

  effect(() => lab.countBy(context.settings.values.effort));
  effect(() => {
    const isOwn = !isOnGrid(session);
    setMath(byId('caption'), captionOf(context));
    const size = lab.isPreparing ? 'Setting up…' : `${count(unknowns())} unknowns.`;
    update(byId('data-summary'), {
      textContent: isOwn ? size : '',
    });
  });
  byId('solution-chart').setAttribute('aria-describedby', 'description');
  playback.frame.listen(({ iterations, measures: [value, distance] }) => {
    if (playback.isBusy) return;
    const second = equationOf(session)
      ? 'the distance to the true solution'
      : lab.snapshot.hasGoal
        ? 'the distance to the solution'
        : 'the norm of x';
    update(byId('description'), {
      textContent: `After ${count(iterations)} iterations on ${count(unknowns())} unknowns, f is ${value.toPrecision(3)} and ${second} is ${distance.toPrecision(3)}.`,
    });
  });
}
