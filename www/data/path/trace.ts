// The path z(ε), from runs of its own with closely spaced levels.
import { Stepper } from '../../shared/engine.ts';
import type { Scenario, State } from '../../shared/engine.ts';

export interface PathPoint {
  eps: number;
  x: Float64Array;
}

/** The path begins where ε outweighs f by this factor, and is followed for so many decades at most. */
const HEADROOM = 100;
const MAX_DECADES = 48;
/** The powers of ten at which it may begin. A scenario's ε₀ is at most 1e150. */
const [LEAST_DECADE, GREATEST_DECADE] = [-300, 149];
const LEAST_EPS = 1e-307;
/** It has arrived when each coefficient is this near its limit, as a share of its own size. */
const NEAR = 0.002;
/** For the limit, which is only drawn. */
const TOLERANCE = 1e-6;
/** In entries of the matrix touched. An iterative run is cut short there. */
const MAX_WORK = 2e9;

export interface PathJob {
  /** With `exact` or `accelerated` as its method, and no parameters or stop rules. */
  scenario: Scenario;
  isExact: boolean;
  /** L/κ, or its like for standardised columns. */
  naturalEps: number;
  /** For those: their weights in φ, and f where Ax is the mean of b. */
  standard?: { weights: Float64Array; valueAtMean: number };
  /** About how many numbers a pass touches. */
  cost: number;
}

export interface PathEnd {
  /** x*ₙ, if that was found. */
  limit?: Float64Array;
  /** Whether the path should have begun at a larger ε than a scenario can ask for. */
  beginsLate?: boolean;
}

/** Each of its passes yields, so that the caller can give up between them. */
type Trace<Result> = Generator<PathPoint | undefined, Result>;

function* ends(scenario: Scenario): Trace<[start: State, end: State]> {
  const stepper = new Stepper({ ...scenario, stop: { tolerance: TOLERANCE } });
  try {
    const start = stepper.state();
    while (stepper.step()) yield;
    return [start, stepper.state()];
  } finally {
    stepper.free();
  }
}

/** Against a constraint f can pull far harder than its curvature says, so that a larger ε is needed. */
function pullOf(start: State, end: State, standard: PathJob['standard']): number {
  const { weights, valueAtMean = Infinity } = standard ?? {};
  const squared = start.x.reduce(
    (sum, value, j) => sum + (weights?.[j] ?? 1) * (value - (end.x[j] ?? 0)) ** 2,
    0,
  );
  // A free intercept has reached the mean of b before the path begins.
  const from = end.value <= valueAtMean ? Math.min(start.value, valueAtMean) : start.value;
  const pull = (from - end.value) / squared;
  return Number.isFinite(pull) ? pull : 0;
}

function hasArrived(x: number[], limit: number[], sizes: number[]): boolean {
  const rounding = 1e-12 * sizes.reduce((most, size) => Math.max(most, size), 0);
  return limit.every((end, j) => {
    const size = Math.max(Math.abs(end), NEAR * (sizes[j] ?? 0));
    return Math.abs((x[j] ?? 0) - end) <= NEAR * size + rounding;
  });
}

export function* tracePath(job: PathJob): Trace<PathEnd> {
  const { scenario, isExact, naturalEps, standard, cost } = job;
  const [start, end] = isExact ? yield* ends(scenario) : [];
  const limit = end?.eps === 0 ? end.x : undefined;
  const scale = Math.max(naturalEps, start && end ? pullOf(start, end, standard) : 0) || 1;
  const decade = Math.ceil(Math.log10(HEADROOM * scale));
  const first = 10 ** Math.min(Math.max(decade, LEAST_DECADE), GREATEST_DECADE);
  const nu = 10 ** -(cost < 3e4 ? 1 / 10 : cost < 3e5 ? 1 / 4 : 1 / 2);
  const stepper = new Stepper({
    ...scenario,
    params: { eps0: first / nu, nu },
    stop: {
      finalEps: Math.max(first * 10 ** -(isExact && !limit ? 8 : MAX_DECADES), LEAST_EPS),
      ...(!isExact && {
        tolerance: TOLERANCE,
        maxIterations: Math.min(Math.ceil(MAX_WORK / cost), 2e5),
      }),
    },
  });
  try {
    let sizes = limit?.map(Math.abs) ?? [];
    for (let pass; (pass = stepper.step());) {
      const { kind, eps, x } = pass;
      yield kind === 'level' ? { eps, x: Float64Array.from(x) } : undefined;
      if (kind !== 'level' || !limit) continue;
      sizes = sizes.map((size, j) => Math.max(size, Math.abs(x[j] ?? 0)));
      if (eps < first / HEADROOM ** 2 && hasArrived(x, limit, sizes)) break;
    }
    const { status, x } = isExact && end ? end : stepper.state();
    const beginsLate = decade > GREATEST_DECADE;
    return { beginsLate, ...(status === 'settled' && { limit: Float64Array.from(x) }) };
  } finally {
    stepper.free();
  }
}
