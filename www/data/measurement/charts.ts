// The answer's three charts: x, the readings with their fit, and the residuals.
import { computed, effect, signal } from '@preact/signals-core';
import { pageFigure } from '../../shared/engine.ts';
import type { Measurement, Page, Vector } from '../../shared/engine.ts';
import type { KeyEntry } from '../../shared/model/key.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { mountCover } from '../../shared/ui/chart-cover.ts';
import { byId } from '../../shared/ui/dom.ts';
import { figureOf, keyOf, mountFigure } from '../../shared/ui/figure.ts';
import type { KeyedCurve } from '../../shared/ui/figure.ts';
import { CLOSE, LINE, MOVE, surfaceOf } from '../../shared/ui/surface.ts';
import type { DataContext } from '../context.ts';
import { studyOf } from '../study/study.ts';
import type { Answers } from '../study/study.ts';
import { truthOnGrid } from './examples.ts';
import { aboutOf, asLabel, edgeOf, isGeometric, isLeftOut, sorted } from './model.ts';
import { editMeasurement } from './settings.ts';

/** The first signal's colour, and then the others' in turn. */
const COLORS = ['gprm', 'cgrm', 'solution', 'accelerated', 'pin-3', 'irgp', 'pin-2', 'ircg'];
/** With more readings than this, a line joins them. */
const MAX_MARKS = 512;
/** In pixels: a shorter drag is a click. */
const LEAST_DRAG = 5;

export const colorOf = (index: number): string => COLORS[index % COLORS.length] ?? 'ink';

export function pointsOf(across: Vector, up: Vector): Float64Array {
  const points = new Float64Array(2 * across.length);
  for (let i = 0; i < across.length; i++)
    [points[2 * i], points[2 * i + 1]] = [across[i] ?? NaN, up[i] ?? NaN];
  return points;
}

interface Picture {
  title: string;
  axis: string;
  /** The ends of the horizontal axis, and whether it is logarithmic. */
  across: [Page.Pair, boolean];
  curves: KeyedCurve[];
  /** The places along that axis, with a lower and an upper edge. */
  band?: Float64Array[];
  shaded?: readonly (readonly [number, number])[];
}

const BAND: KeyEntry = {
  text: 'its spread when the data are shaken',
  color: colorOf(0),
  symbol: 'band',
};

function answerPicture(
  { measurement, main, all }: Answers,
  band?: Float64Array[],
  cells?: Page.Pair,
): Picture {
  const [about, { grid }] = [aboutOf(measurement), measurement];
  const names = about.others.length > 0 ? [about.b, ...about.others.map(({ name }) => name)] : [];
  const truth = truthOnGrid(measurement);
  const curves = all.map(({ t, x }, i): KeyedCurve => ({
    text: asLabel(names[i] ?? 'found'),
    color: colorOf(i),
    symbol: 'line',
    points: pointsOf(t, x),
    width: 2,
  }));
  return {
    title: asLabel(about.x.replace(/^.(?=.)/, (letter) => letter.toUpperCase())),
    axis: asLabel(about.t),
    across: [[grid.from, grid.to], grid.scale === 'log'],
    curves: [
      {
        text: 'true',
        color: 'ink',
        symbol: 'line',
        points: truth ? pointsOf(main.t, truth) : [],
        width: 1,
      },
      ...curves.toReversed(),
    ],
    band: band && [main.t, ...band],
    shaded: cells && [[edgeOf(grid, cells[0]), edgeOf(grid, cells[1])]],
  };
}

/** What does not change with ε. */
const knownReadings = new WeakMap<Measurement, Pick<Picture, 'across' | 'curves'>>();

