// The fit beside the data, in b's own units, with the rows' names.
import { pageFigure } from '../shared/engine.ts';
import type { Page } from '../shared/engine.ts';
import { create, update } from '../shared/ui/dom.ts';
import { figureOf, mountFigure } from '../shared/ui/figure.ts';
import type { KeyedCurve } from '../shared/ui/figure.ts';
import { LINE, MOVE, surfaceOf } from '../shared/ui/surface.ts';
import { isOnGrid } from './context.ts';
import type { DataContext, DataSession } from './context.ts';
import { writeNamesUnder } from './labels.ts';
import { isGeometric, measurementOf } from './measurement/model.ts';
import { readable } from './result/digits.ts';
import { fittedRows, hasRowNames, rowNameOf, tableOf } from './rows.ts';
import type { FittedRow } from './rows.ts';

const DIGITS = 5;
/** Keeps the lowest marks off the names, as a share of the curves' height. */
const MARGIN = 0.14;

/** None while the snapshot is of another problem. */
const shownTable = ({ lab, scenario }: DataSession) =>
  lab.isPreparing ? undefined : tableOf(scenario.objective);

const hasLogRows = (session: DataSession) =>
  measurementOf(session) &&
  isGeometric(session.lab.objectiveData.data.filter((_, i) => i % 2 === 0));

function numbersOf({ b, fit, weight }: FittedRow): string {
  // A fit of 0 comes out as rounding error.
  const tidy = Math.abs(fit - b) < 1e-12 ? b : fit;
  const weighing = weight === undefined ? '' : `, weight ${readable(weight, 3)}`;
  return `data ${readable(b, DIGITS)}, fit ${readable(tidy, DIGITS)}${weighing}`;
}

function endsOf(curves: KeyedCurve[]): Page.Pair | undefined {
  const heights = curves.flatMap(({ points }) =>
    Array.from(points as Float64Array).filter((value, i) => i % 2 === 1 && Number.isFinite(value)),
  );
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const margin = MARGIN * (high - low);
  // The chart knows better what to do with heights that differ only by rounding.
  return margin > 1e-9 * Math.abs(high) ? [low - margin, high + margin] : undefined;
}

export function mountFit(context: DataContext, curvesOf: () => KeyedCurve[]): void {
  const { session, playback } = context;
  const { lab } = session;
  const rowCount = () => shownTable(session)?.b.length ?? 0;
  /** The row under the pointer, or else the keyboard's while that is in focus. */
  let pointed: number | undefined;
  let across: Page.Pair = [0, 1];

  const chart = mountFigure(
    context,
    'fit',
    {
      describe: () => ({
        title:
          session.scenario.objective.kind === 'logistic'
            ? 'Class $b$ and its probability'
            : 'Data $b$ and fit $Ax$',
        axis: isOnGrid(session) ? '$s$' : 'the rows of $A$',
        key: [],
      }),
      version: () => `${lab.version()} ${rowCount()} ${pointed ?? ''}`,
      draw: (target, scale, palette) => {
        const [table, rows] = [shownTable(session), rowCount()];
        const hasNames = table !== undefined && hasRowNames(table);
        const axis: Page.Axis = table
          ? { scale: hasNames ? 'bare' : 'whole', ends: [0.5, rows + 0.5] }
          : { scale: hasLogRows(session) ? 'decades' : isOnGrid(session) ? 'linear' : 'whole' };
        const curves = curvesOf();
        const upright: Page.Axis = { scale: 'linear', ends: hasNames ? endsOf(curves) : undefined };
        const figure = figureOf([axis, upright], curves, palette);
        const area = pageFigure(target, scale, figure);
        const [[left, top], [right, bottom]] = area;
        const surface = surfaceOf(target, scale, palette.get('font'));
        if (hasNames) writeNamesUnder(surface, area, rows, (i) => rowNameOf(table, i), palette);
        if (target !== chart.element) return;
        across = [left, right];
        if (pointed === undefined) return;
        const x = left + ((pointed + 0.5) / rows) * (right - left);
        surface.stroke([MOVE, x, top, 0, LINE, x, bottom, 0], palette.get('ink'), 0.45, 1, []);
      },
    },
    false,
  );

  const [name, numbers] = [create('bdi'), create('span')];
  const note = create('span', { id: 'fit-note', hidden: '' }, name, numbers);
  const slider = create('input', {
    id: 'fit-slider',
    class: 'visually-hidden',
    type: 'range',
    min: '1',
    value: '1',
    'aria-label': 'Row of the fit',
  });
  const { element } = chart;
  element.closest('figure')?.append(slider);
  element.closest('figure')?.querySelector('figcaption')?.append(note);

  const point = (row?: number) => {
    pointed = rowCount() > 0 ? row : undefined;
    playback.redraw();
  };
  const follow = ({ offsetX }: PointerEvent) => {
    const share = (offsetX / chart.zoom - across[0]) / (across[1] - across[0]);
    point(Math.min(Math.max(Math.floor(share * rowCount()), 0), rowCount() - 1));
  };
  const followKeys = () =>
    point(document.activeElement === slider ? slider.valueAsNumber - 1 : undefined);
  element.addEventListener('pointerdown', follow);
  element.addEventListener('pointermove', follow);
  // A finger leaves as it lifts, and the row that it chose stays until the next touch elsewhere.
  element.addEventListener('pointerleave', ({ pointerType }) => {
    if (pointerType !== 'touch') followKeys();
  });
  addEventListener('pointerdown', ({ target }) => {
    if (target !== element && pointed !== undefined) point();
  });
  for (const type of ['focus', 'input', 'blur']) slider.addEventListener(type, followKeys);
  session.changed.listen(() => {
    if (lab.isPreparing) pointed = undefined;
  });

  let shown = '';
  playback.frame.listen(() => {
    const [table, x] = [shownTable(session), lab.snapshot.iterates[0]?.x];
    update(slider, { hidden: !table, max: String(Math.max(rowCount(), 1)) });
    update(note, { hidden: pointed === undefined });
    const version = `${lab.version()} ${pointed ?? ''}`;
    if (!table || !x || pointed === undefined || shown === version) return;
    shown = version;
    for (const row of fittedRows(table, x, pointed, pointed + 1)) {
      name.textContent = row.name;
      numbers.textContent = `: ${numbersOf(row)}`;
      slider.ariaValueText = note.textContent;
    }
  });
}
