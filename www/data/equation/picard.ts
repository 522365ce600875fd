// The Picard plot: how fast the data's coefficients fall, beside the singular values.
import type { Page } from '../../shared/engine.ts';
import { count } from '../../shared/text/numbers.ts';
import type { KeyedCurve } from '../../shared/ui/figure.ts';

export type Picard = Pick<
  Page.Spectrum,
  'singularValues' | 'coefficients' | 'noiseLevel' | 'signalLength'
>;

/** The plot shows at least so many terms, if there are that many, and this multiple of the signal's. */
const LEAST_TERMS = 40;
const PAST_THE_SIGNAL = 2;

/** `filter` is the run's ε and its colour. An ε of 0 is not drawn. */
export function picardCurves(
  spectrum: Picard,
  filter: { eps: number; color: string },
): KeyedCurve[] {
  const { singularValues, coefficients, noiseLevel, signalLength } = spectrum;
  const most = Math.max(LEAST_TERMS, noiseLevel > 0 ? PAST_THE_SIGNAL * signalLength : 0);
  const sigmas = singularValues.slice(0, most);
  // A coefficient that symmetry makes 0 is rounding error, and would only stretch the axis.
  const floor = Number.EPSILON * Math.hypot(...coefficients);
  const sizeAt = (i: number) => Math.max(Math.abs(coefficients[i] ?? 0), floor);
  const series = (value: (sigma: number, i: number) => number) =>
    sigmas.map((sigma, i): Page.Pair => [i + 1, value(sigma, i)]);
  const across = (height: number) => (height > 0 ? series(() => height) : []);
  const [falling, cut] = [series((sigma) => sigma), across(Math.sqrt(filter.eps))];
  return [
    { text: 'noise', points: across(noiseLevel), color: 'solution', symbol: 'line' },
    { text: '$ε^{1/2}$', points: cut, color: filter.color, symbol: 'line' },
    { text: '$σ_i$', points: falling, color: 'ink', symbol: 'line' },
    { text: '$|u_i^Tb|$', points: series((_, i) => sizeAt(i)), color: 'pin-2', symbol: 'dot' },
    {
      text: '$|u_i^Tb|/σ_i$',
      points: series((sigma, i) => sizeAt(i) / sigma),
      color: 'pin-3',
      symbol: 'diamond',
    },
  ];
}

export function picardLesson({ singularValues, noiseLevel, signalLength }: Picard): string {
  if (noiseLevel === 0)
    return 'With no noise, the coefficients $|u_i^Tb|$ fall with the $σ_i$, and their ratios do not blow up: the Picard condition holds.';
  if (signalLength === singularValues.length)
    return 'Even the last coefficient $|u_i^Tb|$ shown stands clear of the noise.';
  if (signalLength === 0)
    return 'The first coefficients $|u_i^Tb|$ are already lost in the noise, so the data add little, and $ε$ should be large.';
  return `After $i$ = ${count(signalLength)} the coefficients $|u_i^Tb|$ sink into the noise, and dividing by $σ_i$ magnifies it.`;
}