function readingsOf(measurement: Measurement): Pick<Picture, 'across' | 'curves'> {
  const { s, b, imaginary } = measurement;
  const order = Array.from(s.keys()).sort((i, j) => (s[i] ?? 0) - (s[j] ?? 0));
  const rising = sorted(s);
  const signals = [b, ...(imaginary ? [imaginary] : aboutOf(measurement).others.map((it) => it.b))];
  const curves = signals.map((values): KeyedCurve => ({
    text: '',
    color: 'pin-1',
    symbol: s.length > MAX_MARKS ? 'line' : 'speck',
    points: pointsOf(
      rising,
      order.map((i) => values[i] ?? NaN),
    ),
  }));
  return {
    across: [
      [rising[0] ?? 0, rising.at(-1) ?? 1],
      isGeometric(rising) || (measurement.grid.scale === 'log' && (rising[0] ?? 0) > 0),
    ],
    curves,
  };
}

function rowsPicture({ measurement, all }: Answers, part: 'fit' | 'residuals'): Picture {
  const readings = knownReadings.get(measurement) ?? readingsOf(measurement);
  knownReadings.set(measurement, readings);
  const about = aboutOf(measurement);
  const parts = measurement.imaginary ? ['Re', 'Im'] : [undefined];
  const curves = all.flatMap((answer, index) =>
    parts.map((name, k): KeyedCurve => {
      const length = answer.s.length / parts.length;
      const isFit = part === 'fit';
      // Of very many residuals, the first are thinned least, since a logarithmic axis spreads them out.
      const stride = isFit ? 1 : Math.ceil(length / MAX_MARKS);
      const half = (rows: Float64Array) => {
        const all = rows.subarray(k * length, (k + 1) * length);
        return stride > 1 ? all.filter((_, i) => i % Math.min(stride, 1 + (i >> 6)) === 0) : all;
      };
      return {
        text: '',
        color: colorOf(index + k),
        symbol: isFit ? 'line' : 'speck',
        points: pointsOf(half(answer.s), half(answer[part])),
        width: isFit ? 1.5 : 1,
        name: isFit ? name : undefined,
      };
    }),
  );
  const residuals = measurement.deviations ? 'Residuals, in deviations,' : 'Residuals';
  return {
    title: part === 'fit' ? `Data and fit: ${asLabel(about.b)}` : residuals,
    axis: asLabel(about.s),
    across: readings.across,
    curves: [...(part === 'fit' ? readings.curves : []), ...curves.toReversed()],
    shaded: measurement.leftOut,
  };
}

/** The least and the greatest height, with a margin. */
function heightsOf({ curves, band = [] }: Picture): Page.Pair {
  let [low, high] = [Infinity, -Infinity];
  const include = (value: number) => ([low, high] = [Math.min(low, value), Math.max(high, value)]);
  for (const { points } of curves)
    for (let i = 1; i < points.length; i += 2) include(points[i] as number);
  for (const edge of band.slice(1)) edge.forEach(include);
  const margin = 0.06 * (high - low) || Math.abs(high) || 1;
  return [low - margin, high + margin];
}

