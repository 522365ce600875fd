// The filter factors of each run: the share of each term of b that its x has taken up.
import type { Page } from '../../shared/engine.ts';
import { runningRuns } from '../../shared/model/runs.ts';
import { count, measurement } from '../../shared/text/numbers.ts';
import type { KeyedCurve } from '../../shared/ui/figure.ts';
import type { DataSession } from '../context.ts';

/** So many terms are shown past the last that a run has taken up, and at least so many in all. */
const [MORE_TERMS, LEAST_TERMS] = [6, 14];
/** A coefficient below this share of the first is rounding error, and has no factor. */
const ROUNDING = 1e-11;

/** σᵢ⟨vᵢ, x⟩/⟨uᵢ, b⟩ is 1 + ⟨uᵢ, Ax − b⟩/⟨uᵢ, b⟩. The curves hold s and a function's value in turn. */
function factorsOf(
  { directions, coefficients }: Page.Spectrum,
  fit: Float64Array,
  data: Float64Array,
): number[] {
  const [rows, unit] = [data.length / 2, Math.sqrt((data[2] ?? NaN) - (data[0] ?? NaN))];
  const miss = (row: number) => unit * ((fit[2 * row + 1] ?? NaN) - (data[2 * row + 1] ?? NaN));
  return coefficients.slice(0, directions.length / rows).map((coefficient, i) => {
    const along = directions
      .subarray(i * rows, (i + 1) * rows)
      .reduce((sum, u, row) => sum + u * miss(row), 0);
    return Math.abs(coefficient) > ROUNDING * Math.hypot(...coefficients)
      ? 1 + along / coefficient
      : NaN;
  });
}

/** The main run's ε if it has one, and otherwise the σᵢ² at which its factors fall through a half. */
function matchedEps(eps: number, sigmas: number[], factors: number[]): number {
  const cut = factors.findIndex((factor) => factor < 0.5);
  const [before = sigmas[0] ?? 1, after = before] =
    cut < 0 ? sigmas.slice(-1) : sigmas.slice(Math.max(cut - 1, 0), cut + 1);
  return eps > 0 ? eps : before * after;
}

export function filterPlot(
  session: DataSession,
  spectrum: Page.Spectrum,
): { curves: KeyedCurve[]; lesson: string } {
  const [{ snapshot, objectiveData, isPreparing }, { singularValues }] = [session.lab, spectrum];
  const runs = runningRuns(session).slice(0, isPreparing ? 0 : snapshot.iterates.length);
  const factors = snapshot.iterates.map(({ fit }) => factorsOf(spectrum, fit, objectiveData.data));
  const eps = matchedEps(snapshot.progress.state.eps, singularValues, factors[0] ?? []);
  const kept = singularValues.filter((sigma) => sigma ** 2 >= eps).length;
  const series = (values: number[]) =>
    values
      .slice(0, Math.max(kept + MORE_TERMS, LEAST_TERMS))
      .map((value, i): Page.Pair => [i + 1, value]);
  const tikhonov = series(singularValues.map((sigma) => sigma ** 2 / (sigma ** 2 + eps)));
  const truncated: Page.Pair[] = [
    [1, Number(kept > 0)],
    [kept + 0.5, Number(kept > 0)],
    [kept + 0.5, 0],
    [tikhonov.length, 0],
  ];
  return {
    curves: [
      {
        text: 'truncated SVD',
        points: truncated.filter(([i]) => i <= tikhonov.length),
        color: 'pin-1',
        symbol: 'line',
      },
      { text: 'Tikhonov’s', points: tikhonov, color: 'ink', symbol: 'line' },
      ...runs.map(({ name, color }, k): KeyedCurve => ({
        text: name,
        color,
        symbol: 'dot',
        points: series(factors[k] ?? []),
      })),
    ],
    lesson: `A factor is the share of a term of $b$ that $x$ has taken up. Tikhonov’s are for $ε$ = ${measurement(eps)}, and the truncated SVD keeps ${count(kept)}. Gradient steps take up the large $σ_i$ first, so stopping early is a filter too.`,
  };
}
