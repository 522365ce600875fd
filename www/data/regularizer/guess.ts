// The prior guess on the chart of the solution, where it can also be drawn.
import { pageEquation } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';
import type { KeyEntry } from '../../shared/model/key.ts';
import type { ChartCanvas } from '../../shared/ui/chart-canvas.ts';
import type { KeyedCurve } from '../../shared/ui/figure.ts';
import { isEmbedded } from '../../shared/workbench.ts';
import { equationOf } from '../context.ts';
import type { DataContext, DataSession } from '../context.ts';
import { changeRegularizer } from './change.ts';
import { guessOf, withGuess } from './parts.ts';
import { entriesOf } from './sketch.ts';

/** A longer guess is drawn by so many of its entries. */
const MAX_POINTS = 2048;
/** Room to draw in, above and below the curves, as a share of their height. */
const HEADROOM = 0.15;
/** A stroke begins once the pointer has moved so many pixels across. */
const STROKE_THRESHOLD = 3;

export function guessKey({ scenario }: DataSession): KeyEntry[] {
  return guessOf(scenario.regularizer) === 0
    ? []
    : [{ text: 'guess $c$', color: 'solution', symbol: 'line' }];
}

/** Where the chart's first cell begins, a cell's width, and the scale of an entry. */
function gridOf(session: DataSession) {
  const [equation, { objectiveData, snapshot }] = [equationOf(session), session.lab];
  if (!equation) return { from: 0.5, width: 1, unit: 1, n: snapshot.iterates[0]?.x.length ?? 0 };
  const { unit } = pageEquation(equation);
  // The truth on show can still be that of the n before.
  const [first = 0, , second = 0] = objectiveData.truth;
  return { from: first - (second - first) / 2, width: unit ** 2, unit, n: equation.n };
}

function heightOf(session: DataSession, unit: number): (cell: number) => number {
  const guess = guessOf(session.scenario.regularizer);
  return (cell) => (typeof guess === 'number' ? guess : (guess[cell] ?? 0)) / unit;
}

export function guessCurves(session: DataSession): KeyedCurve[] {
  return guessKey(session).map((key) => {
    const { from, width, unit, n } = gridOf(session);
    const [height, length] = [heightOf(session, unit), Math.min(n, MAX_POINTS)];
    const cells = Array.from({ length }, (_, i) => Math.floor((i * n) / length));
    return { ...key, points: cells.map((i): Page.Pair => [from + (i + 0.5) * width, height(i)]) };
  });
}

/** Lets a pointer draw an equation's guess while φ's panel is open. */
export class GuessPad {
  /** Where the axes were last drawn, in the chart's own pixels. */
  area: Page.Bounds = [
    [0, 0],
    [1, 1],
  ];
  readonly #context: DataContext;
  #heights: Page.Pair = [0, 1];
  #stroke: AbortController | undefined;

  constructor(context: DataContext) {
    this.#context = context;
  }

  get isOpen(): boolean {
    const { session, settings } = this.#context;
    return settings.values.panel === 'edit' && !isEmbedded && equationOf(session) !== undefined;
  }

  /** Axes that hold the curves, and keep still during a stroke. */
  axesFor(curves: KeyedCurve[]): Page.Figure['axes'] {
    const { from, width, n } = gridOf(this.#context.session);
    if (!this.#stroke) {
      const heights = curves
        .flatMap(({ points }) => (points instanceof Float64Array ? [...points] : points.flat()))
        .filter((value, i) => i % 2 === 1 && Number.isFinite(value));
      const [low, high] = [Math.min(0, ...heights), Math.max(0, ...heights)];
      this.#heights = [low - HEADROOM * (high - low), high + HEADROOM * (high - low)];
    }
    return [
      { scale: 'linear', ends: [from, from + n * width] },
      { scale: 'linear', ends: this.#heights },
    ];
  }

  watch(chart: ChartCanvas): void {
    const { element } = chart;
    this.#context.playback.frame.listen(() => element.classList.toggle('drawable', this.isOpen));
    element.addEventListener('pointerdown', (down) => {
      if (!this.isOpen || down.button !== 0 || this.#stroke) return;
      const stroke = (this.#stroke = new AbortController());
      let [last, hasBegun] = [this.#pointOf(down, chart), false];
      element.setPointerCapture(down.pointerId);
      const move = (event: PointerEvent) => {
        hasBegun ||= Math.abs(event.clientX - down.clientX) >= STROKE_THRESHOLD;
        if (!hasBegun) return;
        const point = this.#pointOf(event, chart);
        this.#drawLine(last, point);
        last = point;
      };
      const release = () => {
        stroke.abort();
        this.#stroke = undefined;
      };
      element.addEventListener('pointermove', move, stroke);
      element.addEventListener('lostpointercapture', release, stroke);
    });
  }

  /** A share of the interval, and a value of the function. */
  #pointOf({ offsetX, offsetY }: PointerEvent, { zoom }: ChartCanvas): Page.Pair {
    const [[[left, top], [right, bottom]], [low, high]] = [this.area, this.#heights];
    const up = Math.min(Math.max((bottom - offsetY / zoom) / (bottom - top), 0), 1);
    return [(offsetX / zoom - left) / (right - left), low + up * (high - low)];
  }

  #drawLine([fromShare, fromHeight]: Page.Pair, [toShare, toHeight]: Page.Pair): void {
    const { session } = this.#context;
    const { n, unit } = gridOf(session);
    const [first, last, height] = [
      Math.floor(fromShare * n),
      Math.floor(toShare * n),
      heightOf(session, unit),
    ];
    const values = Array.from({ length: n }, (_, cell) => {
      const along = cell === last ? 1 : (cell - first) / (last - first);
      return along >= 0 && along <= 1 ? fromHeight + along * (toHeight - fromHeight) : height(cell);
    });
    const guess = entriesOf({ values, isByCell: true }, n, unit);
    changeRegularizer(this.#context, withGuess(session.scenario.regularizer, guess));
  }
}
