// The error against ε: its two terms, their sum, what was measured, and the best ε.
import { pageFigure } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';
import { distance } from '../../shared/model/pair.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { figureOf, keyOf, mountFigure } from '../../shared/ui/figure.ts';
import type { KeyedCurve } from '../../shared/ui/figure.ts';
import { landscapeEps, showsRuns } from '../context.ts';
import type { PlaneContext } from '../context.ts';
import { pixelIn } from '../scene/gestures.ts';
import type { PathSamples, Sample } from './path-samples.ts';
import { TILTS, furthest, isComplete } from './shake.ts';
import type { Shake } from './shake.ts';
import type { Study } from './study.ts';
import { radiusFormula } from './words.ts';

const BIAS = '$‖z(ε) − x^*_n‖$';
/** The powers of ten shown without noise, and on either side of the least sum. */
const DECADES_OF_BIAS = 5;
const DECADES_ABOUT_BEST = 1.5;

interface Best {
  eps: number;
  sum: number;
  /** Whether the sum rises on both sides of it within the chart. */
  isInside: boolean;
}

const known = new WeakMap<Shake, Best>();

/** The ε of the chart at which ‖z(ε) − x*ₙ‖ + η/(κε) is least. */
export function bestOf(shake: Shake, path: PathSamples, minNorm: Page.Pair): Best {
  const sumAt = ({ eps, z }: Sample) => distance(z, minNorm) + shake.radiusAt(eps);
  const least = (samples: Sample[]) => samples.reduce((a, b) => (sumAt(b) < sumAt(a) ? b : a));
  const find = (): Best => {
    const rough = least(path.samples);
    const nearby = Array.from({ length: 31 }, (_, step) =>
      roundTo(rough.eps * 1.01 ** (step - 15), 3),
    );
    const best = least(nearby.map((eps) => ({ eps, z: path.at(eps) })));
    const isInside = rough !== path.samples[0] && rough !== path.samples.at(-1);
    return { eps: best.eps, sum: sumAt(best), isInside };
  };
  const best = known.get(shake) ?? find();
  known.set(shake, best);
  return best;
}

interface Plot {
  ends: [Page.Pair, Page.Pair];
  curves: KeyedCurve[];
}

function plotOf(context: PlaneContext, { path, shake }: Study): Plot | undefined {
  const { facts } = context.session;
  const { minNorm } = facts;
  if (!path || !minNorm) return undefined;
  const over = (error: (sample: Sample) => number) =>
    path.samples.map((sample): Page.Pair => [sample.eps, error(sample)]);
  const bias = ({ z }: Sample) => distance(z, minNorm);
  const curves: KeyedCurve[] = [
    { text: BIAS, points: over(bias), color: 'solution', symbol: 'line' },
  ];
  const greatest = Math.max(...path.samples.map(bias), 1e-6 * path.size);
  const top = Math.ceil(Math.log10(1.5 * greatest));
  let heights: Page.Pair = [top - DECADES_OF_BIAS, top];

  if (shake) {
    const best = bestOf(shake, path, minNorm);
    const radius = ({ eps }: Sample) => shake.radiusAt(eps);
    const measured = shake.measured
      .filter(isComplete)
      .map((cloud): Page.Pair => [cloud.eps, furthest(cloud, minNorm)]);
    const lowest = Math.floor(Math.log10(best.sum) - DECADES_ABOUT_BEST / 2);
    heights = [lowest, Math.max(top, Math.ceil(Math.log10(best.sum) + DECADES_ABOUT_BEST))];
    curves.push(
      {
        text: radiusFormula(facts),
        name: radiusFormula(facts).replaceAll('$', ''),
        points: over(radius).filter(([, height]) => height >= 10 ** lowest),
        color: 'warning',
        symbol: 'line',
      },
      {
        text: 'their sum',
        points: over((at) => bias(at) + radius(at)),
        color: 'ink',
        symbol: 'line',
      },
      { text: `measured, worst of ${TILTS}`, points: measured, color: 'steady', symbol: 'dot' },
      {
        text: 'best $ε$',
        points: best.isInside ? [[best.eps, best.sum]] : [],
        color: 'ink',
        symbol: 'diamond',
      },
    );
  }
  const eps = landscapeEps(context);
  curves.unshift({
    text: showsRuns(context) ? 'the run’s $ε$' : 'held $ε$',
    points: eps > 0 ? heights.map((power): Page.Pair => [eps, 10 ** power]) : [],
    name: showsRuns(context) ? 'run' : 'held',
    color: 'pin-3',
    symbol: 'line',
  });
  return { ends: [path.epsRange, heights], curves };
}

/** A press or a drag on the chart calls `hold` with the ε under the pointer. */
export function mountErrorChart(
  context: PlaneContext,
  study: Study,
  hold: (eps: number) => void,
): void {
  let area: Page.Bounds | undefined;
  const chart = mountFigure(context, 'error', {
    describe: () => ({
      title: 'Distance to $x^*_n$',
      axis: '$ε$',
      key: keyOf(plotOf(context, study)?.curves ?? []),
    }),
    draw: (target, scale, palette) => {
      const plot = plotOf(context, study);
      if (!plot) return;
      const [across, up] = plot.ends;
      const axes: Page.Figure['axes'] = [
        { scale: 'decades', ends: across },
        { scale: 'decades', ends: up },
      ];
      const drawn = pageFigure(target, scale, figureOf(axes, plot.curves, palette));
      if (target === chart.element) area = drawn;
    },
    version: () => {
      const { shake, version } = study;
      const measured = shake?.measured.filter(isComplete).length;
      return [version, showsRuns(context), landscapeEps(context), shake?.noise, measured].join();
    },
  });

  const { element } = chart;
  const holdAt = (event: PointerEvent) => {
    if (!area || !study.path) return;
    const [[left], [right]] = area;
    const [least, most] = study.path.epsRange;
    const fraction = (pixelIn(element, event)[0] / chart.zoom - left) / (right - left);
    hold(10 ** (least + Math.min(Math.max(fraction, 0), 1) * (most - least)));
  };
  element.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    // A finger may be about to scroll the page.
    if (event.pointerType !== 'touch') holdAt(event);
  });
  for (const type of ['pointermove', 'pointerup'] as const) {
    element.addEventListener(type, (event) => {
      if (element.hasPointerCapture(event.pointerId)) holdAt(event);
    });
  }
}