/** `onDrag` gets the span that was dragged across, or none for a click. */
function mountChart(
  context: DataContext,
  id: string,
  pictureOf: (answers: Answers) => Picture,
  onDrag: (span?: Page.Pair) => void,
): void {
  const study = studyOf(context);
  const dragged = signal<Page.Pair | undefined>();
  const picture = computed(() => study.answers.value && pictureOf(study.answers.value));
  let version = 0;
  computed(() => [picture.value, dragged.value]).subscribe(() => {
    version++;
    context.playback.redraw();
  });
  let valueAt = (pixel: number) => pixel;
  const chart = mountFigure(
    context,
    id,
    {
      describe: () => {
        const { title = '', axis = '', curves = [] } = picture.value ?? {};
        return {
          title,
          axis,
          key: [...keyOf(curves).toReversed(), ...(id === 'found' ? [BAND] : [])],
        };
      },
      version: () => String(version),
      isBlank: () => !picture.value,
      draw: (target, scale, palette) => {
        const shown = picture.value;
        if (!shown) return;
        const [[ends, isLog], [low, high]] = [shown.across, heightsOf(shown)];
        const place = (value: number) => (isLog ? Math.log10(Math.max(value, 0)) : value);
        const [from, to] = [place(ends[0]), place(ends[1])];
        const axes: Page.Figure['axes'] = [
          { scale: isLog ? 'decades' : 'linear', ends: [from, to] },
          { scale: 'linear', ends: [low, high] },
        ];
        const [[left, top], [right, bottom]] = pageFigure(
          target,
          scale,
          figureOf(axes, shown.curves, palette),
        );
        const within = (share: number) => Math.min(Math.max(share, 0), 1);
        const xOf = (value: number) =>
          left + (right - left) * within((place(value) - from) / (to - from));
        const yOf = (value = 0) => bottom - ((bottom - top) * (value - low)) / (high - low);
        const surface = surfaceOf(target, scale, palette.get('font'));
        const shade = (corners: number[][], color: string, opacity: number) =>
          surface.fill(
            [...corners.flatMap((at, i) => [i ? LINE : MOVE, ...at, 0]), CLOSE, 0, 0, 0],
            palette.get(color),
            opacity,
          );
        const [t = [], lower, upper] = shown.band ?? [];
        const along = (edge?: Float64Array) => Array.from(t, (at, j) => [xOf(at), yOf(edge?.[j])]);
        if (shown.band) shade([...along(lower), ...along(upper).reverse()], BAND.color, 0.18);
        for (const span of [...(shown.shaded ?? []), ...(dragged.value ? [dragged.value] : [])]) {
          const [a, b] = [xOf(span[0]), xOf(span[1])];
          shade(
            [
              [a, top],
              [b, top],
              [b, bottom],
              [a, bottom],
            ],
            'muted',
            0.16,
          );
        }
        if (target !== chart.element) return;
        valueAt = (pixel) => {
          // Past an end of the axis, a drag takes in all that lies there.
          const share = (pixel / chart.zoom - left) / (right - left);
          const value = from + (to - from) * share;
          return share <= 0 ? ends[0] : share >= 1 ? ends[1] : isLog ? 10 ** value : value;
        };
      },
    },
    id === 'found',
  );
  const { element } = chart;
  const cover = mountCover(element);
  effect(() => {
    const failure = study.failure.value && `There is no answer: ${study.failure.value}.`;
    cover(picture.value ? undefined : id === 'found' ? failure || 'Choosing $ε$…' : '');
  });

  let start: number | undefined;
  /** To as many digits as tell one pixel from the next. */
  const tidy = (pixel: number) => {
    const [value, step] = [valueAt(pixel), Math.abs(valueAt(pixel + 1) - valueAt(pixel - 1))];
    const digits = Math.ceil(Math.log10(Math.abs(value) / step)) + 1;
    return digits < 15 ? roundTo(value, Math.max(digits, 1)) : value;
  };
  const spanTo = ({ offsetX }: PointerEvent): Page.Pair | undefined =>
    start === undefined || Math.abs(offsetX - start) < LEAST_DRAG
      ? undefined
      : [tidy(Math.min(start, offsetX)), tidy(Math.max(start, offsetX))];
  element.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    start = event.offsetX;
  });
  element.addEventListener('pointermove', (event) => (dragged.value = spanTo(event)));
  element.addEventListener('pointerup', (event) => start !== undefined && onDrag(spanTo(event)));
  element.addEventListener('lostpointercapture', () => (start = dragged.value = undefined));
}

export function mountAnswerCharts(context: DataContext): void {
  const study = studyOf(context);
  mountChart(
    context,
    'found',
    (answers) => answerPicture(answers, study.band.value, study.cells),
    (span = [0, 0]) => context.settings.set({ span, panel: 'peaks' }),
  );
  const leaveOut = (span?: Page.Pair) => {
    const measurement = study.answers.value?.measurement;
    const isNew = (s: number) =>
      span && s >= span[0] && s <= span[1] && measurement && !isLeftOut(measurement, s);
    if (span && measurement && Array.from(measurement.s).some(isNew))
      editMeasurement(context, { leftOut: [...(measurement.leftOut ?? []), span] });
  };
  mountChart(context, 'readings', (answers) => rowsPicture(answers, 'fit'), leaveOut);
  mountChart(context, 'residuals', (answers) => rowsPicture(answers, 'residuals'), leaveOut);
  byId('found-chart').setAttribute('aria-describedby', 'whole');
}
